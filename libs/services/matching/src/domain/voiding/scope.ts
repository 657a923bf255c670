import { isOffAuctionMethod, parseInstant, type Subject } from '@tachiai/contracts';
import { orderKey } from '@tachiai/order-book';
import type { Context } from '@tachiai/runtime';
import type { Listing, Stop } from '../desk';
import { withoutFinal } from '../options/voiding';
import type { Trader } from '../orders/order';
import type { Issue } from '../state';
import type { TapeEntry } from '../store/trade-table';
import { entriesOf, type Tape, timeMsOf } from '../trades/tape';

type Named = Extract<Subject, { orderId: string }>;

export interface Scope {
  /** The standing trades that a cancellation would void, oldest first. */
  readonly trades: TapeEntry[];
  /** The halt or the publication, whichever came first. */
  readonly stoppedMs: number | undefined;
  readonly untilMs: number | undefined;
}

export function isNamed(trader: Trader, { member, orderId }: Named): boolean {
  return trader.orderId === orderId && trader.member === member;
}

/** An order's trades, void or not. An id may be used again on another day, and then its latest use is meant. */
export function tradesOf(tape: Tape, order: Named): TapeEntry[] {
  return among(entriesOf(tape), order);
}

function among(entries: readonly TapeEntry[], order: Named): TapeEntry[] {
  const trades = entries.filter(
    ({ buyer, seller, method }) => method !== 'restoration' && (isNamed(buyer, order) || isNamed(seller, order)),
  );
  return trades.filter(({ date }) => date === trades.at(-1)?.date);
}

export function scopeOf(issue: Issue, listing: Listing, subject: Subject, context: Context): Scope {
  const scope = 'orderId' in subject ? scopeOfOrder(listing, subject) : scopeOfPeriod(listing, subject);
  // A strategy's stock leg stands once the day of its option legs has ended, and an exercise is no order's trade.
  const canBeVoided = ({ method, date }: TapeEntry): boolean =>
    method !== 'exercise' && (method !== 'strategy' || date === issue.options?.date);
  return { ...scope, trades: withoutFinal(issue, listing.tape, scope.trades.filter(canBeVoided), context) };
}

/** BR 13(2): the trades that the exchange names. */
function scopeOfPeriod({ tape }: Listing, subject: Exclude<Subject, Named>): Scope {
  const [fromMs, untilMs] = [parseInstant(subject.from), parseInstant(subject.until)];
  const trades = entriesOf(tape).filter(
    (entry) => !entry.voided && timeMsOf(entry) >= fromMs && timeMsOf(entry) < untilMs,
  );
  return { trades, stoppedMs: untilMs, untilMs };
}

/** ER 10, OA 6-7: every trade in the issue from the order's first fill to the halt, or to the publication if there was no halt. */
function scopeOfOrder({ tape, stops, publications }: Listing, order: Named): Scope {
  const entries = entriesOf(tape);
  const [first] = among(entries, order);
  if (!first) return { trades: [], stoppedMs: undefined, untilMs: undefined };
  const start = startOfAuction(entries, entries.indexOf(first));
  const isOffAuction = isOffAuctionMethod(first.method);
  const follows = (stop: Stop | undefined): stop is Stop => stop !== undefined && stop.position > tape.dropped + start;
  const halts = stops.filter(follows);
  const publication = [publications.get(orderKey(order))].find(follows);
  const end = halts.find(({ only }) => only === undefined || (isOffAuction && only === 'off-auction')) ?? publication;

  const stoppedMs = Math.min(halts[0]?.atMs ?? Infinity, publication?.atMs ?? Infinity);
  const trades = entries
    .slice(start, end && end.position - tape.dropped)
    .filter(
      ({ voided, method }) => !voided && method !== 'restoration' && (!isOffAuction || isOffAuctionMethod(method)),
    );
  return { trades, stoppedMs: end && stoppedMs, untilMs: end?.atMs };
}

/** The trades of one auction are made at one instant, however they were paired. */
function startOfAuction(entries: readonly TapeEntry[], index: number): number {
  const { method, price, date, timeMs } = entries[index] as TapeEntry;
  const isSame = (entry: TapeEntry | undefined): boolean =>
    entry?.method === 'auction' && entry.price === price && entry.date === date && entry.timeMs === timeMs;
  let start = index;
  while (method === 'auction' && isSame(entries[start - 1])) start--;
  return start;
}
