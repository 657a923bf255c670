import { NEWEST_REVISION } from '@tachiai/contracts';
import { readDataFolder, readManifest } from '@tachiai/exchange/data-folder';
import type { ReferenceAccess } from '@tachiai/exchange/stopped';
import { UserError } from '@tachiai/exchange/user-error';
import { FolderInUseError } from '@tachiai/log/lmdb';
import { activate, checkReplicas, Directory, lastMomentMs, Lifetime, Problem, warningOf } from '@tachiai/platform';
import { withReferenceAccess } from '../reference-access';

export interface UpgradeOptions {
  readonly data?: string;
  readonly dryRun?: boolean;
}

export async function upgrade({ data, dryRun = false }: UpgradeOptions): Promise<void> {
  // A mistyped folder must not become a new exchange that seems to have been upgraded.
  if (data !== undefined) readManifest(data);
  if (!dryRun) console.log(await withReferenceAccess(data, activateNewest).catch(explainInUse));
  else console.log(await (data === undefined ? withReferenceAccess(data, rehearse) : rehearseOnFolder(data)));
}

async function activateNewest(exchange: ReferenceAccess): Promise<string> {
  const { activations } = exchange.directory.reference;
  const earlier = activations.find(({ revision }) => revision >= NEWEST_REVISION);
  if (earlier) return `Revision ${earlier.revision} was already activated. It applies from ${earlier.from}.`;
  const { revision, from } = await activate(exchange, { revision: NEWEST_REVISION });
  return `Revision ${revision} is activated. It applies from ${from}.`;
}

function explainInUse(error: Error): never {
  if (!(error.cause instanceof FolderInUseError)) throw error;
  throw new UserError(`${error.message} To upgrade an exchange while it runs, send it POST /v1/rules as an operator.`);
}

async function rehearse({ log, directory, clock }: ReferenceAccess): Promise<string> {
  const refusal = await checkReplicas(log, NEWEST_REVISION);
  if (refusal) throw Problem.of(refusal);
  return describe(directory, clock.nowMs());
}

/** It opens the log only to read it and runs no machine, so the exchange may be running. */
async function rehearseOnFolder(data: string): Promise<string> {
  const log = readDataFolder(data);
  const [directory, lifetime] = [new Directory(log), new Lifetime(console.error)];
  lifetime.run((signal) => directory.follow(signal));
  lifetime.require('reference data', () => directory.isCaughtUp);
  try {
    await lifetime.untilReady();
    const clockMs = readManifest(data).demo ? 0 : Date.now();
    return describe(directory, Math.max(clockMs, (await lastMomentMs(log)) ?? 0));
  } finally {
    await lifetime.stop();
    await log.close();
  }
}

function describe(directory: Directory, nowMs: number): string {
  if (!directory.hasEvents) return `This exchange is new, and will start at revision ${NEWEST_REVISION}, the newest.`;
  return warningOf(directory, nowMs) ?? `This exchange runs revision ${NEWEST_REVISION}, the newest.`;
}
