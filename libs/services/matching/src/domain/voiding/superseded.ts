import { formatInstant, type OrderFacts, type Price, startOf } from '@tachiai/contracts';
import { orderKey } from '@tachiai/order-book';
import { basePriceOn, type Instrument } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { clearQuote } from '../auction/quote-display';
import type { Desk, Listing, Stop } from '../desk';
import { isOrder, type Order } from '../orders/order';
import { priceText } from '../orders/order-events';
import { footingAt, rebase } from '../session/first-price';
import { setReference } from '../session/prices';
import type { Day } from '../state';
import type { TapeEntry } from '../store/trade-table';
import { entriesOf, priceTradesOn, type Tape } from '../trades/tape';
import { recordPrice } from '../trades/trades';
import { fillsOf, termsFromTrades } from './order-facts';
import { isNamed, type OrderSubject } from './order-names';

/* What cancellation did at revision 0. Stored logs replay through this, so none of it may change. */

/** Before `case-names-day`, an id meant its trades on the latest day that had any, in whichever market. */
export function latestUseOf(
  { tape, publications }: Listing,
  subject: OrderSubject,
): { order?: undefined; first?: TapeEntry; publication?: Stop } {
  return { first: latestTradesOf(tape, subject)[0], publication: publications.get(orderKey(subject)) };
}

function latestTradesOf(tape: Tape, subject: OrderSubject): TapeEntry[] {
  const trades = entriesOf(tape).filter(
    ({ buyer, seller, method }) => method !== 'restoration' && (isNamed(buyer, subject) || isNamed(seller, subject)),
  );
  return trades.filter(({ date }) => date === trades.at(-1)?.date);
}

/** Before `application-window`, the hour began only once the scope had an end. */
export function stoppedMsOf(
  halts: readonly Stop[],
  publication: Stop | undefined,
  end: Stop | undefined,
): number | undefined {
  return end && Math.min(halts[0]?.atMs ?? Infinity, publication?.atMs ?? Infinity);
}

/** Before `publication-gives-order`, an order had its entered price, and one off the book only the terms of its trades. */
export function enteredFactsOf(tape: Tape, desk: Desk | undefined, subject: OrderSubject): OrderFacts | undefined {
  const trades = latestTradesOf(tape, subject);
  const [first] = trades;
  if (!first) {
    const order = desk?.orders.find(subject.member, subject.orderId);
    return desk && order && { ...enteredTermsOf(order, desk.startMs), ...fillsOf(trades) };
  }
  const trader = isNamed(first.buyer, subject) ? first.buyer : first.seller;
  const terms = isOrder(trader) ? enteredTermsOf(trader, startOf(first.date)) : termsFromTrades(subject, trades);
  return { ...terms, ...fillsOf(trades) };
}

function enteredTermsOf(order: Order, midnightMs: number): Omit<OrderFacts, 'executedQuantity'> {
  return {
    side: order.side,
    price: priceText(order.enteredPrice),
    quantity: Math.max(order.filled + order.open + order.cancelled, order.enteredQuantity),
    enteredAt: formatInstant(midnightMs + order.enteredMs),
    endedAt: order.endedMs < 0 ? undefined : formatInstant(midnightMs + order.endedMs),
  };
}

/** Before `restatement-complete`, a first price stood, any quote went with the last trade, and new limits were never wide. */
export function repriceFromTrades(
  day: Day,
  followsRestatedDay: boolean,
  lostLastPrice: boolean,
  context: Context,
): void {
  const trades = priceTradesOn(day.tape, day.date);
  const { reference } = context;
  const basePrice: Price =
    followsRestatedDay && !day.search && trades.length === 0
      ? basePriceOn(reference, reference.instruments.get(day.symbol) as Instrument, day.date, day.carried)
      : day.basePrice;
  const hasNewBase = basePrice !== day.basePrice;

  [day.lastPrice, day.uptick, day.shortSale] = [undefined, false, day.carried.shortSale];
  for (const { price } of trades) recordPrice(day, price, context);
  if (!lostLastPrice && !hasNewBase) return;
  const price = trades.at(-1)?.price ?? basePrice;
  clearQuote(day, price, context);
  if (hasNewBase) rebase(day, (day.opening = footingAt(day, basePrice)), context);
  setReference(day, price);
  day.anchor = day.quotedMs = undefined;
}
