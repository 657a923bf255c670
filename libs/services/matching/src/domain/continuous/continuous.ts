import { MINUTE_MS, type Price, type Side } from '@tachiai/contracts';
import { isBetter, type Level, NO_COHORT, opposite } from '@tachiai/order-book';
import { edgeFor } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { quoteFrom, showQuote } from '../auction/quote-display';
import type { Order } from '../orders/order';
import { expireOne } from '../orders/order-events';
import { reachFrom } from '../session/prices';
import type { Day } from '../state';
import { execute, notePrice } from '../trades/trades';

/** BR 12(2): between auctions, with no quote showing, an order trades as it arrives. */
export function isContinuous(day: Day): boolean {
  return day.phase === 'open' && !day.awaitsAuction && day.quote === undefined && !day.halted;
}

/** BR 10(2), 12(2): by price, then time, at the resting order's price. What is left rests, and may cause a quote. */
export function tradeContinuously(day: Day, order: Order, context: Context): void {
  const { side } = order;
  const resting = day.book.of(opposite(side));
  const priceBefore = day.reference;
  let edge = edgeNow(day, side, priceBefore, context.nowMs);

  for (let level = resting.best(); level !== undefined; level = resting.best()) {
    const { price } = level;
    if (isBetter(side, price, order.price) || isBetter(side, price, edge)) break;
    tradeAtLevel(day, order, level, context);
    notePrice(day, price, context);
    if (day.anchor === undefined || context.nowMs >= day.anchor.untilMs) dropAnchor(day, price, context.nowMs);
    if (order.open === 0) return;
    edge = edgeNow(day, side, priceBefore, context.nowMs);
  }

  if (order.flags.condition === 'ioc') return expireOne(day, order, context);
  day.book.of(side).add(order);
  if (isBetter(side, order.price, edge)) {
    const kind = edge === edgeFor(side, day.range) ? 'special' : 'sequential';
    showQuote(day, quoteFrom(day, kind, side, edge, context.nowMs), context);
  }
}

/** Trades with whoever is next at the level: one order, or the simultaneous orders that are left from an auction. */
function tradeAtLevel(day: Day, order: Order, level: Level<Order>, context: Context): void {
  const head = level.head as Order;
  const resting = day.book.of(head.side);
  if (head.cohort === NO_COHORT) {
    const quantity = Math.min(head.open, order.open);
    resting.reduce(head, quantity);
    order.open -= quantity;
    return tradeWith(day, order, head, quantity, context);
  }
  const fills = resting.take(level, order.open, day.terms.unit);
  for (const fill of fills) order.open -= fill.quantity;
  for (const fill of fills) tradeWith(day, order, fill.order, fill.quantity, context);
}

function tradeWith(day: Day, order: Order, other: Order, quantity: number, context: Context): void {
  const buyer = order.side === 'buy' ? order : other;
  const seller = order.side === 'buy' ? other : order;
  const { settlementDate } = day;
  execute(day, { price: other.price, quantity, buyer, seller, method: 'continuous', settlementDate }, context);
}

/** TSE: a trade stays within one width of the last, two of the price before its order, and two of the anchor. */
function edgeNow(day: Day, side: Side, priceBefore: Price, nowMs: number): Price {
  const { anchor } = day;
  let edge = edgeFor(side, day.range);
  if (anchor !== undefined && nowMs < anchor.untilMs) edge = nearer(side, edge, edgeFor(side, anchor.range));
  if (priceBefore === day.reference) return edge;
  return nearer(side, edge, edgeFor(side, reachFrom(day, priceBefore).sequence));
}

/** TSE: the anchor is the first continuous trade, replaced by the first one a minute or more later. */
function dropAnchor(day: Day, price: Price, nowMs: number): void {
  day.anchor = { range: reachFrom(day, price).sequence, untilMs: nowMs + day.settings.anchorMinutes * MINUTE_MS };
}

function nearer(side: Side, edge: Price, other: Price): Price {
  return isBetter(side, edge, other) ? other : edge;
}
