import { z } from 'zod';
import type { Event } from './catalog';
import { Count } from './fields';
import { parseJsonObject } from './json';
import { NEWEST_REVISION } from './revisions/registry';

export const RECORD_VERSION = 1;

export const RecordHead = z.object({
  v: z.literal(RECORD_VERSION).describe('The format version.'),
  source: z.string().describe('The service that wrote it, or an outside sender such as `gateway:ID` or `clock`.'),
  partition: Count.describe("The source's partition."),
  seq: Count.describe(
    "From a service: 1, 2, 3… for each source partition and destination partition. From outside: rising, or 0 if the sender doesn't number its records.",
  ),
  cause: Count.optional().describe("The offset, in the source's inbox, of the record that led to this one."),
  replyTo: z.string().optional().describe('On the event that answers a command: its `SOURCE/SEQ`.'),
  copiedTo: z
    .array(z.string())
    .optional()
    .describe('In a journal, from revision 1: the services that were sent the event.'),
});

/** The value of one record in any topic. */
export interface Envelope<Body = Event> extends Omit<z.infer<typeof RecordHead>, 'v'> {
  v: number;
  message: Body;
}

export function encodeRecord(envelope: Envelope<object>): string {
  return JSON.stringify(envelope);
}

/** A later release wrote the record. Passing over it would change history, so the reader must stop. */
export class NewerFormatError extends Error {}

/**
 * The version that a message has in an inbox. Activating a revision takes the version after that revision's number, so a
 * release that does not know the revision stops there. Journals keep version 1, so that their readers go on.
 */
export function inboxVersionOf(message: unknown): number {
  const { type, revision } = (message ?? {}) as { type?: unknown; revision?: unknown };
  if (type !== 'rules.activate' && type !== 'rules.activated') return RECORD_VERSION;
  return (isCount(revision) && revision > 0 ? Math.min(revision, NEWEST_REVISION) : NEWEST_REVISION) + 1;
}

/** A journal record's envelope, or the reason that it is junk. */
export function decodeRecord(value: string): Envelope<object> | string {
  return decode(value, () => RECORD_VERSION);
}

/** As `decodeRecord`, for a record that may be from an inbox. */
export function decodeInboxRecord(value: string): Envelope<object> | string {
  return decode(value, inboxVersionOf);
}

function decode(value: string, newestFor: (message: unknown) => number): Envelope<object> | string {
  const record = parseJsonObject(value);
  if (typeof record === 'string') return record;
  const { v, source, partition, seq, message } = record;
  if (typeof source !== 'string' || !isCount(partition) || !isCount(seq) || !isCount(v) || v === 0) {
    return 'it lacks v, source, partition or seq';
  }
  if (v > RECORD_VERSION && v > newestFor(message)) {
    throw new NewerFormatError(`A record has format version ${v}, and this release reads up to ${newestFor(message)}.`);
  }
  if (typeof message !== 'object' || message === null) return 'its message is not an object';
  return record as unknown as Envelope<object>;
}

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}
