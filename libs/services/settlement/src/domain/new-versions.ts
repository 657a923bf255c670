import { inForce, type IsoDate, MINUTE_MS } from '@tachiai/contracts';
import type { Context } from '@tachiai/runtime';
import { publishSet } from './final-sets';
import { publishNets } from './netting';
import type { SettlementState } from './state';

/** Each version is a whole set, so a run of trades gives one a minute. No change waits for longer. */
const INTERVAL_MS = MINUTE_MS;

/** Notes that a date's figures have changed. Before `final-set-at-once`, its new version waited for the next netting. */
export function noteChange(state: SettlementState, date: IsoDate, context: Context): void {
  if (!state.sets.has(date) || !inForce('final-set-at-once', context)) return;
  state.outdated.add(date);
  state.reviseByMs = Math.min(state.reviseByMs, context.nowMs + INTERVAL_MS);
}

/** BR 13(3): gives clearing the nets and a new version of each final set that has changed. */
export function revise(state: SettlementState, context: Context): void {
  if (state.outdated.size === 0) return;
  publishNets(state, context, state.outdated);
  for (const date of [...state.outdated].sort()) publishSet(state, date, context);
  state.outdated.clear();
  state.revisedMs = context.nowMs;
  state.reviseByMs = Infinity;
}

/** As `revise`, for a change that members can make as often as they like. */
export function reviseUnlessRecent(state: SettlementState, context: Context): void {
  if (context.nowMs >= state.revisedMs + INTERVAL_MS) revise(state, context);
}
