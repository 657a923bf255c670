import { formatPrice, type Price } from '@tachiai/contracts';
import { isBetter, opposite } from '@tachiai/order-book';
import { dailyLimits, edgeFor, shortSaleTrigger } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { openOrdersOf } from '../desk';
import { announceAmended, expireOne } from '../orders/order-events';
import type { Day } from '../state';
import { setReference } from './prices';

/**
 * BR 16(2), TSE: gives the day a new base price, as a new listing's first price does. Orders through the new limits
 * move to them, and those beyond reach expire.
 */
export function rebase(day: Day, price: Price, context: Context): void {
  const { symbol, date, terms, grid, settings } = day;
  const limits = dailyLimits({ kind: terms.kind, grid, settings }, price);
  day.search = undefined;
  day.basePrice = price;
  day.limits = limits;
  day.reaches.clear();
  day.shortSaleTrigger = shortSaleTrigger(price, settings);
  setReference(day, price);
  context.emit({
    type: 'limits.changed',
    at: context.at,
    symbol,
    date,
    basePrice: formatPrice(price),
    lowerLimit: formatPrice(limits.low),
    upperLimit: formatPrice(limits.high),
  });

  for (const order of openOrdersOf(day).filter((each) => Number.isFinite(each.price))) {
    const { side, level } = order;
    if (isBetter(side, edgeFor(opposite(side), limits), order.price)) {
      expireOne(day, order, context);
    } else if (isBetter(side, order.price, edgeFor(side, limits))) {
      if (level) day.book.of(side).remove(order);
      order.price = edgeFor(side, limits);
      if (level) day.book.of(side).add(order);
      announceAmended(day, order, undefined, context);
    }
  }
}
