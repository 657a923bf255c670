import { isBetter, opposite } from '@tachiai/order-book';
import { edgeFor, type Range } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { type Desk, openOrdersOf } from '../desk';
import { announceAmended, expireOne } from './order-events';

/** TSE: orders through new limits move to them, and those beyond reach expire. */
export function fitOrders(desk: Desk, limits: Range, context: Context): void {
  for (const order of openOrdersOf(desk).filter((each) => Number.isFinite(each.price))) {
    const { side, level } = order;
    if (isBetter(side, edgeFor(opposite(side), limits), order.price)) {
      expireOne(desk, order, context);
    } else if (isBetter(side, order.price, edgeFor(side, limits))) {
      if (level) desk.book.of(side).remove(order);
      order.price = edgeFor(side, limits);
      if (level) desk.book.of(side).add(order);
      announceAmended(desk, order, undefined, context);
    }
  }
}
