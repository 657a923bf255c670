import {
  type Amount,
  type EventOf,
  type IsoDate,
  type Price,
  refuse,
  toPrice,
  type Verdict,
  YEN,
} from '@tachiai/contracts';
import { addBusinessDays } from './calendar';
import type { Instrument } from './instrument';
import type { Reference } from './reference';

type Rate = EventOf<'exchange-rate.fixed'>;

/** ER 11(1): a foreign fund is listed in units of 10 below 5,000 yen, and otherwise of 1. */
export function foreignFundUnit(yenPrice: Price): number {
  return yenPrice < 5_000 * YEN ? 10 : 1;
}

/** ER 11(4): the year whose average price decides a change in that month, if units are reviewed in it. */
export function unitReviewPeriod(month: string): { from: IsoDate; through: IsoDate } | undefined {
  const [year, name] = [Number(month.slice(0, 4)), month.slice(4)];
  if (name === '05' || name === '08') return { from: `${year - 1}-04-01`, through: `${year}-03-31` };
  const last = name === '11' ? year : year - 1;
  return name === '11' || name === '02' ? { from: `${last - 1}-10-01`, through: `${last}-09-30` } : undefined;
}

/** ER 11(2)-(4): units fall in May and November, and rise in August and February, but not within two years of the last. */
export function reviewedUnit(
  { listing, changes }: Instrument,
  unit: number,
  averagePrice: Price,
  month: string,
): number {
  const twoYearsBefore = `${Number(month.slice(0, 4)) - 2}-${month.slice(4)}-01`;
  const dates = [
    listing.at.slice(0, 10),
    ...changes.flatMap((change) => (change.unit === undefined ? [] : change.date)),
  ];
  if (dates.some((date) => date > twoYearsBefore)) return unit;
  const mayFall = month.endsWith('05') || month.endsWith('11');
  if (mayFall && unit === 10 && averagePrice >= 5_000 * YEN) return 1;
  return !mayFall && unit === 1 && averagePrice < 1_000 * YEN ? 10 : unit;
}

/** ER 13-2(1): the last rates before the trade date. */
export function rateFor({ rates }: Reference, currency: string, tradeDate: IsoDate): Rate | undefined {
  return rates.get(currency)?.findLast(({ date }) => date < tradeDate);
}

/** ER 13-2(1): an issue priced in another currency trades only with the previous business day's rates. */
export function checkRate(reference: Reference, currency: string | undefined, date: IsoDate): Verdict {
  if (currency === undefined) return undefined;
  const eve = addBusinessDays(reference.calendar, date, -1);
  if ((rateFor(reference, currency, date)?.date ?? '') >= eve) return undefined;
  return refuse('rates-missing', { currency, date: eve }, 'ER 13-2');
}

/** ER 13-2: at the mean of the selling and buying rates, rounded down to whole yen. */
export function inYen(amount: Amount, { selling, buying }: Rate): Amount {
  const yen = BigInt(YEN);
  return ((amount * BigInt(toPrice(selling) + toPrice(buying))) / (2n * yen * yen)) * yen;
}

/** ER 13-2: an amount in an issue's own currency, in yen at the rate that values the trades of a day. */
export function yenOn(
  reference: Reference,
  { currency }: { currency?: string },
  amount: Amount,
  date: IsoDate,
): Amount {
  const rate = currency === undefined ? undefined : rateFor(reference, currency, date);
  return rate ? inYen(amount, rate) : amount;
}
