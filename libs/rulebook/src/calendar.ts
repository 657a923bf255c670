import holidayJp from '@holiday-jp/holiday_jp';
import { addDays, type IsoDate, type Refusal, refuse, type Verdict, weekdayOf } from '@tachiai/contracts';

/** The national holidays that ship with the exchange. Replay depends on them, so their package is pinned. */
const NATIONAL_HOLIDAYS = new Set(Object.keys(holidayJp.holidays));
const YEAR_END = new Set(['12-31', '01-01', '01-02', '01-03']);
export const FIRST_KNOWN_DATE: IsoDate = '1970-01-01';

export interface Calendar {
  /** The days that an operator has opened (true) or closed (false). */
  readonly exceptions: Map<IsoDate, boolean>;
  knownThrough: IsoDate;
}

/** A date beyond the known holidays is an error, never a guess. */
export class UnknownDateError extends Error {
  constructor(readonly refusal: Refusal) {
    super(refusal.message);
  }
}

export function standardCalendar(): Calendar {
  return { exceptions: new Map(), knownThrough: '2050-12-31' };
}

/** BR 3: closed on weekends, national holidays, the year's end, and the days that the exchange adds. */
export function isBusinessDay(calendar: Calendar, date: IsoDate): boolean {
  if (date < FIRST_KNOWN_DATE || date > calendar.knownThrough) {
    throw new UnknownDateError(
      refuse('date-unknown', { from: FIRST_KNOWN_DATE, through: calendar.knownThrough, date }, 'BR 3'),
    );
  }
  const isWeekend = weekdayOf(date) % 6 === 0;
  return calendar.exceptions.get(date) ?? !(isWeekend || NATIONAL_HOLIDAYS.has(date) || YEAR_END.has(date.slice(5)));
}

/** BR 3(3): no business of any kind is done on a closed day. */
export function checkBusinessDay(calendar: Calendar, date: IsoDate): Verdict {
  return isBusinessDay(calendar, date) ? undefined : refuse('closed-day', { date }, 'BR 3(3)');
}

/** BR 9(3): days are counted without the closed ones. A negative count goes back. */
export function addBusinessDays(calendar: Calendar, date: IsoDate, days: number): IsoDate {
  let result = date;
  for (let left = Math.abs(days); left > 0;) {
    result = addDays(result, Math.sign(days));
    if (isBusinessDay(calendar, result)) left--;
  }
  return result;
}

export function businessDayOnOrAfter(calendar: Calendar, date: IsoDate): IsoDate {
  return isBusinessDay(calendar, date) ? date : addBusinessDays(calendar, date, 1);
}

export function businessDayOnOrBefore(calendar: Calendar, date: IsoDate): IsoDate {
  return isBusinessDay(calendar, date) ? date : addBusinessDays(calendar, date, -1);
}

/** The result, or nothing if working it out needs a date beyond the known holidays. */
export function ifKnown<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof UnknownDateError) return undefined;
    throw error;
  }
}
