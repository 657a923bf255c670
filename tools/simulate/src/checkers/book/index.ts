import { type Envelope, isBookMethod, parseInstant, partitionOf, symbolOf, toPrice } from '@tachiai/contracts';
import type { History } from '../../history';
import { Listings } from '../../tables';
import type { Tally } from '../../tally';
import { Breach, type Checker, insist, sumOf } from '../checker';
import { adoptionsOf, revisionAt } from '../revisions';
import { auctions } from './auctions';
import { continuous } from './continuous';
import { beginClose, follow, followMatch } from './follow';
import { limits } from './limits';
import { type BookCheck, Day, type Match, type Trade } from './model';
import { priority } from './priority';
import { quantities } from './quantities';

const CHECKS: readonly BookCheck[] = [quantities, limits, continuous, auctions, priority];

/** Follows each listed issue through matching's events, and holds every step to the rules of the book. */
export const checkBooks: Checker = (history, met) => {
  const listings = new Listings();
  for (const { message } of history.journalsOf('reference-data').flat()) listings.apply(message);
  for (const symbol of listings.symbols)
    checkIssue(recordsOf(history, symbol), suspensionsOf(history, symbol), listings, met);
};

type IsSuspension = (record: Envelope) => boolean;

/** BR 4: from revision 1, a session that ends because the timetable has just changed has no closing auction. */
function suspensionsOf(history: History, symbol: string): IsSuspension {
  const partition = partitionOf(symbol, history.log.partitions);
  const changes = history.heardBy('matching', partition, 'hours.changed', 'calendar.closed');
  const adoptions = adoptionsOf(history, 'matching', partition);
  return ({ cause = 0, message: { at } }) =>
    changes.some(({ offset, event }) => offset === cause && event.at <= at) &&
    revisionAt(adoptions, cause, parseInstant(at)) > 0;
}

/** A flag may come between the trades of one match, and neither it nor a rejection changes the book. */
function recordsOf(history: History, symbol: string): Envelope[] {
  const ignored = ['order.flagged', 'command.rejected'];
  const records = history.journalsOf('matching').flat();
  return records.filter(({ message }) => symbolOf(message) === symbol && !ignored.includes(message.type));
}

function checkIssue(records: readonly Envelope[], isSuspension: IsSuspension, listings: Listings, met: Tally): void {
  let day: Day | undefined;
  let halted = false;
  for (let index = 0; index < records.length;) {
    const record = records[index] as Envelope;
    const { message: event, cause } = record;
    if (event.type === 'day.opened') day = new Day(event, listings.termsOn(event.symbol, event.date), halted);
    if (event.type === 'trading.halted' || event.type === 'trading.resumed') halted = event.type === 'trading.halted';
    const match = matchAt(records, index);
    insist(day || !match, 'A trade was made before any day had opened', event);
    try {
      if (day && !day.isClosing && day.terms.kind !== 'bond' && startsClose(day, records, index))
        checkClose(day, match, isSuspension(record), met);
      if (day) checkStep(day, record, match, met);
      index += match?.trades.length ?? 1;
      if (day && records[index]?.cause !== cause) for (const check of CHECKS) check.onRest?.(day);
    } catch (error) {
      if (error instanceof Breach) error.message += `\n  at ${JSON.stringify(event)}`;
      throw error;
    }
  }
}

function checkClose(day: Day, match: Match | undefined, isSuspended: boolean, met: Tally): void {
  if (isSuspended) return insist(!match, 'A suspended session had a closing auction', match);
  beginClose(day);
  for (const check of CHECKS) check.onClose?.(day, match, met);
}

function checkStep(day: Day, record: Envelope, match: Match | undefined, met: Tally): void {
  if (match) {
    for (const check of CHECKS) check.onMatch?.(day, match, met);
    return followMatch(day, match);
  }
  for (const check of CHECKS) check.onEvent?.(day, record.message, met);
  follow(day, record);
}

/** True if the next change of phase ends a running session, in the same step as this event. */
function startsClose({ phase }: Day, records: readonly Envelope[], index: number): boolean {
  if (phase !== 'open' && phase !== 'closing-call') return false;
  for (let next = index; isSameStep(records[index], records[next]); next++) {
    const event = records[next]?.message;
    if (event?.type === 'phase.changed') return event.phase === 'closed';
  }
  return false;
}

function matchAt(records: readonly Envelope[], index: number): Match | undefined {
  const first = records[index]?.message;
  if (first?.type !== 'trade.executed' || !isBookMethod(first.method)) return undefined;
  const trades: Trade[] = [];
  for (let next = index; isSameStep(records[index], records[next]); next++) {
    const event = records[next]?.message;
    if (event?.type !== 'trade.executed' || event.method !== first.method || event.price !== first.price) break;
    trades.push(event);
  }
  const quantity = sumOf(trades, (trade) => trade.quantity);
  return { method: first.method as Match['method'], price: toPrice(first.price), quantity, trades };
}

function isSameStep(one: Envelope | undefined, other: Envelope | undefined): boolean {
  return other !== undefined && one?.cause === other.cause && one?.message.at === other.message.at;
}
