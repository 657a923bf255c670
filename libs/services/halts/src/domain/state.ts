import type { Event, EventOf, IsoDate } from '@tachiai/contracts';

export interface Halt {
  readonly imposed: EventOf<'halt.imposed'>;
  /** `undefined` once it has started. */
  startsMs: number | undefined;
  /** The day that its start is counted back from, unless the operator gave the start. */
  readonly drawDate: IsoDate | undefined;
  /** `Infinity` until its end is known. */
  endsMs: number;
  announced: EventOf<'halt.announced'> | undefined;
  entryClosed: boolean;
}

export interface HaltsState {
  /** The halts that have not ended. */
  readonly current: Map<string, Halt>;
  /** The first answer to each id that has been used, and each halt's end. */
  readonly answers: Map<string, Event>;
}

/** Ids are unique within an issue, or among market-wide commands. */
export function keyOf(kind: 'halt' | 'end' | 'alert' | 'resend', symbol: string | undefined, id: string): string {
  return `${kind}\n${symbol ?? ''}\n${id}`;
}

export function nextDueMs({ current }: HaltsState): number {
  let dueMs = Infinity;
  for (const { startsMs, endsMs } of current.values()) dueMs = Math.min(dueMs, startsMs ?? endsMs);
  return dueMs;
}
