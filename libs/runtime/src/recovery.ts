import { inboxOf } from '@tachiai/contracts';
import { type Log, nameOf, patiently, readToEnd, type Stream } from '@tachiai/log';
import type { Machine } from './machine';
import type { Runner, RunnerState } from './runner';
import { decodeSnapshot } from './snapshots';
import type { Surroundings } from './surroundings';

/** Where a machine takes up its inbox again. */
export interface Recovery {
  readonly group: string;
  readonly inbox: Stream;
  /** A standby's runner, or else the newest sound snapshot. */
  readonly from: Runner | RunnerState | undefined;
  /** The outputs of the records before this offset are in the log already. */
  readonly writtenOffset: number;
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
  const writtenOffset = await patiently(() => log.markOf(group, inbox), signal);
  const backlogOffset = await patiently(() => log.end(inbox), signal);
  if (writtenOffset > backlogOffset) {
    throw new Error(`${nameOf(inbox)} ends at ${backlogOffset}, but once reached ${writtenOffset}: records are lost.`);
  }
  return { group, inbox, from, writtenOffset, backlogOffset };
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
