import { dateOf, type EventOf, marketOfMethod, parseInstant, type Subject } from '@tachiai/contracts';
import { orderKey } from '@tachiai/order-book';
import type { Desk, Listing, Stop } from '../desk';
import { bookOf } from '../options/state';
import type { Trader } from '../orders/order';
import type { Issue, NamedOrder } from '../state';
import type { TapeEntry } from '../store/trade-table';
import { entriesOf, entriesOn, quantityOf, timeMsOf } from '../trades/tape';

/* An order id names an order only within one day and one market. This finds the order that a command means. */

export type OrderSubject = Extract<Subject, { orderId: string }>;

/** Among an id's orders that filled as much on one day. */
const TIE_ORDER: readonly NamedOrder['market'][] = ['book', 'distribution', 'off-auction'];

/** One order that has had an id, with its trades, void or not. */
interface Use extends NamedOrder {
  readonly trades: TapeEntry[];
  /** When it was entered, or else first traded. */
  readonly sinceMs: number;
}

export type OffBookEvent = EventOf<
  | 'off-auction.accepted'
  | 'order.cancelled'
  | 'order.expired'
  | 'distribution.bid-accepted'
  | 'distribution.bid-amended'
  | 'distribution.bid-cancelled'
>;

export function keyOf(order: NamedOrder): string {
  return `${order.orderDate}\n${order.market}\n${orderKey(order)}`;
}

export function isNamed(trader: Trader, { member, orderId }: OrderSubject): boolean {
  return trader.orderId === orderId && trader.member === member;
}

/** An order's trades, void or not. */
export function tradesOf({ tape }: Listing, order: NamedOrder): TapeEntry[] {
  return entriesOn(tape, order.orderDate).filter(
    (entry) => marketOfMethod(entry.method) === order.market && involves(entry, order),
  );
}

export function deskOf(issue: Issue, listing: Listing): Desk | undefined {
  return listing === issue ? issue.day : bookOf(issue.options, listing.symbol);
}

/** ER 19: keeps the terms of an order that another service has taken, in case it has to be published. */
export function noteOffBookOrder({ offBookOrders }: Issue, event: OffBookEvent): void {
  const { type, at, member, orderId } = event;
  const market = type.startsWith('distribution.') ? 'distribution' : 'off-auction';
  const name = { member, orderId, orderDate: at.slice(0, 10), market } as const;
  const known = offBookOrders.get(keyOf(name));
  if (type === 'off-auction.accepted' || type === 'distribution.bid-accepted') {
    const { side, price } = type === 'off-auction.accepted' ? event : ({ side: 'buy', price: undefined } as const);
    offBookOrders.set(keyOf(name), { ...name, side, price, quantity: event.quantity, enteredAt: at });
  } else if (known && type === 'distribution.bid-amended') {
    Object.assign(known, { quantity: event.quantity, amendedAt: at });
  } else if (known) known.endedAt ??= at;
}

/**
 * The order that a subject names. What the subject leaves out is taken from the id's latest day, and from the market in
 * which it filled the most. An order that has not traded gives way to an earlier one that was already in question.
 */
export function resolve(issue: Issue, listing: Listing, subject: OrderSubject): NamedOrder | undefined {
  const uses = usesOf(issue, listing, subject)
    .filter(
      ({ orderDate, market }) =>
        orderDate === (subject.orderDate ?? orderDate) && market === (subject.market ?? market),
    )
    .sort(
      (one, other) =>
        Number(one.orderDate < other.orderDate) - Number(one.orderDate > other.orderDate) ||
        quantityOf(other.trades) - quantityOf(one.trades) ||
        TIE_ORDER.indexOf(one.market) - TIE_ORDER.indexOf(other.market),
    );
  const [latest] = uses;
  if (!latest) return undefined;
  const wasInQuestion = (use: Use): boolean =>
    use.trades.length > 0 &&
    [...listing.stops, publicationOf(listing, use)].some(
      (stop) => stop && stop.atMs >= timeMsOf(use.trades[0] as TapeEntry) && stop.atMs <= latest.sinceMs,
    );
  const { member, orderId, orderDate, market } = (latest.trades.length === 0 && uses.find(wasInQuestion)) || latest;
  return { member, orderId, orderDate, market };
}

/** A publication from before `case-names-day` is kept under the id alone, and is this order's unless it came before its day. */
export function publicationOf({ publications }: Listing, order: NamedOrder): Stop | undefined {
  const unnamed = publications.get(orderKey(order));
  return unnamed && dateOf(unnamed.atMs) >= order.orderDate ? unnamed : publications.get(keyOf(order));
}

function usesOf(issue: Issue, listing: Listing, subject: OrderSubject): Use[] {
  const { member, orderId } = subject;
  const uses = new Map<string, Use>();
  const useOf = (place: Pick<NamedOrder, 'orderDate' | 'market'>, sinceMs: number): Use => {
    const name = { member, orderId, orderDate: place.orderDate, market: place.market };
    if (!uses.has(keyOf(name))) uses.set(keyOf(name), { ...name, trades: [], sinceMs });
    return uses.get(keyOf(name)) as Use;
  };
  const desk = deskOf(issue, listing);
  const resting = desk?.orders.find(member, orderId);
  if (desk && resting) useOf({ orderDate: dateOf(desk.startMs), market: 'book' }, desk.startMs + resting.enteredMs);
  for (const order of listing === issue ? issue.offBookOrders.values() : []) {
    if (order.member === member && order.orderId === orderId) useOf(order, parseInstant(order.enteredAt));
  }
  for (const entry of entriesOf(listing.tape)) {
    const market = marketOfMethod(entry.method);
    if (market && involves(entry, subject))
      useOf({ orderDate: entry.date, market }, timeMsOf(entry)).trades.push(entry);
  }
  return [...uses.values()];
}

function involves({ buyer, seller }: TapeEntry, order: OrderSubject): boolean {
  return isNamed(buyer, order) || isNamed(seller, order);
}
