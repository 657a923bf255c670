import { type EventOf, formatInstant, inboxOf, journalOf, NEWEST_REVISION } from '@tachiai/contracts';
import { type Log, LogAwayError } from '@tachiai/log';
import { type Clock, type Gateway, outsideRecord, type Surroundings, toNewRecord } from '@tachiai/runtime';
import type { FastifyReply } from 'fastify';
import { submit } from '../http/commands';
import { Problem } from '../http/problem';
import { lastMomentMs } from '../log-time';
import { checkReplicas } from './replicas';

const INBOX = { topic: inboxOf('reference-data'), partition: 0 };

/**
 * Activates a revision, or gives the event that already did. The replicas are asked before anything is written, because
 * one that does not know the revision stops at the command itself.
 */
export async function activate(
  { log, gateway, clock }: { log: Log; gateway: Gateway; clock: Clock },
  terms: { revision: number; operator?: string },
  reply?: FastifyReply,
): Promise<EventOf<'rules.activated'>> {
  const refusal = await checkReplicas(log, terms.revision);
  if (refusal) throw Problem.of(refusal);
  if (!log.membersOf) await keepUpWithLog(log, clock);
  return (await submit(gateway, { type: 'rules.activate', ...terms }, reply)) as EventOf<'rules.activated'>;
}

/** A scenario can leave a data folder ahead of the clock. The revision must begin after the time that any machine has reached. */
async function keepUpWithLog(log: Log, clock: Clock): Promise<void> {
  const reachedMs = (await lastMomentMs(log)) ?? 0;
  if (reachedMs <= clock.nowMs()) return;
  const record = outsideRecord('clock', 0, { type: 'clock.advance', at: formatInstant(reachedMs) });
  await log.append([toNewRecord(INBOX, record)]);
}

/**
 * An exchange that has decided nothing yet starts at the newest revision. Call this before reference data's machine runs.
 * Two replicas may both write the command, and the second is then refused as a repeat.
 */
export async function activateIfNew({ log, clock, logger }: Omit<Surroundings, 'snapshots'>): Promise<void> {
  if ((await log.end({ topic: journalOf('reference-data'), partition: 0 })) > 0) return;
  const objection = await checkReplicas(log, NEWEST_REVISION).catch((error: Error) => {
    if (error instanceof LogAwayError) throw error;
    return error;
  });
  if (objection) return logger.warn({ reason: objection.message }, 'The new exchange starts at revision 0');
  // A clock that is driven from outside has no time yet, and the command must not run ahead of the first real one.
  const at = formatInstant(clock.ticks ? clock.nowMs() : 0);
  const record = outsideRecord('start', 0, { type: 'rules.activate', at, revision: NEWEST_REVISION });
  await log.append([toNewRecord(INBOX, record)]);
}
