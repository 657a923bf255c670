import { inForce, type IsoDate, timeOn } from '@tachiai/contracts';
import {
  addBusinessDays,
  businessDayOnOrAfter,
  ifKnown,
  type Instrument,
  isBusinessDay,
  isListedOn,
  lastTradingDateOf,
  sessionsOn,
  settingsOn,
} from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import type { OptionClass, SeriesState } from './state';
import { datesIgnoringTheHour } from './superseded';

/** OP 6(1), 43: a month's last trading day, or the business day before a delisting if that is sooner. */
export function lastDayOf(
  { listed, delistedFrom }: OptionClass,
  month: string,
  { reference: { calendar, instruments } }: Context,
): IsoDate {
  const ends = [delistedFrom, instruments.get(listed.symbol)?.delistedFrom].flatMap(
    (date) => (date === undefined ? undefined : ifKnown(() => addBusinessDays(calendar, date, -1))) ?? [],
  );
  return [lastTradingDateOf(calendar, month), ...ends].sort()[0] as IsoDate;
}

/** Moves each last trading day and exercise day that a delisting or a change of calendar has affected. */
export function reschedule(options: OptionClass, context: Context): void {
  const { at } = context;
  const follows = inForce('dates-follow-calendar', context);
  for (const series of options.series.values()) {
    const { terms, exerciseDate: before } = series;
    const { symbol } = terms;
    const due = lastDayOf(options, terms.month, context);
    const { lastTradingDate, exerciseDate } = follows
      ? (ifKnown(() => datesOf(series, due, context)) ?? { ...terms, exerciseDate: before })
      : datesIgnoringTheHour(series, due, context);
    Object.assign(series, { terms: { ...terms, lastTradingDate }, exerciseDate });
    if (lastTradingDate !== terms.lastTradingDate)
      context.emit({ type: 'series.rescheduled', at, symbol, lastTradingDate });
    if (follows && exerciseDate !== before && series.postponedTo !== undefined)
      context.emit({ type: 'exercise.rescheduled', at, symbol, exerciseDate });
  }
}

/** OP 31(1), 31(2): exercise is on the last trading day, or on the first business day from the one that was named. */
function datesOf(
  { terms, exerciseDate, postponedTo }: SeriesState,
  due: IsoDate,
  context: Context,
): { lastTradingDate: IsoDate; exerciseDate: IsoDate } {
  const underlying = context.reference.instruments.get(terms.underlying) as Instrument;
  const lastTradingDate = moved(terms.lastTradingDate, due, underlying, context);
  if (postponedTo === undefined) return { lastTradingDate, exerciseDate: lastTradingDate };
  const named = moved(exerciseDate, businessDayOnOrAfter(context.reference.calendar, postponedTo), underlying, context);
  return { lastTradingDate, exerciseDate: named > lastTradingDate ? named : lastTradingDate };
}

/** OP 6(4), house: a business day whose exercise time has come stays. No date moves to a day whose trading is over. */
function moved(before: IsoDate, due: IsoDate, underlying: Instrument, context: Context): IsoDate {
  const { reference, date: today, nowMs } = context;
  const stands = isBusinessDay(reference.calendar, before);
  if (stands && nowMs >= timeOn(before, settingsOn(reference, before).exerciseTime)) return before;
  if (due > today) return due;
  if (stands && before === today) return today;
  const next = addBusinessDays(reference.calendar, today, 1);
  if (!isBusinessDay(reference.calendar, today)) return next;
  const isLastChance = !isListedOn(underlying, next);
  const isTrading = sessionsOn(reference, 'option', today).some(({ closeMs }) => nowMs < closeMs);
  return isTrading || isLastChance ? today : next;
}
