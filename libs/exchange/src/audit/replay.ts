import { type Envelope, NewerFormatError } from '@tachiai/contracts';
import type { StoredRecord, Stream } from '@tachiai/log';
import { type Machine, quote, Runner, takeStored } from '@tachiai/runtime';
import { UserError } from '../user-error';
import { differenceAt } from './difference';
import type { Source } from './source';

/** Few enough that a step's objects die young. */
const STEP_RECORDS = 200;

/** One machine on one partition of its inbox. */
export interface Shard {
  readonly machine: Machine;
  readonly inbox: Stream;
}

/** Some inbox records, decoded unless they are junk, and all that the machine wrote for them. */
export interface Step {
  readonly inputs: { readonly stored: StoredRecord; readonly record: Envelope<object> | undefined }[];
  readonly outputs: { readonly stream: Stream; readonly record: Envelope }[];
}

/** Runs a machine from nothing over its inbox, just as the live service did. */
export async function* replay(
  source: Source,
  { machine, inbox }: Shard,
  batches: AsyncIterable<StoredRecord[]>,
): AsyncGenerator<Step> {
  let step: Step = { inputs: [], outputs: [] };
  const runner = new Runner(machine, {
    partition: inbox.partition,
    partitions: source.partitions,
    sink: (stream, record) => step.outputs.push({ stream, record }),
  });
  for await (const batch of batches) {
    for (const stored of batch) {
      try {
        step.inputs.push({ stored, record: takeStored(runner, stored) });
      } catch (error) {
        const { message } = error as Error;
        if (error instanceof NewerFormatError)
          throw new UserError(`${source.placeOf(inbox, stored.offset)}: ${message}`);
        yield step; // It may hold an earlier difference.
        const problem = `${machine.service} cannot take this record. ${quote(message)}`;
        throw differenceAt(source, inbox, stored.offset, { problem, found: quote(stored.value) });
      }
      if (step.inputs.length < STEP_RECORDS) continue;
      yield step;
      step = { inputs: [], outputs: [] };
    }
  }
  yield step;
}
