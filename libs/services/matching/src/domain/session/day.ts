import { type EventOf, formatPrice, inForce, startOf } from '@tachiai/contracts';
import { Book } from '@tachiai/order-book';
import {
  actionsGoingEx,
  basePriceOn,
  checkRate,
  dailyLimits,
  editionOn,
  fixedPriceFor,
  flaggingSize,
  gridOf,
  type Instrument,
  isDebt,
  percentOf,
  priceSearchFrom,
  type Session,
  settingsOn,
  settlementDateOf,
  shortSaleTrigger,
  streakAfter,
  termsOn,
  widenedSide,
} from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import type { Carried, Day, Footing, Issue } from '../state';
import { priceTradesOn, renewOrderStore } from '../trades/tape';
import { haltOn, isEntryClosed } from './halts';
import { setReference } from './prices';
import { spanOf, statisticsOf } from './statistics';

/** BR 14(9), 16: fixes the day's base price and limits, and announces them. */
export function openDay(issue: Issue, instrument: Instrument, session: Session, context: Context): Day {
  const { reference, date } = context;
  const { symbol, tape, carried } = issue;
  const settings = settingsOn(reference, date);
  const terms = termsOn(instrument, date);
  const grid = gridOf(terms, settings);
  const opening = openingOf({ date, terms, grid, settings, carried }, context);
  const { basePrice, limits, search } = opening;
  const { kind, unit } = terms;

  const day: Day = {
    symbol,
    date,
    startMs: startOf(date),
    terms,
    settings,
    edition: editionOn(settings, date),
    grid,
    settlementDate: settlementDateOf(reference.calendar, instrument, date),
    tape,
    carried,
    opening,
    flaggingSize: flaggingSize(terms),
    maxOrderQuantity: percentOf(terms.listedQuantity, settings.maxOrderPercent) || Infinity,
    unvalued: checkRate(reference, terms.currency, date),
    session,
    phase: 'closed',
    halted: haltOn(issue) !== undefined,
    entryClosed: isEntryClosed(issue),
    beforeOpening: true,
    awaitsAuction: true,
    basePrice,
    limits,
    search,
    reference: basePrice,
    range: limits,
    reaches: new Map(),
    quote: undefined,
    quotedMs: undefined,
    quoteSteps: [],
    anchor: undefined,
    lastPrice: undefined,
    uptick: false,
    shortSaleTrigger: shortSaleTrigger(basePrice, settings),
    shortSale: carried.shortSale,
    closedStuckMs: undefined,
    book: new Book(),
    held: new Set(),
    orders: renewOrderStore(tape),
    crosses: new Map(),
    arrivals: carried.arrivals,
    committed: 0,
  };
  setReference(day, basePrice);
  const [base, lowerLimit, upperLimit] = [formatPrice(basePrice), formatPrice(limits.low), formatPrice(limits.high)];
  const goingEx = actionsGoingEx(instrument, { after: carried.date, through: date }).map(
    ({ recordDate, dividend, payment, ratio }) => ({ recordDate, dividend, payment, ratio }),
  );
  instrument.lastOpened = date;
  context.emit({
    type: 'day.opened',
    at: context.at,
    symbol,
    date,
    kind,
    unit,
    goingEx: inForce('ex-date-once', context) ? goingEx : undefined,
    awaitsFirstPrice: search && true,
    neverTraded: carried.neverTraded || undefined,
    basePrice: base,
    lowerLimit,
    upperLimit,
  });
  return day;
}

/** BR 12(6), 14(9), 16: the base price and the limits that a day starts with, given what the day before left it. */
export function openingOf(
  { date, terms, grid, settings, carried }: Pick<Day, 'date' | 'terms' | 'grid' | 'settings' | 'carried'>,
  { reference }: Context,
): Footing {
  const { symbol, kind } = terms;
  const instrument = reference.instruments.get(symbol) as Instrument;
  const basePrice = basePriceOn(reference, instrument, date, carried);
  const seeksPrice = carried.awaitsFirstPrice || fixedPriceFor(reference, instrument, date, carried)?.untilFirstPrice;
  const search = seeksPrice ? priceSearchFrom(grid, basePrice, settings) : undefined;
  const widened = isDebt(kind) ? undefined : widenedSide(carried.streak, settings);
  return {
    basePrice,
    search,
    limits: search?.orderLimits ?? dailyLimits({ kind, grid, settings }, basePrice, widened),
  };
}

/** BR 16(1)(1)a: the final price is the reference at the close. */
export function closeDay(issue: Issue, day: Day, context: Context): void {
  const { symbol, date } = day;
  issue.carried = carriedFrom(day);
  const finalPrice = formatPrice(day.reference);
  context.emit({
    type: 'day.closed',
    at: context.at,
    symbol,
    date,
    ...statisticsOf(day, context),
    finalPrice,
    finalPriceFrom: finalPriceSourceOf(day, context),
  });
}

/** BR 33 turns on whether a day had a final price of its own. */
export function finalPriceSourceOf(day: Day, context: Context): EventOf<'day.closed'>['finalPriceFrom'] {
  if (!inForce('final-price-source', context)) return undefined;
  if (day.quotedMs !== undefined) return 'quote';
  return day.lastPrice === undefined ? 'base-price' : 'trade';
}

export function carriedFrom(day: Day): Carried {
  const { date, limits, reference: finalPrice, shortSale, arrivals } = day;
  const trades = priceTradesOn(day.tape, date);
  const stuck = trades.every(({ timeMs }) => timeMs === day.closedStuckMs);
  const streak = streakAfter(
    day.carried.streak,
    { limits, finalPrice, tradedPrices: spanOf(trades), stuck },
    day.settings,
  );
  const neverTraded = day.carried.neverTraded && trades.length === 0;
  return { date, finalPrice, awaitsFirstPrice: day.search !== undefined, neverTraded, streak, shortSale, arrivals };
}
