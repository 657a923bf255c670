import type { Stream } from '@tachiai/log';
import type { FieldDifference } from '@tachiai/runtime';
import type { Source } from './source';

export interface Difference extends FieldDifference, Partial<Stream> {
  /** For a person: a file and a line, or a topic, a partition and an offset; or else a seal or a table. */
  readonly place: string;
  readonly offset?: number;
  readonly problem: string;
  /** The place of the inbox record that the expected record comes from. */
  readonly cause?: string;
}

/** The audit's finding, thrown from wherever it is made. */
export class DifferenceError extends Error {
  constructor(readonly difference: Difference) {
    super(`${difference.place}: ${difference.problem}`);
  }
}

export function differenceAt(
  source: Source,
  { topic, partition }: Stream,
  offset: number,
  details: Omit<Difference, 'place'>,
): DifferenceError {
  return new DifferenceError({
    place: source.placeOf({ topic, partition }, offset),
    topic,
    partition,
    offset,
    ...details,
  });
}

/** The difference that `work` finds, if it finds one. */
export async function differenceIn(work: () => Promise<unknown>): Promise<DifferenceError | undefined> {
  try {
    await work();
    return undefined;
  } catch (error) {
    if (error instanceof DifferenceError) return error;
    throw error;
  }
}
