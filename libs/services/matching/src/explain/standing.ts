import { formatInstant, formatPrice, type Price, type Side } from '@tachiai/contracts';
import { type BookSide, isBetter, NO_COHORT } from '@tachiai/order-book';
import type { Range } from '@tachiai/rulebook';
import type { Order } from '../domain/orders/order';
import { priceText } from '../domain/orders/order-events';
import { OPENING_COHORT } from '../domain/state';
import type { BookOrder } from './schemas';

export const SIDES = ['buy', 'sell'] as const;

/** An order at one moment. Of `order`, only what never changes may be read. */
export interface Standing {
  readonly order: Order;
  readonly price: Price;
  readonly open: number;
  readonly cohort: number;
}

/** The member who asks, or nobody for one who may see every name. */
export type Viewer = string | undefined;

export function sees(viewer: Viewer, { member }: { member: string }): boolean {
  return viewer === undefined || viewer === member;
}

export function standingOf(order: Order, price = order.price): Standing {
  return { order, price, open: order.open, cohort: order.cohort };
}

/** By price, and at each price as they would be served: a rotation that has begun in its turn, then the queue. */
export function inPriority(side: BookSide<Order>): Order[] {
  return [...side.levels()].flatMap(({ price, rotation = [] }) => {
    const seated = rotation.flatMap((seat) => seat.orders.filter((order) => order.seat === seat));
    const first = new Set(seated);
    return [...seated, ...side.orders(price).filter((order) => !first.has(order))];
  });
}

export function reaches({ order, price }: Standing, tradePrice: Price): boolean {
  return !isBetter(order.side, tradePrice, price);
}

export function isKeener({ order, price }: Standing, tradePrice: Price): boolean {
  return isBetter(order.side, price, tradePrice);
}

/** The open quantity of one side's orders that pass a test. */
export function totalOf(orders: readonly Standing[], side: Side, test: (each: Standing) => boolean): number {
  return orders.reduce((sum, each) => (each.order.side === side && test(each) ? sum + each.open : sum), 0);
}

export function bookOrderOf({ order, price, open, cohort }: Standing, midnightMs: number, viewer: Viewer): BookOrder {
  const group = cohort === OPENING_COHORT ? 'opening' : 'closing';
  return {
    ...(sees(viewer, order) && { member: order.member, orderId: order.orderId }),
    side: order.side,
    price: priceText(price),
    quantity: open,
    condition: order.flags.condition,
    enteredAt: formatInstant(midnightMs + order.enteredMs),
    simultaneous: cohort === NO_COHORT ? undefined : group,
  };
}

/** The first so many of each side. */
export function firstOf<Each extends Standing>(orders: readonly Each[], count: number): Each[] {
  return SIDES.flatMap((side) => orders.filter(({ order }) => order.side === side).slice(0, count));
}

export function spanOf({ low, high }: Range): { low: string; high: string } {
  return { low: formatPrice(low), high: formatPrice(high) };
}
