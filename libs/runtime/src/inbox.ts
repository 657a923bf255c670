import { DECIDERS, decodeInboxRecord, type Envelope, MAX_COMMAND_BYTES } from '@tachiai/contracts';
import type { StoredRecord } from '@tachiai/log';
import type { Runner } from './runner';

/** A rejection quotes its command, and must itself fit in the log. This leaves room for the envelope. */
const MAX_OUTSIDE_LENGTH = MAX_COMMAND_BYTES + 1_024;
const SERVICE_SOURCES: readonly string[] = DECIDERS;

/** Gives a runner the next record of its inbox. Returns it decoded, unless it was junk, which is rejected. */
export function takeStored(runner: Runner, { offset, value }: StoredRecord): Envelope<object> | undefined {
  let record = decodeInboxRecord(value);
  if (value.length > MAX_OUTSIDE_LENGTH && typeof record !== 'string' && !SERVICE_SOURCES.includes(record.source)) {
    record = `it is longer than ${MAX_OUTSIDE_LENGTH} characters`;
  }
  if (typeof record === 'string') runner.takeJunk(value, record, offset);
  else runner.take(record, offset);
  return typeof record === 'string' ? undefined : record;
}
