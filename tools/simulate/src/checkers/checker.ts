import type { History } from '../history';
import type { Tally } from '../tally';

/** Throws at the first breach of its invariant. It may count the rare cases that it met. */
export type Checker = (history: History, met: Tally) => void;

/** Whether an event is late enough for a checker to judge it. */
export type Judged = (event: { readonly at: string }) => boolean;

/** Holds an invariant that revision 0 is known to break. */
export type RevisedChecker = (history: History, met: Tally, isJudged: Judged) => void;

export class Breach extends Error {}

export function insist(holds: unknown, invariant: string, evidence: unknown): asserts holds {
  if (!holds) throw new Breach(`${invariant}: ${JSON.stringify(evidence)}`);
}

export function sumOf<Item>(items: readonly Item[], valueOf: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + valueOf(item), 0);
}
