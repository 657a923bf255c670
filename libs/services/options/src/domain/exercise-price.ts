import { type EventOf, formatPrice, inForce, type IsoDate, type Price, toPrice } from '@tachiai/contracts';
import {
  actionsGoingEx,
  adjustForActions,
  type Instrument,
  isBusinessDay,
  isListedOn,
  sessionsOn,
  termsOn,
} from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { exerciseMsOf } from './exercise';
import type { OptionClass, OptionsState, Quotation, SeriesState } from './state';
import { latestFinalPrice } from './superseded';

/* When a series that is due can be exercised, and at what price. */

type CaseEvent = EventOf<'cancellation.opened' | 'cancellation.declined' | 'cancellation.completed'>;

/** A case's completion comes from matching, so it can arrive before its opening, which comes from cancellation. */
export function noteCase({ cases }: OptionsState, { type, symbol, applicationId }: CaseEvent): void {
  const ofIssue = cases.get(symbol) ?? new Map<string, 'open' | 'completed'>();
  if (type === 'cancellation.declined' || ofIssue.has(applicationId)) ofIssue.delete(applicationId);
  else ofIssue.set(applicationId, type === 'cancellation.opened' ? 'open' : 'completed');
  if (ofIssue.size > 0) cases.set(symbol, ofIssue);
  else cases.delete(symbol);
}

/** Keeps the last final price up to the nearest exercise day, and every later one. */
export function noteFinalPrice({ finalPrices, series }: OptionClass, date: IsoDate, price: Price): void {
  finalPrices.set(date, price);
  const [nearest = date] = [...series.values()].map(({ exerciseDate }) => exerciseDate).sort();
  const passed = [...finalPrices.keys()].filter((day) => day <= nearest).sort();
  for (const day of passed.slice(0, -1)) finalPrices.delete(day);
}

/**
 * OP 72(2): the price that decides a series' exercise, or nothing while it must wait. Exercise needs every trade, so it
 * waits for matching to close the series. It also waits while a case may void the price (BR 13(3), OP 32), and says so.
 */
export function priceIfReady(
  state: OptionsState,
  options: OptionClass,
  series: SeriesState,
  context: Context,
): Price | undefined {
  const { terms, closedOn, exerciseDate } = series;
  if (closedOn !== terms.lastTradingDate || context.nowMs < exerciseMsOf(series, context)) return undefined;
  const quotation = state.quotations.get(terms.underlying);
  if (!inForce('exercise-day-price', context)) return latestFinalPrice(quotation);

  const underlying = context.reference.instruments.get(terms.underlying) as Instrument;
  if (!quotation || !canDeliver(options, underlying, context)) return undefined;
  if (!hasClosed(exerciseDate, quotation, underlying, context)) return undefined;
  const hasOpenCase = [...(state.cases.get(terms.underlying)?.values() ?? [])].includes('open');
  if (!hasOpenCase || !dependsOnPrice(series, termsOn(underlying, context.date).unit))
    return finalPriceOf(options, exerciseDate, underlying) ?? quotation.price;
  if (!series.isDeferred)
    context.emit({ type: 'exercise.deferred', at: context.at, symbol: terms.symbol, exerciseDate });
  series.isDeferred = true;
  return undefined;
}

/** OP 9(3), 7(4): stock is delivered on a business day, and only once that day's opening has adjusted the series. */
function canDeliver(options: OptionClass, underlying: Instrument, context: Context): boolean {
  const { reference, date } = context;
  return isBusinessDay(reference.calendar, date) && (options.date >= date || !tradesOn(date, underlying, context));
}

function hasClosed(date: IsoDate, latest: Quotation, underlying: Instrument, context: Context): boolean {
  return latest.date > date || (!latest.isOpen && (latest.date === date || !tradesOn(date, underlying, context)));
}

function tradesOn(date: IsoDate, underlying: Instrument, { reference }: Context): boolean {
  return (
    isBusinessDay(reference.calendar, date) &&
    isListedOn(underlying, date) &&
    sessionsOn(reference, 'equity', date).length > 0
  );
}

/** The price decides for a holder who has given no instruction (OP 72(2)), and it values odd shares (OP 74). */
function dependsOnPrice({ terms, positions, exercisesAutomatically }: SeriesState, unit: number): boolean {
  return [...positions.values()].some(
    ({ lots, instruction }) =>
      lots.buy.length > 0 &&
      (instruction === undefined ? exercisesAutomatically : instruction > 0 && terms.contractSize % unit !== 0),
  );
}

/** The last final price up to a day. If the strikes have been adjusted since, it is adjusted in the same way. */
function finalPriceOf(options: OptionClass, date: IsoDate, underlying: Instrument): Price | undefined {
  const day = [...options.finalPrices.keys()].sort().findLast((each) => each <= date);
  if (day === undefined) return undefined;
  const price = options.finalPrices.get(day) as Price;
  const actions = actionsGoingEx(underlying, { after: day, through: options.date });
  return toPrice(adjustForActions({ strike: formatPrice(price), contractSize: 1, multiplier: 1 }, actions).strike);
}
