import { addDays, formatPrice, inForce, type IsoDate, type Phase, startOf, timeOn } from '@tachiai/contracts';
import { isBetter } from '@tachiai/order-book';
import {
  addBusinessDays,
  ifKnown,
  type Instrument,
  isBusinessDay,
  isListedOn,
  marketOf,
  phaseAt,
  type Reference,
  type Session,
  sessionsOn,
  settingsOn,
  settlementDateOf,
} from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { holdClosingAuction } from '../auction/closing';
import { awaitAuction } from '../auction/cohorts';
import { clearQuote } from '../auction/quote-display';
import { review } from '../auction/quotes';
import { openOrdersOf } from '../desk';
import { expire } from '../orders/order-events';
import type { Day, Issue } from '../state';
import { closeDay, openDay } from './day';
import { announceFormers } from './final-price';
import { forgetPastDays } from './night';

/**
 * BR 2, 3: brings an issue to where the timetable says it should be, and notes when to look again. It works from the
 * timetable as it stands, so it also applies a change of hours.
 */
export function keepSchedule(issue: Issue, context: Context): void {
  const { reference, date, nowMs } = context;
  const instrument = reference.instruments.get(issue.symbol) as Instrument;
  forgetPastDays(issue, context);

  const sessions = sessionsAhead(reference, instrument, date, nowMs);
  const midnightMs = startOf(addDays(date, 1));
  if (!issue.day) {
    const [first] = sessions;
    const opensMs = first && Math.min(first.ordersFromMs, timeOn(date, settingsOn(reference, date).dayOpens));
    if (!first || nowMs < (opensMs as number)) {
      const hasFuture =
        (isListedOn(instrument, date) || issue.pastDays.length > 0) && date < reference.calendar.knownThrough;
      issue.scheduleMs = opensMs ?? (hasFuture ? midnightMs : Infinity);
      return;
    }
    issue.day = openDay(issue, instrument, first, context);
  }
  issue.scheduleMs = followSessions(issue, issue.day, sessions, context) ?? midnightMs;
}

/** Today's sessions that have not ended. There are none on a day whose trades could not be given a settlement date. */
export function sessionsAhead(reference: Reference, instrument: Instrument, date: IsoDate, nowMs: number): Session[] {
  const { calendar } = reference;
  const trades = ifKnown(
    () =>
      isListedOn(instrument, date) &&
      isBusinessDay(calendar, date) &&
      addBusinessDays(calendar, settlementDateOf(calendar, instrument, date), 1),
  );
  if (!trades) return [];
  return sessionsOn(reference, marketOf(instrument.listing.kind), date).filter(({ closeMs }) => nowMs < closeMs);
}

/** Returns the time of the next change of phase, or nothing once the day has ended. */
function followSessions(issue: Issue, day: Day, sessions: Session[], context: Context): number | undefined {
  if (!day.session) return undefined;
  const [next] = sessions.filter(({ name }) => name === 'afternoon' || day.session?.name === 'morning');
  if (next?.name !== day.session.name) endSession(issue, day, next, context);
  if (!next) return undefined;

  const { phase, untilMs } = phaseAt(next, context.nowMs);
  day.session = next;
  // A session that is put back after it has opened starts again with an auction.
  if (day.phase === 'open' && (phase === 'pre-open' || phase === 'closed')) {
    clearQuote(day, day.reference, context);
    awaitAuction(day);
  }
  enterPhase(day, next, phase, context);
  review(day, context);
  endBondSessionIfTraded(issue, context);
  return day.session && untilMs;
}

/** Holds the closing auction if the session has run its course, and expires the orders that end with it. */
function endSession(issue: Issue, day: Day, next: Session | undefined, context: Context): void {
  const session = day.session as Session;
  const isTrading = day.phase === 'open' || day.phase === 'closing-call';
  // BR 4: a session that is suspended just stops. Before `suspension-has-no-close`, it had a closing auction too.
  const hasRunItsCourse = context.nowMs >= session.closeMs || !inForce('suspension-has-no-close', context);
  if (isTrading && hasRunItsCourse && !day.halted && day.terms.kind !== 'bond')
    holdClosingAuction(day, session.name, context);
  if (!next) {
    const { quote, book } = day;
    const quoted = quote
      ? book
          .of(quote.side)
          .orders()
          .filter(({ price }) => !isBetter(quote.side, quote.price, price))
      : [];
    announceFormers(day, quoted, context);
  }
  clearQuote(day, day.reference, context);
  const ending = openOrdersOf(day).filter(
    ({ flags }) => !next || flags.condition === 'on-close' || flags.condition === 'funari',
  );
  expire(day, ending, context);
  enterPhase(day, session, 'closed', context);

  day.session = next;
  day.beforeOpening = true;
  awaitAuction(day);
  if (!next) closeDay(issue, day, context);
}

/** Closes a day whose end the issue missed in quarantine. It was halted, so there is no closing auction. */
export function closeMissedDay(issue: Issue, context: Context): void {
  const { day } = issue;
  if (day?.session && day.date < context.date) endSession(issue, day, undefined, context);
}

/** BR 2(1)(2): a bond's session lasts only until its one price. */
export function endBondSessionIfTraded(issue: Issue, context: Context): void {
  const { day } = issue;
  if (day?.terms.kind === 'bond' && day.session && !day.beforeOpening) endSession(issue, day, undefined, context);
}

function enterPhase(day: Day, session: Session, phase: Phase, context: Context): void {
  if (phase === day.phase) return;
  day.phase = phase;
  const referencePrice = formatPrice(day.reference);
  context.emit({
    type: 'phase.changed',
    at: context.at,
    symbol: day.symbol,
    phase,
    session: session.name,
    referencePrice,
  });
}
