import { addDays, formatPrice, inForce, type Phase, startOf } from '@tachiai/contracts';
import { checkBusinessDay, phaseAt, type Session, sessionsOn } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { openOrdersOf } from '../desk';
import { expire } from '../orders/order-events';
import type { Issue } from '../state';
import { dropBefore, renewOrderStore } from '../trades/tape';
import { closeWhenDue } from './lapse';
import { type Market, marketOf, referenceOf } from './market';
import { openBooks } from './opening';
import { booksOf, type OptionBook, type OptionClass } from './state';

/** OP 9: brings a class to where its own timetable says it should be. It has no closing auction. */
export function keepOptionSchedule(issue: Issue, options: OptionClass, context: Context): void {
  if (options.date < context.date) beginDay(options, context);
  const market = marketOf(issue, context);
  options.scheduleMs = Infinity;
  for (const book of options.series.values()) closeWhenDue(options, book, context);
  if (!market) return;

  const next = sessionsToday(context).find(({ closeMs }) => context.nowMs < closeMs);
  if (options.session && options.session.name !== next?.name) {
    for (const book of next ? [] : booksOf(options)) expire(book, openOrdersOf(book), context);
    enterPhase(market, options.session, 'closed');
  }
  options.session = next;
  if (!next) return;
  const { phase, untilMs } = phaseAt(next, context.nowMs);
  enterPhase(market, next, phase);
  openBooks(market);
  options.scheduleMs = Math.min(options.scheduleMs, untilMs);
}

/** BR 3(3): the underlying's day may have opened before matching heard that the day is closed. */
function sessionsToday(context: Context): readonly Session[] {
  const { reference, date } = context;
  const isClosed =
    inForce('dates-follow-calendar', context) && checkBusinessDay(reference.calendar, date) !== undefined;
  return isClosed ? [] : sessionsOn(reference, 'option', date);
}

function enterPhase(market: Market, session: Session, phase: Phase): void {
  const { options } = market;
  if (phase === options.phase) return;
  options.phase = phase;
  for (const book of booksOf(options)) {
    book.awaitsAuction = true;
    announcePhase(market, book, session);
  }
}

export function announcePhase(market: Market, book: OptionBook, { name: session }: Session): void {
  const { options, context } = market;
  const referencePrice = book.kind === 'series' ? formatPrice(referenceOf(market.day.basePrice, book)) : '0';
  context.emit({
    type: 'phase.changed',
    at: context.at,
    symbol: book.symbol,
    phase: options.phase,
    session,
    referencePrice,
  });
}

/** Premiums settle on the next business day, so a day's option trades can be cancelled only on that day. */
function beginDay(options: OptionClass, { date }: Context): void {
  options.date = date;
  options.packages = [];
  options.nextNumbers = new Map();
  for (const book of booksOf(options)) {
    dropBefore(book.tape, addDays(date, 1));
    book.publications.clear();
    Object.assign(book, { startMs: startOf(date), orders: renewOrderStore(book.tape), committed: 0, stops: [] });
    if (book.kind === 'series') book.priorPrice = book.lastPrice;
  }
}
