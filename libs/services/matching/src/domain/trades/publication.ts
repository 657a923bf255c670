import { type EventOf, toPrice } from '@tachiai/contracts';
import { type Instrument, publicationMs, valueOf } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import type { Issue } from '../state';

/** OA 9: a negotiated trade is made public at once, or later if it is large. */
export function publishNegotiated(
  issue: Issue,
  trade: Omit<EventOf<'trade.published'>, 'type' | 'at'>,
  context: Context,
): void {
  const { calendar, instruments } = context.reference;
  const value = valueOf((instruments.get(issue.symbol) as Instrument).listing, toPrice(trade.price), trade.quantity);
  issue.unpublished.push({ trade, dueMs: publicationMs(calendar, value, context.nowMs) });
  publishDue(issue, context);
}

export function publishDue(issue: Issue, context: Context): void {
  for (const { trade, dueMs } of issue.unpublished) {
    if (dueMs <= context.nowMs) context.emit({ type: 'trade.published', at: context.at, ...trade });
  }
  issue.unpublished = issue.unpublished.filter(({ dueMs }) => dueMs > context.nowMs);
}
