import { Count, Instant } from '@tachiai/contracts';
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
