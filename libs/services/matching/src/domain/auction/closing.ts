import type { Price, SessionName, Side } from '@tachiai/contracts';
import { byArrival, isBetter, marketPrice, NO_COHORT, opposite } from '@tachiai/order-book';
import { edgeFor } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import type { Order } from '../orders/order';
import { withdraw } from '../orders/order-events';
import { around } from '../session/prices';
import { CLOSING_COHORT, type Day } from '../state';
import { findBalance, holdAuction, tradeAt } from './auction';
import { pressingSide } from './quotes';

const SIDES = ['buy', 'sell'] as const;

/** BR 12(2)(3): the auction that ends a session. BR 12(5)(1): in the morning, one beyond the range does not trade. */
export function holdClosingAuction(day: Day, session: SessionName, context: Context): void {
  enterClosingOrders(day, session);
  if (session === 'morning') holdAuction(day, around(day, day.reference), context);
  else closeAfternoon(day, context);
}

/** On-close orders join the book, and funari orders become market orders. Each keeps its time of entry. */
function enterClosingOrders(day: Day, session: SessionName): void {
  const funari = day.book.orders().filter(({ flags }) => flags.condition === 'funari');
  const joining = [...day.held, ...funari];
  if (joining.length === 0) return;
  for (const order of joining) withdraw(day, order);
  for (const order of funari) order.price = marketPrice(order.side);
  // BR 10(3)(3), unless the auction is also a first price, for which all orders are simultaneous.
  if (session === 'afternoon' && day.edition === 2024 && !day.awaitsAuction) {
    for (const order of joining) order.cohort = CLOSING_COHORT;
  }

  // A cohort that has begun to trade keeps its turn, and stays in front.
  const waiting = day.book.orders().filter(({ seat }) => !seat);
  for (const order of waiting) withdraw(day, order);
  const isLate = ({ cohort }: Order): number => Number(cohort === CLOSING_COHORT);
  const queue = [...waiting, ...joining].sort((one, other) => isLate(one) - isLate(other) || byArrival(one, other));
  for (const order of queue) day.book.of(order.side).add(order);
}

function closeAfternoon(day: Day, context: Context): void {
  const range = around(day, day.reference, day.edition === 2024 ? day.settings.closingWidths : 1);
  const balance = findBalance(day, range);
  if (day.search) return balance && tradeAt(day, balance, context); // BR 12(6)

  const pressing = balance ? undefined : pressingSide(day, range);
  const price = balance?.price ?? (pressing && edgeFor(pressing, range));
  if (price === undefined) return;
  const atLimit = SIDES.find((side) => price === edgeFor(side, day.limits));

  if (atLimit && day.book.of(atLimit).best()?.price === marketPrice(atLimit)) {
    // BR 10(4), ER 4: at a daily limit, market orders become orders at that price, and all are simultaneous.
    requeue(day, atLimit, price, CLOSING_COHORT, (orders) => orders);
  } else if (pressing) {
    if (day.edition === 2019) return; // BR 12(5)
    // BR 12(5)(2): every order that reaches the range's edge becomes an order there, ranked by time alone.
    requeue(day, pressing, price, NO_COHORT, (orders) => orders.sort(byArrival));
  }

  const quantity = Math.min(day.book.buy.quantityThrough(price), day.book.sell.quantityThrough(price));
  if (quantity > 0) tradeAt(day, { price, quantity }, context);
  if (atLimit && day.book.of(atLimit).quantityThrough(price) > day.book.of(opposite(atLimit)).quantityThrough(price)) {
    day.closedStuckMs = context.nowMs - day.startMs;
  }
}

/** Moves every order of a side that reaches a price to that price, in a new order. */
function requeue(day: Day, side: Side, price: Price, cohort: number, rank: (orders: Order[]) => Order[]): void {
  const own = day.book.of(side);
  const isMarket = (order: Order): number => Number(!Number.isFinite(order.price));
  const reaching = own
    .orders()
    .filter((order) => !isBetter(side, price, order.price))
    .sort((one, other) => isMarket(other) - isMarket(one) || byArrival(one, other));
  for (const order of reaching) own.remove(order);
  for (const order of rank(reaching)) {
    order.price = price;
    order.cohort = cohort;
    own.add(order);
  }
}
