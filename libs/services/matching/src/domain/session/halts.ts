import type { EventOf } from '@tachiai/contracts';
import type { Context } from '@tachiai/runtime';
import { awaitAuction } from '../auction/cohorts';
import { clearQuote } from '../auction/quote-display';
import { review } from '../auction/quotes';
import { type Halt, type Listing, openOrdersOf } from '../desk';
import { booksOf } from '../options/state';
import { expire } from '../orders/order-events';
import type { Issue } from '../state';
import { endOf } from '../trades/tape';

export type HaltEvent = EventOf<
  'halt.started' | 'halt.ended' | 'halt.entry-closed' | 'halt.entry-reopened' | 'halt.orders-voided'
>;

/** Applies a step of a halt to a set of halts. A market-wide halt and an issue's own may have the same id. */
export function trackHalt(halts: Map<string, Halt>, event: HaltEvent): void {
  const key = haltKey(event);
  const halt = halts.get(key);
  if (event.type === 'halt.started') halts.set(key, { reason: event.reason, only: event.only, closesEntry: false });
  else if (event.type === 'halt.ended') halts.delete(key);
  else if (halt && event.type !== 'halt.orders-voided')
    halts.set(key, { ...halt, closesEntry: event.type === 'halt.entry-closed' });
}

function haltKey({ symbol, haltId }: HaltEvent): string {
  return `${symbol === undefined ? 'market' : 'issue'} ${haltId}`;
}

export function isMarketWide(key: string): boolean {
  return key.startsWith('market ');
}

/** Records a step of a halt of an issue, or of one of its series, and voids the orders that it says to. */
export function noteHalt(issue: Issue, listing: Listing, event: HaltEvent, context: Context): void {
  trackHalt(listing.halts, event);
  const books = issue.options ? booksOf(issue.options).filter((book) => listing === issue || listing === book) : [];
  const only = listing.halts.get(haltKey(event))?.only;
  const stopped = [...(listing === issue ? [issue] : []), ...(only === 'off-auction' ? [] : books)];
  if (event.type === 'halt.started' && event.reason === 'possible-cancellation') {
    for (const each of stopped)
      each.stops.push({ atMs: context.nowMs, position: endOf(each.tape), only: each === issue ? only : undefined });
  }
  if (event.type !== 'halt.orders-voided' || only === 'off-auction') return;
  const day = listing === issue && only === undefined ? issue.day : undefined;
  for (const desk of day ? [day, ...books] : books) expire(desk, openOrdersOf(desk), context);
}

/**
 * BR 27: the book stops with the first of any overlapping halts, and starts again with the end of the last. BR 10(3)(2),
 * 12(2)(2), ER 5: the next price is an auction among simultaneous orders.
 */
export function announceHalt(issue: Issue, wasHalted: boolean, context: Context): void {
  const { symbol, day } = issue;
  const halt = haltOn(issue);
  if (day) {
    day.halted = halt !== undefined;
    day.entryClosed = isEntryClosed(issue);
  }
  if (halt && !wasHalted) {
    context.emit({ type: 'trading.halted', at: context.at, symbol, reason: halt.reason });
    if (!day) return;
    clearQuote(day, day.reference, context);
    awaitAuction(day);
  } else if (!halt && wasHalted) {
    context.emit({ type: 'trading.resumed', at: context.at, symbol });
    if (day) review(day, context);
  }
}

/** A halt that stops the issue's book; with `market`, one that stops the book or that market. */
export function haltOn({ halts }: Listing, market?: Halt['only']): Halt | undefined {
  for (const halt of halts.values()) if (halt.only === undefined || halt.only === market) return halt;
  return undefined;
}

export function isEntryClosed({ halts }: Listing, market?: Halt['only']): boolean {
  for (const { closesEntry, only } of halts.values())
    if (closesEntry && (only === undefined || only === market)) return true;
  return false;
}
