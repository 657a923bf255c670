import { type EventOf, inForce, type Series, timeOn } from '@tachiai/contracts';
import {
  addBusinessDays,
  type Instrument,
  type Reference,
  type Replacement,
  replacementOf,
  settingsOn,
} from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { openOrdersOf } from '../desk';
import { expire } from '../orders/order-events';
import type { Issue } from '../state';
import { type OptionClass, type SeriesBook, strategiesOn } from './state';

/**
 * OP 7(4), 33: true once a series has expired, or a day has opened that replaces it. The options service ends it
 * then, and its word may reach matching late. A trade booked or voided in between would be in nobody's position.
 */
export function hasLapsed({ day }: Issue, symbol: string, context: Context): boolean {
  const { reference, date, nowMs } = context;
  const series = reference.series.get(symbol);
  if (!series) return true;
  const { lastTradingDate, firstTradingDate, underlying } = series;
  if (date >= lastTradingDate && nowMs >= closingMsOf(series, reference)) return true;

  const instrument = reference.instruments.get(underlying) as Instrument;
  if (!day || instrument.actions.length + instrument.changes.length === 0) return false;
  const opening = { firstTradingDate, date: day.date, unit: day.terms.unit };
  const replacement = replacementOf(series, instrument, opening, context);
  return replacement !== undefined && (inForce('one-adjustment', context) || changesTerms(series, replacement));
}

/** Before `one-adjustment`, matching overlooked a series that a new trading unit only renames. */
function changesTerms({ strike, contractSize }: Series, { terms, multiplier }: Replacement): boolean {
  return terms.strike !== strike || terms.contractSize !== contractSize || multiplier !== 1;
}

/**
 * OP 30: true if a correction settles too soon to be for a series that is new today. It was approved for the series
 * that had the symbol before, by a service that had not yet heard of the change.
 */
export function predatesSeries(
  { symbol, settlementDate }: EventOf<'trade.agreed'>,
  { reference, date }: Context,
): boolean {
  if (reference.series.get(symbol)?.firstTradingDate !== date) return false;
  return settlementDate < addBusinessDays(reference.calendar, date, settingsOn(reference, date).premiumSettlementDays);
}

/**
 * OP 33: closes a series whose time has come, or else has the class woken then. The options service expires a series
 * only on this word, because a trade may reach it late too.
 */
export function closeWhenDue(options: OptionClass, book: SeriesBook, context: Context): void {
  const series = context.reference.series.get(book.symbol) as Series;
  const { symbol, lastTradingDate } = series;
  if (book.closedOn === lastTradingDate) return;
  const closingMs = closingMsOf(series, context.reference);
  if (context.nowMs < closingMs) {
    options.scheduleMs = Math.min(options.scheduleMs, closingMs);
    return;
  }
  book.closedOn = lastTradingDate;
  context.emit({ type: 'series.closed', at: context.at, symbol, lastTradingDate });
  // Orders are left only if the session has been made to end later, and an auction could still match them.
  for (const each of [...strategiesOn(options, book), book]) expire(each, openOrdersOf(each), context);
}

function closingMsOf({ lastTradingDate }: Series, reference: Reference): number {
  return timeOn(lastTradingDate, settingsOn(reference, lastTradingDate).exerciseTime);
}
