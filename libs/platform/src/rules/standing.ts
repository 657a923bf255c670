import { changesAfter, NEWEST_REVISION } from '@tachiai/contracts';
import { activationAfter, type Reference, revisionAt } from '@tachiai/rulebook';
import type { Directory } from '../http/directory';
import type { RulesStanding } from './standing-schema';

export function standingOf(reference: Reference, nowMs: number): RulesStanding {
  // The log's time may be ahead of this clock, and an activation that took effect at once has applied whatever the clock says.
  const timeMs = Math.max(nowMs, ...reference.activations.map(({ at }) => Date.parse(at)));
  const [revision, next] = [revisionAt(reference, timeMs), activationAfter(reference, timeMs)];
  return {
    revision,
    newest: NEWEST_REVISION,
    pending: next && { revision: next.revision, from: next.from },
    knownFaults: changesAfter(revision).map(({ adds: _adds, ...fault }) => fault),
  };
}

/** For an operator: the faults that the exchange still has, and what ends them. Nothing if it has none. */
export function warningOf({ reference, hasEvents }: Directory, nowMs: number): string | undefined {
  const { revision, newest, pending, knownFaults } = standingOf(reference, nowMs);
  if (!hasEvents || knownFaults.length === 0) return undefined;
  const remedy =
    pending?.revision === newest
      ? `Revision ${newest} applies from ${pending.from}, and mends them.`
      : `Run tachiai upgrade to activate revision ${newest}, which mends them.`;
  return [
    `This exchange runs revision ${revision} of the rules, which has ${knownFaults.length} known faults:`,
    ...knownFaults.map(({ name, rule, fault }) => `  ${name}: ${fault}${rule ? ` (${rule})` : ''}`),
    remedy,
  ].join('\n');
}
