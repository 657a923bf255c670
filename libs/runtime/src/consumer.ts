import { once } from 'node:events';
import type { Topic } from '@tachiai/contracts';
import type { Log, StoredRecord } from '@tachiai/log';

/** A member of a group that shares a topic's partitions: a machine, or a projection. */
export interface Consumer {
  readonly group: string;
  readonly topic: Topic;
  /** Called when this member gets a partition. The signal aborts when it loses it. */
  open(partition: number, signal: AbortSignal): Promise<Cursor>;
}

/** One consumer's work on one partition. */
export interface Cursor {
  /** The offset to read from. */
  readonly from: number;
  /** Aborts if the cursor has lost its place. The partition is then opened again. */
  readonly lost?: AbortSignal;
  take(records: readonly StoredRecord[]): Promise<void>;
  close?(): Promise<void>;
}

/** For a cursor that has stopped. It keeps its partition, so that the records wait unread. */
export async function untilAborted(signal: AbortSignal): Promise<void> {
  if (!signal.aborted) await once(signal, 'abort');
}

/** Feeds one partition to a cursor until the signal aborts or the cursor is lost. */
export async function feed(
  log: Log,
  topic: Topic,
  partition: number,
  cursor: Cursor,
  signal: AbortSignal,
): Promise<void> {
  const reading = new AbortController();
  const stop = (): void => reading.abort();
  for (const each of [signal, cursor.lost]) {
    if (each?.aborted) stop();
    each?.addEventListener('abort', stop);
  }
  try {
    for await (const records of log.read({ topic, partition }, cursor.from, reading.signal)) await cursor.take(records);
  } finally {
    signal.removeEventListener('abort', stop);
    await cursor.close?.();
  }
}
