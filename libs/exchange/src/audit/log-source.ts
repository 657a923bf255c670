import { type Decider, DECIDERS, decodeInboxRecord, inboxOf, journalOf } from '@tachiai/contracts';
import { type Log, nameOf, type StoredRecord, type Stream, streamsOf } from '@tachiai/log';
import { groupOf } from '@tachiai/runtime';
import { UserError } from '../user-error';
import type { Source } from './source';

/** An offset for each stream, by its name. */
type Offsets = Map<string, number>;

/**
 * Takes a consistent cut of a log that may be growing. Each step sees the log later than the one before, so the marks
 * vouch only for outputs within the cut, and the inboxes hold the causes and the routed copies of the journals' records.
 */
export async function sourceOf(log: Log): Promise<Source> {
  const inboxes = DECIDERS.flatMap((service) =>
    streamsOf(log, inboxOf(service)).map((inbox) => ({ ...inbox, group: groupOf({ service }) })),
  );
  const journals = DECIDERS.flatMap((service) => streamsOf(log, journalOf(service)));
  const answered = await offsetsOf(inboxes, (inbox) => log.markOf(inbox.group, inbox));
  const journalEnds = await offsetsOf(journals, (journal) => log.end(journal));
  const ends = new Map([...journalEnds, ...(await cutInboxes(log, inboxes))]);
  const lengthOf = (stream: Stream): number => ends.get(nameOf(stream)) ?? 0;
  return {
    partitions: log.partitions,
    lengthOf,
    answeredOf: (inbox) => answered.get(nameOf(inbox)) ?? 0,
    read: (stream, from = 0) => readBetween(log, stream, from, lengthOf(stream)),
    placeOf: ({ topic, partition }, offset) => `${topic}, partition ${partition}, offset ${offset}`,
  };
}

/**
 * Services write to each other's inboxes, and Kafka cannot give every end at one instant. But there was an instant
 * between two rounds of asking, so the second round is trimmed until none of its records lacks its cause.
 */
async function cutInboxes(log: Log, inboxes: readonly Stream[]): Promise<Offsets> {
  const least = await offsetsOf(inboxes, (inbox) => log.end(inbox));
  const ends = await offsetsOf(inboxes, (inbox) => log.end(inbox));
  const routed: { inbox: string; offset: number; origin: string; cause: number }[] = [];
  for (const stream of inboxes) {
    const inbox = nameOf(stream);
    for await (const records of readBetween(log, stream, least.get(inbox) as number, ends.get(inbox) as number)) {
      for (const { offset, value } of records) {
        const record = decodeInboxRecord(value);
        if (typeof record === 'string' || record.cause === undefined) continue;
        const origin = nameOf({ topic: inboxOf(record.source as Decider), partition: record.partition });
        routed.push({ inbox, offset, origin, cause: record.cause });
      }
    }
  }
  const holds = (inbox: string, offset: number): boolean => offset < (ends.get(inbox) ?? Infinity);
  for (;;) {
    const orphan = routed.find(({ inbox, offset, origin, cause }) => holds(inbox, offset) && !holds(origin, cause));
    if (!orphan) return ends;
    ends.set(orphan.inbox, orphan.offset);
  }
}

async function offsetsOf<Each extends Stream>(
  streams: readonly Each[],
  ask: (stream: Each) => Promise<number>,
): Promise<Offsets> {
  return new Map(await Promise.all(streams.map(async (stream) => [nameOf(stream), await ask(stream)] as const)));
}

async function* readBetween(log: Log, stream: Stream, from: number, end: number): AsyncGenerator<StoredRecord[]> {
  if (from >= end) return;
  const reading = new AbortController();
  try {
    for await (const batch of log.read(stream, from, reading.signal)) {
      const isLast = (batch.at(-1) as StoredRecord).offset >= end - 1;
      yield isLast ? batch.filter(({ offset }) => offset < end) : batch;
      if (isLast) return;
    }
  } catch (error) {
    throw new UserError(`${nameOf(stream)} cannot be read: ${(error as Error).message}`);
  } finally {
    reading.abort();
  }
}
