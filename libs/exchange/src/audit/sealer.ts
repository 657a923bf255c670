import type { KeyObject } from 'node:crypto';
import {
  addDays,
  dateOf,
  DECIDERS,
  decodeInboxRecord,
  inboxOf,
  type IsoDate,
  journalOf,
  parseInstant,
} from '@tachiai/contracts';
import { nameOf, type StoredRecord, type Stream, streamsOf } from '@tachiai/log';
import { UserError } from '../user-error';
import { nextHead, NO_HASH } from './chain';
import { Cursor } from './cursor';
import { hashOf, isSigned, type Seal, type SealedStream, signSeal } from './seal';
import { readSeal, sealFilesIn } from './seal-files';
import { everyStreamOf, type Source } from './source';

/** The seal that the next one follows. Read it before the source is opened, so that it lies within the source. */
export function lastSealIn(folder: string): Seal | undefined {
  const path = sealFilesIn(folder).at(-1);
  if (path === undefined) return undefined;
  const seal = readSeal(path);
  if (!isSigned(seal)) throw new UserError(`${path} does not match its signature. Restore the published seal.`);
  return seal;
}

export interface Sealing {
  readonly key: KeyObject;
  readonly last: Seal | undefined;
  /** The last day that is known to have ended. A later one has too, if the log has events from the day after it. */
  readonly through: IsoDate;
}

/** A seal for each ended day that has events and comes after `last`. It reads only the records that `last` leaves. */
export async function* newSeals(source: Source, { key, last, through }: Sealing): AsyncGenerator<Seal> {
  checkExtends(source, last);
  const pairs = DECIDERS.flatMap((service) =>
    streamsOf(source, inboxOf(service)).map((inbox) => ({
      inbox: new Chain(source, inbox, last),
      journal: new Chain(source, { topic: journalOf(service), partition: inbox.partition }, last),
    })),
  );
  const chains = pairs.flatMap(({ inbox, journal }) => [inbox, journal]);
  const lastEnded = [through, ...(await daysBeforeLastEvents(source))].sort().at(-1) as IsoDate;
  try {
    for (let previous = last; ;) {
      const firstDates = await Promise.all(pairs.map(({ journal }) => journal.nextDate()));
      const [first] = firstDates.filter((date) => date !== undefined).sort();
      if (first === undefined) return;
      // An event that was written after its day was sealed goes into the next seal.
      const date = previous && first <= previous.date ? addDays(previous.date, 1) : first;
      if (date > lastEnded) return;
      for (const { inbox, journal } of pairs) await inbox.extend(date, await journal.extend(date, -1));
      const streams = chains.map(({ sealed }) => ({ ...sealed }));
      previous = signSeal({ date, previous: previous ? hashOf(previous) : NO_HASH, streams }, key);
      yield previous;
    }
  } finally {
    for (const { cursor } of chains) await cursor.close();
  }
}

/** One stream's hash chain, carried on from a seal. */
class Chain {
  readonly sealed: SealedStream;
  readonly cursor: Cursor;

  constructor(source: Source, stream: Stream, last: Seal | undefined) {
    const before = last?.streams.find((each) => nameOf(each as Stream) === nameOf(stream));
    this.sealed = { ...stream, records: before?.records ?? 0, head: before?.head ?? NO_HASH };
    this.cursor = new Cursor(source.read(stream, this.sealed.records));
  }

  async nextDate(): Promise<IsoDate | undefined> {
    const record = this.cursor.current ?? (await this.cursor.refill());
    return record && (factsOf(record).date ?? dateOf(0));
  }

  /**
   * Takes the records up to the first that is dated after `date`, and returns the highest `cause` among them. It takes
   * those up to `leastOffset` whatever their dates, since a command that was refused may claim any time.
   */
  async extend(date: IsoDate, leastOffset: number): Promise<number> {
    const { cursor, sealed } = this;
    let lastCause = -1;
    for (let record; (record = cursor.current ?? (await cursor.refill())); cursor.advance()) {
      const facts = record.offset > leastOffset ? factsOf(record) : {};
      if (facts.date !== undefined && facts.date > date) break;
      lastCause = Math.max(lastCause, facts.cause ?? -1);
      sealed.head = nextHead(sealed.head, record.value);
      sealed.records++;
    }
    return lastCause;
  }
}

function factsOf({ value }: StoredRecord): { date?: IsoDate; cause?: number } {
  const record = decodeInboxRecord(value);
  if (typeof record === 'string') return {};
  const timeMs = parseInstant((record.message as { at?: unknown }).at);
  return { date: Number.isNaN(timeMs) ? undefined : dateOf(timeMs), cause: record.cause };
}

async function daysBeforeLastEvents(source: Source): Promise<IsoDate[]> {
  const days: IsoDate[] = [];
  for (const journal of everyStreamOf(source).filter(({ topic }) => topic.endsWith('.events'))) {
    for await (const records of source.read(journal, Math.max(0, source.lengthOf(journal) - 1))) {
      const { date } = factsOf(records.at(-1) as StoredRecord);
      if (date !== undefined) days.push(addDays(date, -1));
    }
  }
  return days;
}

function checkExtends(source: Source, last: Seal | undefined): void {
  const short = last?.streams.find((sealed) => sealed.records > source.lengthOf(sealed as Stream));
  if (!last || !short) return;
  throw new UserError(
    `The seal of ${last.date} covers ${short.records} records of ${nameOf(short as Stream)}, and the log has ` +
      `${source.lengthOf(short as Stream)}. These seals are another log's, or records are lost.`,
  );
}
