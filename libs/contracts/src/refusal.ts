import { z } from 'zod';
import { Id } from './fields';
import { command, event } from './message';
import { REFUSALS } from './refusals';

export const Reason = z.enum([
  'invalid',
  'unknown-member',
  'unknown-symbol',
  'unknown-order',
  'duplicate-id',
  'market-closed',
  'off-tick',
  'odd-lot',
  'outside-limits',
  'condition-unavailable',
  'short-sale-price',
  'halted',
  'outside-window',
  'below-threshold',
  'not-eligible',
  'over-cap',
  'same-operator',
  'position-limit',
]);
export type Reason = z.infer<typeof Reason>;

export type RefusalCode = keyof typeof REFUSALS;

const RefusalValue = z.union([z.string(), z.number(), z.array(z.union([z.string(), z.number()])).readonly()]);
export const RefusalValues = z.record(z.string(), RefusalValue);
export type RefusalValues = z.infer<typeof RefusalValues>;

type NamesIn<Sentence> = Sentence extends `${string}{${infer Name}}${infer Rest}` ? Name | NamesIn<Rest> : never;
type ValuesOf<Code extends RefusalCode> = Record<NamesIn<(typeof REFUSALS)[Code][1]>, z.infer<typeof RefusalValue>>;
/** The values may be left out if the sentence has none. */
type Details<Code extends RefusalCode> = [keyof ValuesOf<Code>] extends [never]
  ? [values?: Record<string, never>, rule?: string]
  : [values: ValuesOf<Code>, rule?: string];

export interface Refusal {
  readonly reason: Reason;
  readonly code: RefusalCode;
  readonly values: RefusalValues;
  /** What to change, with the numbers. */
  readonly message: string;
  /** The rulebook and article, as `BR 14(7)`. */
  readonly rule?: string;
  /** Set when the command repeats, term for term, one that was accepted: the event that answered it then. */
  readonly firstAnswer?: object;
}

/** A refusal, or nothing if the command may go ahead. Checks chain with `??`. */
export type Verdict = Refusal | undefined;

export function refuse<Code extends RefusalCode>(code: Code, ...[given, rule]: Details<Code>): Refusal {
  const [reason, sentence] = REFUSALS[code];
  const values: RefusalValues = {};
  // The values take the sentence's order, so that a journal's bytes do not depend on how a caller lists them.
  const message = sentence.replace(/\{(\w+)\}/g, (_, name: string) => {
    const value = (values[name] = (given as RefusalValues)[name] as RefusalValues[string]);
    return Array.isArray(value) ? value.join(', ') : String(value);
  });
  return { reason, code, values, message, rule };
}

export const ClockAdvance = command('clock.advance', 'Lets time pass, so that whatever is due happens.', {});

export const CommandRejected = event('command.rejected', 'A command was refused, and changed nothing.', {
  symbol: Id.optional(),
  command: z.unknown().describe('The command as it was sent.'),
  reason: Reason,
  code: z.string().optional().describe('From revision 1: a stable name for the sentence in `message`.'),
  values: RefusalValues.optional().describe("From revision 1: the sentence's values, by name."),
  message: z.string(),
  rule: z.string().optional(),
  firstAnswer: z.unknown().optional().describe('If the command is an exact repeat: the event that first answered it.'),
});
