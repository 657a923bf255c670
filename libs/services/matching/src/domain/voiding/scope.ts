import { inForce, isOffAuctionMethod, parseInstant, type Scope, type Subject } from '@tachiai/contracts';
import { settlementDueOn } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import type { Listing, Stop } from '../desk';
import { withoutFinal } from '../options/voiding';
import type { Issue, NamedOrder } from '../state';
import type { TapeEntry } from '../store/trade-table';
import { entriesOf, timeMsOf } from '../trades/tape';
import { type OrderSubject, publicationOf, resolve, tradesOf } from './order-names';
import { latestUseOf, stoppedMsOf } from './superseded';

/** What a cancellation of a subject would do. */
export interface Finding {
  /** The order that the subject names, from `case-names-day` on. */
  readonly order?: NamedOrder;
  /** The standing trades that it would void, oldest first. */
  readonly trades: TapeEntry[];
  /** ER 9(1): the halt or the publication, whichever came first. */
  readonly stoppedMs: number | undefined;
  /** Nothing while later trades would still join the scope. */
  readonly untilMs: number | undefined;
}

export function scopeOf(issue: Issue, listing: Listing, subject: Subject, context: Context): Finding {
  const found = 'orderId' in subject ? scopeOfOrder(issue, listing, subject, context) : scopeOfPeriod(listing, subject);
  // A strategy's stock leg stands once the day of its option legs has ended, and an exercise is no order's trade.
  const canBeVoided = (entry: TapeEntry): boolean =>
    entry.method !== 'exercise' &&
    (entry.method !== 'strategy' || entry.date === issue.options?.date) &&
    !hasSettled(listing, entry, context);
  return { ...found, trades: withoutFinal(issue, listing.tape, found.trades.filter(canBeVoided), context) };
}

export function summaryOf(trades: readonly TapeEntry[]): Scope {
  return { tradeCount: trades.length, firstTradeId: trades[0]?.id, lastTradeId: trades.at(-1)?.id };
}

/** A halt may reach matching between the last approval and its order, and the trades that it adds were never approved. */
export function withinApproved(trades: TapeEntry[], approved: Scope | undefined): TapeEntry[] {
  if (!approved) return trades;
  const [date = '', number] = (approved.lastTradeId ?? '').split(':').slice(-2);
  return trades.filter((trade) => trade.date < date || (trade.date === date && trade.number <= Number(number)));
}

/** A trade can be cancelled on its own day, and afterwards until the day that it settles. */
function hasSettled({ symbol }: Listing, entry: TapeEntry, context: Context): boolean {
  if (entry.date === context.date || !inForce('unsettled-trades-kept', context)) return false;
  const { method, settlementDate, originalTradeDate, date: tradeDate } = entry;
  const trade = { symbol, method, tradeDate, settlementDate, originalTradeDate };
  return settlementDueOn(context.reference, trade) <= context.date;
}

/** BR 13(2): the trades that the exchange names. */
function scopeOfPeriod({ tape }: Listing, subject: Exclude<Subject, OrderSubject>): Finding {
  const [fromMs, untilMs] = [parseInstant(subject.from), parseInstant(subject.until)];
  const trades = entriesOf(tape).filter(
    (entry) => !entry.voided && timeMsOf(entry) >= fromMs && timeMsOf(entry) < untilMs,
  );
  return { trades, stoppedMs: untilMs, untilMs };
}

/** ER 10, OA 6-7: every trade in the issue from the order's first fill to the halt, or to the publication if there was no halt. */
function scopeOfOrder(issue: Issue, listing: Listing, subject: OrderSubject, context: Context): Finding {
  const { tape, stops } = listing;
  const { order, first, publication } = inForce('case-names-day', context)
    ? useNamedBy(issue, listing, subject)
    : latestUseOf(listing, subject);
  if (!first) return { order, trades: [], stoppedMs: undefined, untilMs: undefined };

  const entries = entriesOf(tape);
  const start = startOfAuction(
    entries,
    entries.findIndex(({ date, number }) => date === first.date && number === first.number),
  );
  const isOffAuction = isOffAuctionMethod(first.method);
  const follows = (stop: Stop | undefined): stop is Stop => stop !== undefined && stop.position > tape.dropped + start;
  const halts = stops.filter(follows);
  const end =
    halts.find(({ only }) => only === undefined || (isOffAuction && only === 'off-auction')) ??
    [publication].find(follows);
  const trades = entries
    .slice(start, end && end.position - tape.dropped)
    .filter(
      ({ voided, method }) => !voided && method !== 'restoration' && (!isOffAuction || isOffAuctionMethod(method)),
    );
  const stoppedMs = inForce('application-window', context)
    ? firstStopMs(halts, publication)
    : stoppedMsOf(halts, [publication].find(follows), end);
  return { order, trades, stoppedMs, untilMs: end?.atMs };
}

function useNamedBy(
  issue: Issue,
  listing: Listing,
  subject: OrderSubject,
): { order?: NamedOrder; first?: TapeEntry; publication?: Stop } {
  const order = resolve(issue, listing, subject);
  return order ? { order, first: tradesOf(listing, order)[0], publication: publicationOf(listing, order) } : {};
}

/** ER 9(1)(1), OA 6-6(1): the hour for applying runs from a halt of either market, or from the publication. */
function firstStopMs(halts: readonly Stop[], publication: Stop | undefined): number | undefined {
  const stops = [...halts.filter(({ only }) => only !== 'options'), ...(publication ? [publication] : [])];
  return stops.length === 0 ? undefined : Math.min(...stops.map(({ atMs }) => atMs));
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
