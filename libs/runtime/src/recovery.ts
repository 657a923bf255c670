import { inboxOf, journalOf } from '@tachiai/contracts';
import { type Log, nameOf, patiently, readToEnd, type Stream } from '@tachiai/log';
import type { Machine } from './machine';
import type { Extent, ReplayCheck } from './replay-check';
import type { Runner, RunnerState } from './runner';
import { decodeSnapshot } from './snapshots';
import type { Surroundings } from './surroundings';

/** What a standby hands over. */
export interface Warm {
  readonly runner: Runner;
  readonly check: ReplayCheck;
}

/** Where a machine takes up its inbox again. */
export interface Recovery extends Extent {
  readonly group: string;
  readonly inbox: Stream;
  readonly journal: Stream;
  /** A standby's runner, or else the newest sound snapshot. */
  readonly from: Runner | RunnerState | undefined;
  /** The inbox's end when the partition was taken. */
  readonly backlogOffset: number;
}

export function groupOf({ service }: Pick<Machine, 'service'>): string {
  return `tachiai.${service}.machine`;
}

export async function recover(
  machine: Machine,
  partition: number,
  surroundings: Surroundings,
  signal: AbortSignal,
  warm?: Runner,
): Promise<Recovery> {
  const { log } = surroundings;
  const [group, inbox] = [groupOf(machine), { topic: inboxOf(machine.service), partition }];
  const from = warm ?? (await newestSnapshot(machine, inbox, surroundings, signal));
  const journal = { topic: journalOf(machine.service), partition };
  const { writtenOffset, journalEnd } = await extentOf(log, { group, inbox, journal }, signal);
  const backlogOffset = await patiently(() => log.end(inbox), signal);
  if (writtenOffset > backlogOffset) {
    throw new Error(`${nameOf(inbox)} ends at ${backlogOffset}, but once reached ${writtenOffset}: records are lost.`);
  }
  return { group, inbox, journal, from, writtenOffset, journalEnd, backlogOffset };
}

export async function extentOf(
  log: Log,
  { group, inbox, journal }: Pick<Recovery, 'group' | 'inbox' | 'journal'>,
  signal: AbortSignal,
): Promise<Extent> {
  const writtenOffset = await patiently(() => log.markOf(group, inbox), signal);
  return { writtenOffset, journalEnd: await patiently(() => log.end(journal), signal) };
}

async function newestSnapshot(
  machine: Machine,
  inbox: Stream,
  { log, snapshots, logger, monitor }: Surroundings,
  signal: AbortSignal,
): Promise<RunnerState | undefined> {
  const passOver = (reason: string): void => {
    logger.warn({ ...inbox, reason }, 'A snapshot was passed over');
    monitor?.onSnapshot('passed-over');
  };
  try {
    for await (const bytes of snapshots.load({ service: machine.service, partition: inbox.partition })) {
      const snapshot = decodeSnapshot(machine, bytes);
      if (typeof snapshot === 'string') {
        passOver(snapshot);
        continue;
      }
      if ((await patiently(() => recordAt(log, inbox, snapshot.state.offset - 1), signal)) === snapshot.lastRecord) {
        monitor?.onSnapshot('loaded');
        return snapshot.state;
      }
      passOver('it is of another log');
    }
  } catch (error) {
    passOver((error as Error).message);
  }
  return undefined;
}

async function recordAt(log: Log, stream: Stream, offset: number): Promise<string | undefined> {
  for await (const [record] of readToEnd(log, stream, offset)) return record?.value;
  return undefined;
}
