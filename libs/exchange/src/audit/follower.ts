import { type Decider, decodeInboxRecord, encodeRecord, type Envelope, inboxOf } from '@tachiai/contracts';
import type { StoredRecord } from '@tachiai/log';
import { compareJson, differOnlyInBorrowedWords, quote } from '@tachiai/runtime';
import { Cursor } from './cursor';
import { type Difference, differenceAt, type DifferenceError } from './difference';
import type { Link } from './link';
import type { Repeats } from './repeats';
import type { Source } from './source';

/** Follows a link through its stream, and holds each record against the one that the replay wrote. */
export class Follower {
  /** How many of the link's records have matched. */
  matched = 0;
  /** How many of those were the same only apart from Node's or zod's wording. */
  reworded = 0;
  /** The offset of the next record, or the stream's length. */
  offset = 0;
  private readonly cursor: Cursor;
  private readonly isJournal: boolean;

  constructor(
    private readonly source: Source,
    private readonly link: Link,
    records: AsyncIterable<StoredRecord[]>,
    private readonly repeats?: Repeats,
  ) {
    this.cursor = new Cursor(records);
    this.isJournal = link.stream.topic.endsWith('.events');
  }

  /** The usual case, which needs no parsing and no waiting. If this says no, `match` decides. */
  matchAtOnce(value: string): boolean {
    if (this.cursor.current?.value !== value) return false;
    this.matched++;
    this.advance();
    return true;
  }

  /** False if the stream has ended. Throws if the link's next record is another. */
  async match(expected: Envelope): Promise<boolean> {
    const value = encodeRecord(expected);
    const found = await this.next();
    if (!found) return false;
    if (this.matchAtOnce(value)) return true;
    if (differOnlyInBorrowedWords(found.value, value)) {
      this.reworded++;
      return this.matchAtOnce(found.value);
    }
    const comparison = compareJson(found.value, value);
    const problem =
      comparison.field === 'seq'
        ? `The next record from ${this.sender} is ${expected.message.type}, and it is not here: a record was dropped or moved.`
        : `The record is not the ${expected.message.type} that ${this.sender} writes in the replay.`;
    throw this.difference({ problem, ...comparison, cause: this.causeOf(expected) });
  }

  /** Throws if the link has any record left. */
  async end(): Promise<void> {
    const found = await this.next();
    if (found) {
      throw this.difference({ problem: `In the replay, ${this.sender} never writes this.`, found: quote(found.value) });
    }
  }

  /** The difference for a record that the stream ends without. */
  missing(expected: Envelope, why: string): DifferenceError {
    const problem = `The stream ends without this ${expected.message.type} from ${this.sender}, although ${why}.`;
    return this.difference({ problem, expected: quote(encodeRecord(expected)), cause: this.causeOf(expected) });
  }

  close(): Promise<void> {
    return this.cursor.close();
  }

  private get sender(): string {
    return this.link.writer.source;
  }

  /** Passes over repeats, and in an inbox over other writers' records. */
  private async next(): Promise<StoredRecord | undefined> {
    const { cursor, link } = this;
    for (let stored; (stored = cursor.current ?? (await cursor.refill())); this.advance()) {
      const record = decodeInboxRecord(stored.value);
      if (typeof record === 'string' || record.source !== this.sender || record.partition !== link.writer.partition) {
        if (this.isJournal) return stored;
      } else if (record.seq > this.matched) return stored;
      else await this.repeats?.add(stored, record);
    }
    return undefined;
  }

  private advance(): void {
    this.cursor.advance();
    this.offset++;
  }

  private causeOf({ source, partition, cause = 0 }: Envelope): string {
    return this.source.placeOf({ topic: inboxOf(source as Decider), partition }, cause);
  }

  private difference(details: Omit<Difference, 'place'>): DifferenceError {
    return differenceAt(this.source, this.link.stream, this.offset, details);
  }
}
