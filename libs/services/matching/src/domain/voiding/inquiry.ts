import { type EventOf, formatInstant, formatPrice, type OrderFacts, type Preview, startOf } from '@tachiai/contracts';
import { orderKey } from '@tachiai/order-book';
import type { Context } from '@tachiai/runtime';
import type { Desk, Listing } from '../desk';
import { bookOf } from '../options/state';
import { linkedTo } from '../options/voiding';
import { isOrder, type Order } from '../orders/order';
import { priceText } from '../orders/order-events';
import type { Issue } from '../state';
import type { TapeEntry } from '../store/trade-table';
import { endOf, quantityOf, type Tape, timeMsOf, tradeEvent } from '../trades/tape';
import { isNamed, scopeOf, tradesOf } from './scope';

const PREVIEW_TRADES = 500;

/** Tells cancellation what matching knows of an order or a period. */
export function answerInquiry(
  issue: Issue,
  listing: Listing,
  inquiry: EventOf<'inquiry.opened'>,
  context: Context,
): void {
  const { symbol, inquiryId, subject, publishing, previewFrom } = inquiry;
  const order =
    'orderId' in subject
      ? factsOf(listing.tape, listing === issue ? issue.day : bookOf(issue.options, symbol), subject)
      : undefined;
  if (order && publishing && 'orderId' in subject && !listing.publications.has(orderKey(subject))) {
    listing.publications.set(orderKey(subject), {
      atMs: context.nowMs,
      position: endOf(listing.tape),
      only: undefined,
    });
  }
  const { trades, stoppedMs } = scopeOf(issue, listing, subject, context);
  if (trades.length > 0) listing.tape.questioned = true;
  context.emit({
    type: 'inquiry.answered',
    at: context.at,
    symbol,
    inquiryId,
    order,
    stoppedAt: stoppedMs === undefined ? undefined : formatInstant(stoppedMs),
    tradeCount: trades.length,
    preview: previewFrom === undefined ? undefined : previewOf(issue, listing.tape, trades, previewFrom),
  });
}

/** ER 19: the order as it was entered, and what became of it. Of an off-auction order, matching knows only the trades. */
function factsOf(
  tape: Tape,
  desk: Desk | undefined,
  named: { member: string; orderId: string },
): OrderFacts | undefined {
  const all = tradesOf(tape, named);
  const standing = all.filter(({ voided }) => !voided);
  const [firstPrice, lastPrice] = [standing[0], standing.at(-1)].map((trade) => trade && formatPrice(trade.price));
  const fills = { executedQuantity: quantityOf(standing), firstPrice, lastPrice };
  const [first] = all;
  if (!first) {
    const order = desk?.orders.find(named.member, named.orderId);
    return desk && order && { ...termsOf(order, desk.startMs), ...fills };
  }
  const side = isNamed(first.buyer, named) ? 'buy' : 'sell';
  const trader = side === 'buy' ? first.buyer : first.seller;
  if (isOrder(trader)) return { ...termsOf(trader, startOf(first.date)), ...fills };
  const enteredAt = formatInstant(timeMsOf(first));
  const endedAt = formatInstant(timeMsOf(all.at(-1) as TapeEntry));
  return { side, price: formatPrice(first.price), quantity: quantityOf(all), enteredAt, endedAt, ...fills };
}

function termsOf(order: Order, midnightMs: number): Omit<OrderFacts, 'executedQuantity'> {
  const wasAmended = order.filled + order.open + order.cancelled > order.enteredQuantity;
  return {
    side: order.side,
    price: priceText(order.enteredPrice),
    quantity: wasAmended ? order.filled + order.open + order.cancelled : order.enteredQuantity,
    enteredAt: formatInstant(midnightMs + order.enteredMs),
    endedAt: order.endedMs < 0 ? undefined : formatInstant(midnightMs + order.endedMs),
  };
}

/** The totals are of the one symbol. The trades also take in the other legs of any strategy. */
function previewOf(issue: Issue, own: Tape, trades: readonly TapeEntry[], from: number): Preview {
  const all = [...trades.map((entry) => ({ tape: own, entry })), ...linkedTo(issue, own, trades).linked];
  const members = new Map<string, Preview['members'][number]>();
  const count = (member: string, side: 'bought' | 'sold', quantity: number): void => {
    const totals = members.get(member) ?? { member, bought: 0, sold: 0 };
    totals[side] += quantity;
    members.set(member, totals);
  };
  for (const { buyer, seller, quantity } of trades) {
    count(buyer.member, 'bought', quantity);
    count(seller.member, 'sold', quantity);
  }
  const page = all.slice(from, from + PREVIEW_TRADES).map(({ tape, entry }) => {
    const { type: _type, ...trade } = tradeEvent('trade.executed', formatInstant(timeMsOf(entry)), tape, entry);
    return trade;
  });
  return { tradeCount: all.length, quantity: quantityOf(trades), members: [...members.values()], trades: page };
}
