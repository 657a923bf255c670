import { decodeRecord, encodeRecord, type Envelope } from '@tachiai/contracts';
import type { Log, StoredRecord, Stream } from '@tachiai/log';
import { differOnlyInBorrowedWords } from './borrowed-words';
import { compareJson, type FieldDifference, quote } from './json-difference';

/** A replay does not give the journal that the log holds. Going on would write another history under its numbers. */
export class ReplayDifference extends Error {
  /** The record and the field, without their values, which may name a member. */
  readonly place: string;

  constructor(
    { topic, partition }: Stream,
    offset: number,
    problem: string,
    readonly details: FieldDifference = {},
  ) {
    const { field, found, expected } = details;
    const place = `${topic}, partition ${partition}, offset ${offset}${field === undefined ? '' : `, field ${field}`}`;
    const values = [found && `The log has ${found}.`, expected && `The replay gives ${expected}.`].filter(Boolean);
    super([`The replay differs at ${place}: ${problem}.`, ...values].join(' '));
    this.place = place;
  }
}

/** How far the log had come. The mark is read first, so the journal holds every event that the mark vouches for. */
export interface Extent {
  /** The outputs of the inbox records before this offset are in the log. */
  readonly writtenOffset: number;
  readonly journalEnd: number;
}

/** Holds the events of a recovering machine, or of a standby, against those that its journal already has. */
export class ReplayCheck {
  private expected: Envelope[] = [];
  private stored: StoredRecord[] = [];
  private index = 0;
  /** The offset of the next journal record to look at. */
  private offset: number;
  private reading: { readonly batches: AsyncIterator<StoredRecord[]>; readonly ending: AbortController } | undefined;

  constructor(
    private readonly log: Log,
    readonly journal: Stream,
    /** The number of the last event that needs no check. */
    private seq: number,
    public extent: Extent,
  ) {
    // Repeats only push a record later, so the next number is at this offset or after it.
    this.offset = seq;
  }

  /** Takes each event that the machine publishes, in order. */
  expect(record: Envelope): void {
    this.expected.push(record);
  }

  /** True once a machine that has come this far has nothing left to be held against. */
  isOver(takenOffset: number): boolean {
    return this.offset >= this.extent.journalEnd && takenOffset >= this.extent.writtenOffset;
  }

  /**
   * Compares what the inbox records before `takenOffset` have led to. Throws a `ReplayDifference`, or the signal's
   * reason; after the second, a later call takes up where this one stopped.
   */
  async compare(takenOffset: number, signal: AbortSignal): Promise<void> {
    const { journal, extent } = this;
    if (this.offset > extent.journalEnd) {
      throw new ReplayDifference(journal, extent.journalEnd, `the journal ends, but once had ${this.seq} events`);
    }
    for (const record of this.expected) {
      if (record.seq <= this.seq) continue;
      const value = encodeRecord(record);
      const found =
        this.offset < extent.journalEnd && this.stored[this.index]?.value === value
          ? this.stored[this.index]
          : await this.next(signal);
      if (found) this.match(found, record, value);
      else if ((record.cause as number) < extent.writtenOffset) {
        const problem = `the journal ends without this ${record.message.type}`;
        throw new ReplayDifference(journal, this.offset, problem, { expected: quote(value) });
      }
      this.seq = record.seq;
    }
    this.expected = [];
    const extra = await this.next(signal);
    const record = extra && decodeRecord(extra.value);
    if (extra && (typeof record === 'string' || (record?.cause ?? 0) < takenOffset)) {
      throw new ReplayDifference(journal, extra.offset, 'the machine does not write this', {
        found: quote(extra.value),
      });
    }
  }

  close(): void {
    this.reading?.ending.abort();
    this.reading = undefined;
  }

  private match(found: StoredRecord, { message }: Envelope, value: string): void {
    if (found.value !== value && !differOnlyInBorrowedWords(found.value, value)) {
      const problem = `the record is not the ${message.type} that the machine writes`;
      throw new ReplayDifference(this.journal, found.offset, problem, compareJson(found.value, value));
    }
    this.advance();
  }

  /** The next record that is not a repeat, as far as the journal went. */
  private async next(signal: AbortSignal): Promise<StoredRecord | undefined> {
    for (; this.offset < this.extent.journalEnd; this.advance()) {
      while (this.index >= this.stored.length) await this.refill(signal);
      const stored = this.stored[this.index] as StoredRecord;
      const record = decodeRecord(stored.value);
      if (typeof record === 'string' || record.seq > this.seq) return stored;
    }
    return undefined;
  }

  private advance(): void {
    this.index++;
    this.offset++;
  }

  private async refill(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    if (!this.reading) {
      const ending = new AbortController();
      const batches = this.log.read(this.journal, this.offset, ending.signal)[Symbol.asyncIterator]();
      this.reading = { batches, ending };
    }
    const close = (): void => this.close();
    signal.addEventListener('abort', close);
    const next = await this.reading.batches.next().finally(() => signal.removeEventListener('abort', close));
    if (next.done) this.close();
    else [this.stored, this.index] = [next.value, 0];
  }
}
