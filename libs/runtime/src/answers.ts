import {
  type Event,
  formatInstant,
  formatPrice,
  parseInstant,
  type Refusal,
  type RefusalCode,
  refuse,
  toPrice,
  type Verdict,
} from '@tachiai/contracts';
import type { Context } from './machine';

/** The kinds of id that have a refusal for being taken. */
type IdKind<Code = RefusalCode> = Code extends `${infer Kind}-taken` ? Kind : never;

/** The event that records a command with the same fields, at the machine's time. */
export function eventFrom<Type extends Event['type'], Command extends { type: string; at: string }>(
  type: Type,
  command: Command,
  { at }: Context,
): Omit<Command, 'type'> & { type: Type } {
  const { type: _type, at: _at, ...fields } = command;
  return { type, at, ...fields } as unknown as Omit<Command, 'type'> & { type: Type };
}

/** A command's decimal, which may be a number or have trailing zeros, as events give it. */
export function decimalOf(value: string | number): string;
export function decimalOf(value: string | number | undefined): string | undefined;
export function decimalOf(value: string | number | undefined): string | undefined {
  return value === undefined ? undefined : formatPrice(toPrice(value));
}

/** A command's time, which may have any offset or none, as events give it. */
export function instantOf(value: string): string;
export function instantOf(value: string | undefined): string | undefined;
export function instantOf(value: string | undefined): string | undefined {
  return value === undefined ? undefined : formatInstant(parseInstant(value));
}

/**
 * Refuses a command whose id is taken. `first` is the event that answered the id's first use, and `again` the one that
 * this command would get. If they have the same terms, this is a retry, and the sender is given the first answer.
 */
export function duplicate(kind: IdKind, id: string, first: Event, again: Event): Refusal {
  return repeatOf(first, again) ?? refuse(`${kind}-taken`, { id, at: first.at });
}

/** Refuses a command only if it is a retry of the one that `first` answered. */
export function repeatOf(first: Event | undefined, again: Event): Verdict {
  if (!first || termsOf(first) !== termsOf(again)) return undefined;
  return { ...refuse('repeated', { at: first.at }), firstAnswer: first };
}

/** An event without its time and operator, in a form that doesn't depend on the order of its fields. */
function termsOf(event: Event): string {
  return JSON.stringify({ ...event, at: undefined, operator: undefined }, (_, value: unknown) => {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1)));
  });
}
