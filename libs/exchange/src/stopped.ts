import { join } from 'node:path';
import { referenceDataMachine } from '@tachiai/domain/reference-data';
import type { Log } from '@tachiai/log';
import { activateIfNew, Directory, Lifetime } from '@tachiai/platform';
import { type Clock, feed, Gateway, MachineWorker, SnapshotFiles, SYSTEM_CLOCK } from '@tachiai/runtime';
import { openDataFolder } from './data-folder';
import { demoClock } from './demo/clock';
import { UserError } from './user-error';
import { asUserError } from './user-faults';

const QUIET = { info: () => undefined, warn: () => undefined, error: () => undefined };

/** What a command needs in order to read reference data and to change it. */
export interface ReferenceAccess {
  readonly log: Log;
  readonly gateway: Gateway;
  readonly directory: Directory;
  readonly clock: Clock;
}

/** Runs reference data alone on a data folder, for the length of `work`. The other services catch up when they next start. */
export async function withStoppedExchange<Result>(
  path: string,
  work: (exchange: ReferenceAccess) => Promise<Result>,
): Promise<Result> {
  const folder = openDataFolder(path, { partitions: 1, demo: false });
  const { log } = folder;
  const clock = folder.manifest.demo ? await demoClock(log, 1) : SYSTEM_CLOCK;
  await activateIfNew({ log, clock, logger: QUIET });
  const worker: MachineWorker = new MachineWorker(referenceDataMachine, {
    log,
    clock,
    logger: { ...QUIET, error: (fields, message) => worker.differences.size === 0 && console.error(fields, message) },
    snapshots: new SnapshotFiles(join(folder.path, 'snapshots')),
  });
  const [gateway, directory, lifetime] = [new Gateway(log, clock), new Directory(log), new Lifetime(console.error)];
  lifetime.run(async (signal) => feed(log, worker.topic, 0, await worker.open(0, signal), signal));
  lifetime.run((signal) => gateway.listen('reference-data', signal));
  lifetime.run((signal) => directory.follow(signal));
  const isReady = (): boolean => worker.isCaughtUp && directory.isCaughtUp && gateway.hears('reference-data');
  lifetime.require('replay', () => worker.differences.size > 0 || isReady());
  try {
    await lifetime.untilReady();
    const [difference] = worker.differences.values();
    if (difference) throw new UserError(`${difference.message} Run tachiai audit on the folder.`);
    return await asUserError(() => work({ log, gateway, directory, clock }));
  } finally {
    await lifetime.stop();
    await folder.close();
  }
}
