import { changesAfter, Count, Instant, NEWEST_REVISION } from '@tachiai/contracts';
import { activationAfter, type Reference, revisionAt } from '@tachiai/rulebook';
import { z } from 'zod';

export const RulesStanding = z.object({
  revision: Count.describe('The revision that applies now.'),
  newest: Count.describe('The newest that this release knows.'),
  pending: z.object({ revision: Count, from: Instant }).optional().describe('An activation that has yet to apply.'),
  knownFaults: z
    .array(
      z.object({
        name: z.string().describe('Of the change that mends it.'),
        revision: Count.describe('The revision that has that change.'),
        rule: z.string().optional(),
        fault: z.string(),
        faultInJapanese: z.string(),
      }),
    )
    .describe('What the revision that applies now gets wrong.'),
});
export type RulesStanding = z.infer<typeof RulesStanding>;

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
export function warningOf({ revision, newest, pending, knownFaults }: RulesStanding): string | undefined {
  if (knownFaults.length === 0) return undefined;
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
