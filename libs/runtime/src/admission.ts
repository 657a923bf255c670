import {
  checkCommand,
  dateOf,
  type Decider,
  type Envelope,
  inboxOf,
  inForce,
  type Message,
  ownerOf,
  partitionCountOf,
  partitionOf,
  RECORD_VERSION,
  type Refusal,
  refuse,
  symbolOf,
  type Verdict,
} from '@tachiai/contracts';
import { isBusinessDay, UnknownDateError } from '@tachiai/rulebook';
import type { Context } from './machine';
import type { Place } from './outbox';

/* What a record from outside must pass before a machine sees it. */

/** Before `own-words`, the sentence also quoted the JSON parser, whose wording differs between versions of Node. */
export function junkRefusal(offset: number, reason: string, context: Context): Refusal {
  const cause = inForce('own-words', context) ? withoutParsersWords(reason) : reason;
  return refuse('junk-record', { offset, cause });
}

export function withoutParsersWords(sentence: string): string {
  return sentence.replace(/(it is not JSON) \(.*/s, '$1');
}

export function checkTime(timeMs: number, { date, reference }: Context): Verdict {
  if (Number.isNaN(timeMs)) return refuse('time-invalid');
  try {
    if (dateOf(timeMs) !== date) isBusinessDay(reference.calendar, dateOf(timeMs));
    return undefined;
  } catch (error) {
    if (error instanceof UnknownDateError) return error.refusal;
    throw error;
  }
}

/** A record of a later version is an activation, and is read by the revision that its version stands for. */
export function checkForm({ v, message }: Envelope<object>, { revision }: Context): Verdict {
  const command = message as Message;
  const newest = v - RECORD_VERSION;
  const refusal = checkCommand(command, Math.max(revision, newest));
  if (refusal !== undefined || command.type !== 'rules.activate' || command.revision <= newest) return refusal;
  // Every later release must refuse this record too, so the verdict rests on its version and not on what is known here.
  return refuse('revision-unknown', { revision: command.revision, newest });
}

export function checkAddress(command: Message, service: Decider, { partition, partitions }: Place): Verdict {
  if (command.type === 'clock.advance') return undefined;
  const owner = ownerOf(command.type) as Decider;
  if (owner !== service) return refuse('wrong-service', { type: command.type, owner, service });
  const home = partitions === 1 ? 0 : partitionOf(symbolOf(command), partitionCountOf(inboxOf(service), partitions));
  return home === partition ? undefined : refuse('wrong-partition', { partition: home });
}
