import { decodeInboxRecord, type Envelope } from '@tachiai/contracts';
import type { StoredRecord, Stream } from '@tachiai/log';
import { compareJson, differOnlyInBorrowedWords } from '@tachiai/runtime';
import { sha256 } from './chain';
import { differenceAt } from './difference';
import type { Source } from './source';

/** About 20 MB. Each time that this many have gathered, the stream is read once more. */
const MAX_UNCHECKED = 100_000;

/**
 * A restarted or doubled service writes records again, and readers drop them by their numbers. This checks that each
 * has the bytes of the first with its number, so that no reader could have seen another history.
 */
export class Repeats {
  count = 0;
  private unchecked = new Map<string, { offset: number; hash: string }[]>();
  private uncheckedCount = 0;

  constructor(
    private readonly source: Source,
    private readonly stream: Stream,
  ) {}

  async add({ offset, value }: StoredRecord, record: Envelope<object>): Promise<void> {
    const [number, repeat] = [numberOf(record), { offset, hash: sha256(value) }];
    if (record.seq === 0) throw differenceAt(this.source, this.stream, offset, { problem: 'No service writes seq 0.' });
    if (!this.unchecked.get(number)?.push(repeat)) this.unchecked.set(number, [repeat]);
    this.count++;
    if (++this.uncheckedCount >= MAX_UNCHECKED) await this.check();
  }

  async check(): Promise<void> {
    const { unchecked } = this;
    [this.unchecked, this.uncheckedCount] = [new Map(), 0];
    if (unchecked.size === 0) return;
    for await (const records of this.source.read(this.stream)) {
      for (const first of records) {
        const record = decodeInboxRecord(first.value);
        if (typeof record === 'string' || !unchecked.has(numberOf(record))) continue;
        const hash = sha256(first.value);
        for (const repeat of unchecked.get(numberOf(record)) ?? []) {
          if (repeat.hash !== hash) await this.checkReworded(repeat.offset, first);
        }
        unchecked.delete(numberOf(record));
        if (unchecked.size === 0) return;
      }
    }
  }

  /** A process on another version of Node or zod may have written a refusal of revision 0 again. */
  private async checkReworded(offset: number, first: StoredRecord): Promise<void> {
    const { source, stream } = this;
    let found = '';
    for await (const [record] of source.read(stream, offset)) {
      found = (record as StoredRecord).value;
      break;
    }
    if (differOnlyInBorrowedWords(found, first.value)) return;
    const problem = `The record has the number of ${source.placeOf(stream, first.offset)}, but is not the same.`;
    throw differenceAt(source, stream, offset, { problem, ...compareJson(found, first.value) });
  }
}

function numberOf({ source, partition, seq }: Envelope<object>): string {
  return `${source}/${partition}/${seq}`;
}
