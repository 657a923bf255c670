import { type EventOf, inForce, isOffAuctionMethod, type Party, toPrice } from '@tachiai/contracts';
import { orderKey } from '@tachiai/order-book';
import { flaggingSize, type Instrument, offAuctionTerms, termsOn } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { traderOf } from '../orders/order';
import { haltOn } from '../session/halts';
import type { Issue } from '../state';
import type { Trade } from '../store/trade-table';
import { publishNegotiated } from './publication';
import { bookTrade, entriesOn, latestEntry, type Tape, tradeEvent } from './tape';
import { flagOrder } from './trades';

/** Books a trade that another service agreed. A halt that matching has already sequenced stops an off-auction trade. */
export function bookAgreed(issue: Issue, agreed: EventOf<'trade.agreed'>, context: Context): void {
  const { method, quantity, buyer, seller, settlementDate } = agreed;
  if (isOffAuctionMethod(method) && haltOn(issue, 'off-auction')) {
    context.emit({ ...agreed, type: 'trade.refused', at: context.at });
    return;
  }
  const parties = { buyer: traderOf(buyer), seller: traderOf(seller) };
  bookTrade(issue.tape, { ...agreed, price: toPrice(agreed.price), ...parties }, context);
  if (method === 'negotiated') {
    const { symbol, price } = agreed;
    const trade = {
      symbol,
      tradeId: (latestEntry(issue.tape) as Trade).id,
      price,
      quantity,
      tradeDate: context.date,
      settlementDate,
      method,
    };
    publishNegotiated(issue, trade, context);
  }
  if (method === 'negotiated' || method === 'closing-price') {
    for (const party of [buyer, seller]) countOffAuctionFill(issue, party, quantity, context);
  }
  if (method === 'buyback' && inForce('flagging-everywhere', context))
    countOffAuctionFill(issue, seller, quantity, context);
}

/** OA 7-2: an off-auction order is flagged as one on the book is. */
function countOffAuctionFill(issue: Issue, { member, orderId = '' }: Party, quantity: number, context: Context): void {
  const { instruments } = context.reference;
  const terms = termsOn(instruments.get(issue.symbol) as Instrument, context.date);
  const size = flaggingSize(inForce('flagging-everywhere', context) ? offAuctionTerms(terms) : terms);
  const key = orderKey({ member, orderId });
  const before = issue.offAuctionFills.get(key) ?? 0;
  issue.offAuctionFills.set(key, before + quantity);
  if (before <= size && before + quantity > size)
    flagOrder(issue.tape, { member, orderId, filled: before + quantity }, context);
}

/** BR 23(4): tells members again of today's trades, standing or void. */
export function repeatNotices(tape: Tape, { member, resendId }: EventOf<'notices.resent'>, context: Context): void {
  for (const entry of entriesOn(tape, context.date)) {
    const isTheirs = member === undefined || entry.buyer.member === member || entry.seller.member === member;
    if (!isTheirs) continue;
    context.emit({
      ...tradeEvent('trade.repeated', context.at, tape, entry),
      resendId,
      member,
      cancelled: entry.voided,
    });
  }
}
