import {
  type CommandOf,
  type EventOf,
  formatInstant,
  formatPrice,
  inForce,
  type IsoDate,
  type Price,
  refuse,
  type Series,
  startOf,
  toPrice,
  type Verdict,
} from '@tachiai/contracts';
import {
  addBusinessDays,
  basePriceOn,
  businessDayOnOrAfter,
  checkUnderlying,
  contractMonthsOn,
  ifKnown,
  type Instrument,
  isListedOn,
  positionLimitOf,
  seriesSymbol,
  settingsOn,
  strikesAround,
  termsOn,
  unknownSymbol,
} from '@tachiai/rulebook';
import { type Context, duplicate, eventFrom } from '@tachiai/runtime';
import { lastDayOf, reschedule } from './expiry-dates';
import type { OptionClass, OptionsState, SeriesState } from './state';

/** Leaves room in a 64-character symbol for the month, the right, the strike and a contract size. */
const MAX_UNDERLYING_LENGTH = 20;

/** OP 4, 5: selects an underlying, and lists its first series for the day in hand or the next. */
export function listClass(state: OptionsState, command: CommandOf<'option-class.list'>, context: Context): Verdict {
  const { symbol } = command;
  const { reference } = context;
  const instrument = reference.instruments.get(symbol);
  if (!instrument) return unknownSymbol(symbol);
  const { date, basePrice } = firstDayOf(state, instrument, context);
  const terms = termsOn(instrument, date);
  const listed = {
    ...eventFrom('option-class.listed', command, context),
    positionLimit: positionLimitOf(terms, command.annualVolume),
  };
  const first = state.classes.get(symbol);
  if (first && (first.series.size > 0 || first.delistedFrom === undefined))
    return duplicate('class', symbol, first.listed, listed);
  if (symbol.includes('-') || symbol.length > MAX_UNDERLYING_LENGTH) {
    return refuse('underlying-symbol-invalid', { most: MAX_UNDERLYING_LENGTH });
  }
  // Before `selection-by-listed-units`, the tradable units counted for every issue.
  const countsTradable = inForce('selection-by-listed-units', context) ? undefined : true;
  const refusal = isListedOn(instrument, date)
    ? checkUnderlying(terms, command, countsTradable)
    : refuse('underlying-delisted', { symbol }, 'OP 5');
  if (refusal) return refusal;

  const options: OptionClass = {
    ...{ listed, date, delistedFrom: undefined, positionLimit: listed.positionLimit, dueMs: Infinity },
    ...{
      series: new Map(),
      nets: new Map(),
      exemptions: new Map(),
      reported: new Set(),
      finalPrices: new Map(),
      fillsByTrade: new Map(),
      fillsByOrder: new Map(),
      giveUps: new Map(),
      proxies: new Map(),
    },
  };
  state.classes.set(symbol, options);
  context.emit(listed);
  topUp(options, date, basePrice, context);
  return undefined;
}

function firstDayOf(
  { quotations }: OptionsState,
  instrument: Instrument,
  { reference, date: today }: Context,
): { date: IsoDate; basePrice: Price } {
  const { symbol, basePrice, at } = instrument.listing;
  const latest = quotations.get(symbol);
  if (latest?.isOpen) return { date: latest.date, basePrice: latest.price };
  const { calendar } = reference;
  const date = latest?.date === today ? addBusinessDays(calendar, today, 1) : businessDayOnOrAfter(calendar, today);
  const last = {
    date: latest?.date ?? addBusinessDays(calendar, at.slice(0, 10), -1),
    finalPrice: latest?.price ?? toPrice(basePrice),
  };
  return { date, basePrice: basePriceOn(reference, instrument, date, last) };
}

/** OP 6, 7: every contract month has the five strikes around the base price, as puts and as calls. */
export function topUp(options: OptionClass, date: IsoDate, basePrice: Price, context: Context): void {
  const { reference } = context;
  const underlying = options.listed.symbol;
  const { unit } = termsOn(reference.instruments.get(underlying) as Instrument, date);
  const strikes = strikesAround(basePrice, settingsOn(reference, date)).map(formatPrice);
  for (const month of ifKnown(() => contractMonthsOn(reference.calendar, date)) ?? []) {
    const lastTradingDate = lastDayOf(options, month, context);
    // A month expires once, even if the day that it would have expired on is opened afterwards.
    const hasExpired = month <= (options.expiredMonth ?? '') && inForce('dates-follow-calendar', context);
    if (lastTradingDate < date || hasExpired) continue;
    for (const strike of strikes) {
      for (const right of ['call', 'put'] as const) {
        const terms = { underlying, month, right, strike, contractSize: unit, lastTradingDate };
        const symbol = seriesSymbol(terms, unit);
        if (!options.series.has(symbol) && !reference.instruments.has(symbol))
          addSeries(options, { symbol, ...terms }, date, undefined, context);
      }
    }
  }
}

export function addSeries(
  options: OptionClass,
  terms: Series,
  firstTradingDate: IsoDate,
  replaces: SeriesState | undefined,
  context: Context,
): SeriesState {
  const series = {
    terms,
    firstTradingDate,
    exerciseDate: replaces?.exerciseDate ?? terms.lastTradingDate,
    postponedTo: replaces?.postponedTo,
    isDeferred: replaces?.isDeferred ?? false,
    exercisesAutomatically: replaces?.exercisesAutomatically ?? true,
    closedOn: undefined,
    positions: new Map(),
  };
  options.series.set(terms.symbol, series);
  context.emit({
    type: 'series.listed',
    at: context.at,
    ...terms,
    firstTradingDate,
    previousSymbol: replaces?.terms.symbol,
  });
  return series;
}

/** A class's series as they now stand, for a service that has heard of none. */
export function listingsOf({ series }: OptionClass): EventOf<'series.listed'>[] {
  return [...series.values()].map(({ terms, firstTradingDate }) => ({
    type: 'series.listed',
    at: formatInstant(startOf(firstTradingDate)),
    ...terms,
    firstTradingDate,
  }));
}

/** OP 43: a class that is delisted, or whose underlying is, expires on the business day before. */
export function delistClass(
  options: OptionClass,
  command: CommandOf<'option-class.delist'>,
  context: Context,
): Verdict {
  if (addBusinessDays(context.reference.calendar, command.date, -1) <= context.date) {
    return refuse('delisting-too-soon', {}, 'OP 43');
  }
  options.delistedFrom = command.date;
  context.emit(eventFrom('option-class.delisted', command, context));
  reschedule(options, context);
  return undefined;
}
