import { type EventOf, toPrice } from '@tachiai/contracts';
import { type Instrument, publicationMs } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { yenValueOf } from '../orders/safeguards';
import type { Issue } from '../state';

/** OA 9: a negotiated trade is made public at once, or later if it is large. */
export function publishNegotiated(
  issue: Issue,
  trade: Omit<EventOf<'trade.published'>, 'type' | 'at'>,
  context: Context,
): void {
  const { reference, nowMs } = context;
  const { listing } = reference.instruments.get(issue.symbol) as Instrument;
  const value = yenValueOf(listing, toPrice(trade.price), trade.quantity, context);
  issue.unpublished.push({ trade, value, dueMs: publicationMs(reference.calendar, value, nowMs) });
  publishDue(issue, context);
}

export function publishDue(issue: Issue, context: Context): void {
  for (const { trade, dueMs } of issue.unpublished) {
    if (dueMs <= context.nowMs) context.emit({ type: 'trade.published', at: context.at, ...trade });
  }
  issue.unpublished = issue.unpublished.filter(({ dueMs }) => dueMs > context.nowMs);
}
