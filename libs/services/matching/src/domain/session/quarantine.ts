import { type Event, isOffAuctionMethod, underlyingOf } from '@tachiai/contracts';
import { Book } from '@tachiai/order-book';
import type { Context } from '@tachiai/runtime';
import { awaitAuction } from '../auction/cohorts';
import { clearQuote } from '../auction/quote-display';
import type { Desk } from '../desk';
import { reviewOptionHalts } from '../options/halts';
import { booksOf } from '../options/state';
import { expireOne } from '../orders/order-events';
import type { Issue, MatchingState } from '../state';
import { announceHalt, haltOn, isMarketWide } from './halts';

/** The key of matching's own halt. The halts service's keys all have a space. */
const QUARANTINE = 'quarantine';

export function issuesOn({ issues }: MatchingState, underlying: string): Issue[] {
  return [...issues.values()].filter(({ symbol }) => underlyingOf(symbol) === underlying);
}

/**
 * BR 27(4): after a fault the issue and its options are halted as for a system failure. A broken step may have left a book
 * half changed, so every open order expires and each book starts again empty. The trades that were published stand.
 */
export function stopIssue(issue: Issue, context: Context): void {
  const { day, options } = issue;
  const wasHalted = haltOn(issue) !== undefined;
  issue.halts.set(QUARANTINE, { reason: 'system-failure', only: undefined, closesEntry: true });
  for (const desk of [...(day ? [day] : []), ...(options ? booksOf(options) : [])]) emptyDesk(desk, context);
  if (day) {
    clearQuote(day, day.reference, context);
    awaitAuction(day);
  }
  announceHalt(issue, wasHalted, context);
  if (options) reviewOptionHalts(issue, options, context);
}

/** The issue has missed any market-wide halt that began or ended meanwhile. It reopens by auction (BR 12(2)(2)). */
export function resumeIssue({ marketHalts }: MatchingState, issue: Issue, context: Context): void {
  for (const key of issue.halts.keys()) if (key === QUARANTINE || isMarketWide(key)) issue.halts.delete(key);
  for (const [key, halt] of marketHalts) issue.halts.set(key, halt);
  announceHalt(issue, true, context);
  if (issue.options) reviewOptionHalts(issue, issue.options, context);
}

/** OA 7: an off-auction trade that was agreed as the quarantine began is refused, as at any halt. */
export function refuseOffAuction(event: Event, { at }: Context): Event | undefined {
  if (event.type !== 'trade.agreed' || !isOffAuctionMethod(event.method)) return undefined;
  return { ...event, type: 'trade.refused', at };
}

function emptyDesk(desk: Desk, context: Context): void {
  Object.assign(desk, { book: new Book(), held: new Set() });
  for (const order of desk.orders.unended()) {
    order.level = order.seat = undefined;
    // The step may have taken a quantity out of the book without booking its trade.
    order.open ||= Math.max(0, order.enteredQuantity - order.filled);
    if (order.open > 0) expireOne(desk, order, context);
    else desk.orders.end(order, (context.nowMs - desk.startMs) | 0);
  }
}
