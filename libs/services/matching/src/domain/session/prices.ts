import type { Price } from '@tachiai/contracts';
import { type Range, rangeAround } from '@tachiai/rulebook';
import type { Day, Reach } from '../state';

/** The prices at which anything may trade or be quoted today. */
export function boundsOf(day: Day): Range {
  return day.search?.quoteLimits ?? day.limits;
}

/** The prices within so many widths of a price. */
export function around(day: Day, price: Price, widths = 1): Range {
  return rangeAround(day.grid, price, widths, boundsOf(day));
}

/**
 * TSE: while no quote shows, a trade may be one width from the last price. A bond may trade anywhere within its limits,
 * and a new listing only at its reference price.
 */
export function reachFrom(day: Day, price: Price): Reach {
  let reach = day.reaches.get(price);
  if (reach === undefined) {
    const next = day.terms.kind === 'bond' ? day.limits : around(day, price, day.search ? 0 : 1);
    reach = { next, sequence: around(day, price, day.settings.sequentialWidths) };
    day.reaches.set(price, reach);
  }
  return reach;
}

/** Moves the reference, and the range with it. While a buy quote shows, the range ends at the quote; sellers mirror it. */
export function setReference(day: Day, reference: Price): void {
  day.reference = reference;
  if (day.quote === undefined) {
    day.range = reachFrom(day, reference).next;
    return;
  }
  const { low, high } = around(day, reference);
  day.range = day.quote.side === 'buy' ? { low, high: reference } : { low: reference, high };
}
