import { formatPrice, type Price } from '@tachiai/contracts';
import { dailyLimits, shortSaleTrigger } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { awaitAuction } from '../auction/cohorts';
import { openOrdersOf } from '../desk';
import { fitOrders } from '../orders/new-limits';
import type { Order } from '../orders/order';
import { expire } from '../orders/order-events';
import type { Day, Footing } from '../state';
import { setReference } from './prices';

/** BR 16(2): a new listing's first price becomes its base price, with the usual limits. */
export function footingAt({ terms, grid, settings }: Day, basePrice: Price): Footing {
  return { basePrice, limits: dailyLimits({ kind: terms.kind, grid, settings }, basePrice), search: undefined };
}

/** TSE: gives the day a new base price and limits. Orders through the new limits move to them, and those beyond reach expire. */
export function rebase(day: Day, { basePrice: price, limits, search }: Footing, context: Context): void {
  const { symbol, date, settings } = day;
  day.search = search;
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
    awaitsFirstPrice: search && true,
    basePrice: formatPrice(price),
    lowerLimit: formatPrice(limits.low),
    upperLimit: formatPrice(limits.high),
  });

  if (search) {
    // Until its first price an issue has only limit orders that stay limit orders, and trades only by auction.
    const isBarred = ({ price: limit, flags }: Order): boolean =>
      !Number.isFinite(limit) || flags.condition === 'funari';
    expire(day, openOrdersOf(day).filter(isBarred), context);
    awaitAuction(day);
  }
  fitOrders(day, limits, context);
}
