import { type EventOf, formatInstant, inForce, type OrderFacts, type Preview } from '@tachiai/contracts';
import { orderKey } from '@tachiai/order-book';
import type { Context } from '@tachiai/runtime';
import type { Listing } from '../desk';
import { linkedTo } from '../options/voiding';
import type { Issue, NamedOrder } from '../state';
import type { TapeEntry } from '../store/trade-table';
import { endOf, type Tape, timeMsOf, totalOf, tradeEvent } from '../trades/tape';
import { factsOf } from './order-facts';
import { deskOf, keyOf, type OrderSubject, resolve } from './order-names';
import { scopeOf, summaryOf } from './scope';
import { enteredFactsOf } from './superseded';

const PREVIEW_TRADES = 500;

/** Tells cancellation what matching knows of an order or a period. */
export function answerInquiry(
  issue: Issue,
  listing: Listing,
  inquiry: EventOf<'inquiry.opened'>,
  context: Context,
): void {
  const { symbol, inquiryId, subject, publishing, previewFrom } = inquiry;
  const order = 'orderId' in subject ? describe(issue, listing, subject, context) : undefined;
  if (order && publishing && 'orderId' in subject) notePublication(listing, { ...subject, ...order }, context);
  const { trades, stoppedMs, untilMs } = scopeOf(issue, listing, subject, context);
  if (trades.length > 0) listing.tape.questioned = true;
  context.emit({
    type: 'inquiry.answered',
    at: context.at,
    symbol,
    inquiryId,
    order,
    stoppedAt: stoppedMs === undefined ? undefined : formatInstant(stoppedMs),
    tradeCount: trades.length,
    preview: previewFrom === undefined ? undefined : previewOf(issue, listing.tape, trades, previewFrom, context),
    scope: inForce('approval-names-scope', context) ? summaryOf(trades) : undefined,
    isScopeOpen: (stoppedMs !== undefined && untilMs === undefined) || undefined,
  });
}

function describe(issue: Issue, listing: Listing, subject: OrderSubject, context: Context): OrderFacts | undefined {
  if (!inForce('publication-gives-order', context))
    return enteredFactsOf(listing.tape, deskOf(issue, listing), subject);
  const order = resolve(issue, listing, subject);
  return order && factsOf(issue, listing, order);
}

/** ER 10: the first publication of an order may end its scope. */
function notePublication({ publications, tape }: Listing, order: OrderSubject, { nowMs }: Context): void {
  const key = order.orderDate === undefined ? orderKey(order) : keyOf(order as NamedOrder);
  if (!publications.has(key)) publications.set(key, { atMs: nowMs, position: endOf(tape), only: undefined });
}

/** The totals are of the one symbol. The trades also take in the other legs of any strategy. */
function previewOf(issue: Issue, own: Tape, trades: readonly TapeEntry[], from: number, context: Context): Preview {
  const all = [...trades.map((entry) => ({ tape: own, entry })), ...linkedTo(issue, own, trades).linked];
  const page = all.slice(from, from + PREVIEW_TRADES).map(({ tape, entry }) => {
    const { type: _type, ...trade } = tradeEvent('trade.executed', formatInstant(timeMsOf(entry)), tape, entry);
    return trade;
  });
  const { rounded: quantity, exact: exactQuantity } = totalOf(trades, context);
  return { tradeCount: all.length, quantity, exactQuantity, members: membersOf(trades, context), trades: page };
}

function membersOf(trades: readonly TapeEntry[], context: Context): Preview['members'] {
  const members = new Map<string, Record<'buyer' | 'seller', TapeEntry[]>>();
  for (const trade of trades) {
    for (const role of ['buyer', 'seller'] as const) {
      const { member } = trade[role];
      const own = members.get(member) ?? { buyer: [], seller: [] };
      own[role].push(trade);
      members.set(member, own);
    }
  }
  return [...members].map(([member, { buyer, seller }]) => {
    const [bought, sold] = [totalOf(buyer, context), totalOf(seller, context)];
    return { member, bought: bought.rounded, sold: sold.rounded, exactBought: bought.exact, exactSold: sold.exact };
  });
}
