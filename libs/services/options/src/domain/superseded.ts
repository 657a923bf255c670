import type { IsoDate, Price } from '@tachiai/contracts';
import { businessDayOnOrAfter, ifKnown } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import type { Fill, OptionClass, Quotation, SeriesState } from './state';

/** Before `exercise-day-price`, exercise took the latest final price, of whatever day, while the underlying was closed. */
export function latestFinalPrice(quotation: Quotation | undefined): Price | undefined {
  return quotation?.isOpen === false ? quotation.price : undefined;
}

/** Before `dates-follow-calendar`, a last trading day could move to a day that was over, and a postponement stood still. */
export function datesIgnoringTheHour(
  { terms: { lastTradingDate: before }, exerciseDate }: SeriesState,
  due: IsoDate,
  { reference, date }: Context,
): { lastTradingDate: IsoDate; exerciseDate: IsoDate } {
  const soonest = ifKnown(() => businessDayOnOrAfter(reference.calendar, date)) ?? date;
  const lastTradingDate = due < soonest ? soonest : due;
  if (before < date || lastTradingDate === before) return { lastTradingDate: before, exerciseDate };
  const follows = exerciseDate === before || exerciseDate < lastTradingDate;
  return { lastTradingDate, exerciseDate: follows ? lastTradingDate : exerciseDate };
}

/** Before `fills-of-the-day`, the opening erased these, even what had been entered since midnight. */
export function forgetEveryName({ fillsByOrder, giveUps, proxies }: OptionClass): void {
  for (const each of [fillsByOrder, giveUps, proxies]) each.clear();
}

/** Before `proxy-keeps-terms`, a proxy's fill was treated as one that had been given up. */
export function treatAsGivenUp(fills: readonly Fill[]): void {
  for (const fill of fills) Object.assign(fill, { position: 'open', mayPass: false });
}
