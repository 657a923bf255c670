import {
  addDays,
  formatPrice,
  type IsoDate,
  type Price,
  type Right,
  type Series,
  type Settings,
  toPrice,
  weekdayOf,
  YEN,
} from '@tachiai/contracts';
import { tableOf, valueBelow, valueThrough } from '../bands';
import { addBusinessDays, businessDayOnOrBefore, type Calendar } from '../calendar';
import type { CorporateAction } from '../instrument';

const FRIDAY = 5;
const STRIKES_EACH_SIDE = 2;
const SEN = BigInt(YEN / 100);

/** OP 6(1): the business day before the month's second Friday, which moves back if it is closed. */
export function lastTradingDateOf(calendar: Calendar, month: string): IsoDate {
  const first = `${month.slice(0, 4)}-${month.slice(4)}-01`;
  const secondFriday = addDays(first, ((FRIDAY - weekdayOf(first) + 7) % 7) + 7);
  return addBusinessDays(calendar, businessDayOnOrBefore(calendar, secondFriday), -1);
}

/** OP 6(2), 6(3): the two nearest months, and the next two of March, June, September and December. */
export function contractMonthsOn(calendar: Calendar, date: IsoDate): string[] {
  const months: string[] = [];
  for (let index = Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7)) - 1; months.length < 4; index++) {
    const month = String(Math.floor(index / 12) * 100 + (index % 12) + 1);
    if ((months.length < 2 || index % 3 === 2) && lastTradingDateOf(calendar, month) >= date) months.push(month);
  }
  return months;
}

/** OP 7(2), 7(3): the strike nearest the base price, ties up, and two on each side. */
export function strikesAround(basePrice: Price, settings: Settings): Price[] {
  const intervals = tableOf(settings.strikeIntervals);
  const interval = valueBelow(intervals, basePrice);
  const nearest = Math.max(interval, Math.floor(basePrice / interval + 0.5) * interval);
  const strikes = [nearest];
  for (let [step, low, high] = [0, nearest, nearest]; step < STRIKES_EACH_SIDE; step++) {
    low -= valueThrough(intervals, low);
    high += valueBelow(intervals, high);
    if (low > 0) strikes.unshift(low);
    strikes.push(high);
  }
  return strikes;
}

/** OP 4(4): a contract that is not for one trading unit is another series, and its symbol ends with its size. */
export function seriesSymbol(
  series: Pick<Series, 'underlying' | 'month' | 'right' | 'strike' | 'contractSize'>,
  unit: number,
): string {
  const { underlying, month, right, strike, contractSize } = series;
  return `${underlying}-${month}-${right === 'call' ? 'C' : 'P'}-${strike}${contractSize === unit ? '' : `x${contractSize}`}`;
}

export interface Adjustment {
  readonly strike: string;
  readonly contractSize: number;
  /** What each position is multiplied by. */
  readonly multiplier: number;
}

type Action = Pick<CorporateAction, 'ratio' | 'payment'>;

/**
 * OP 4(2), 7(4): the strike follows the share, to the nearest sen. A whole-number split multiplies positions, and any
 * other action changes the contract size. A dividend changes nothing. Actions that go ex together count as one, as they
 * do in the base price.
 */
export function adjustForActions(before: Adjustment, actions: readonly Action[]): Adjustment {
  const from = actions.reduce((product, { ratio }) => product * BigInt(ratio?.from ?? 1), 1n);
  const to = actions.reduce((product, { ratio }) => product * BigInt(ratio?.to ?? 1), 1n);
  const paid = actions.reduce((sum, { payment = '0' }) => sum + toPrice(payment), 0);
  if (from === to && paid === 0) return before;
  const sen = (2n * BigInt(toPrice(before.strike) + paid) * from + to * SEN) / (2n * to * SEN);
  const strike = formatPrice(Number((sen > 0n ? sen : 1n) * SEN));
  if (to % from === 0n && paid === 0) return { ...before, strike, multiplier: before.multiplier * Number(to / from) };
  return { ...before, strike, contractSize: Math.max(1, Number((BigInt(before.contractSize) * to) / from)) };
}

export function adjustForAction(before: Adjustment, action: Action): Adjustment {
  return adjustForActions(before, [action]);
}

export function intrinsicValue(right: Right, strike: Price, underlyingPrice: Price): Price {
  return Math.max(0, right === 'call' ? underlyingPrice - strike : strike - underlyingPrice);
}
