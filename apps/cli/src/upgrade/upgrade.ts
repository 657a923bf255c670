import { NEWEST_REVISION } from '@tachiai/contracts';
import { readManifest } from '@tachiai/exchange/data-folder';
import type { ReferenceAccess } from '@tachiai/exchange/stopped';
import { activate, checkReplicas, Problem, standingOf, warningOf } from '@tachiai/platform';
import { withReferenceAccess } from '../reference-access';

export interface UpgradeOptions {
  readonly data?: string;
  readonly dryRun?: boolean;
}

export async function upgrade({ data, dryRun = false }: UpgradeOptions): Promise<void> {
  // A mistyped folder must not become a new exchange that seems to have been upgraded.
  if (data !== undefined) readManifest(data);
  const work = (exchange: ReferenceAccess): Promise<string> => (dryRun ? rehearse(exchange) : activateNewest(exchange));
  console.log(await withReferenceAccess(data, work, { followsLog: true }));
}

async function activateNewest(exchange: ReferenceAccess): Promise<string> {
  const { activations } = exchange.directory.reference;
  const earlier = activations.find(({ revision }) => revision >= NEWEST_REVISION);
  if (earlier) return `Revision ${earlier.revision} was already activated. It applies from ${earlier.from}.`;
  const { revision, from } = await activate(exchange, { revision: NEWEST_REVISION });
  return `Revision ${revision} is activated. It applies from ${from}.`;
}

async function rehearse({ log, directory, clock }: ReferenceAccess): Promise<string> {
  const refusal = await checkReplicas(log, NEWEST_REVISION);
  if (refusal) throw Problem.of(refusal);
  const standing = standingOf(directory.reference, clock.nowMs());
  return warningOf(standing) ?? `This exchange runs revision ${standing.revision}, the newest.`;
}
