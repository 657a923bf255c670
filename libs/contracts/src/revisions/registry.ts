import type { Change } from './change';
import { CANCELLATION_CHANGES } from './changes/cancellation';
import { CORRECTIONS_CHANGES } from './changes/corrections';
import { DISTRIBUTION_CHANGES } from './changes/distribution';
import { HALTS_CHANGES } from './changes/halts';
import { MATCHING_CHANGES } from './changes/matching';
import { OFF_AUCTION_CHANGES } from './changes/off-auction';
import { OPTIONS_CHANGES } from './changes/options';
import { REFERENCE_DATA_CHANGES } from './changes/reference-data';
import { RUNTIME_CHANGES } from './changes/runtime';
import { SETTLEMENT_CHANGES } from './changes/settlement';

const BY_NAME = {
  ...RUNTIME_CHANGES,
  ...REFERENCE_DATA_CHANGES,
  ...MATCHING_CHANGES,
  ...HALTS_CHANGES,
  ...CANCELLATION_CHANGES,
  ...CORRECTIONS_CHANGES,
  ...DISTRIBUTION_CHANGES,
  ...OFF_AUCTION_CHANGES,
  ...OPTIONS_CHANGES,
  ...SETTLEMENT_CHANGES,
};

export type ChangeName = keyof typeof BY_NAME;

/** The registry: every change since revision 0, which is the behaviour of commit 7d599fd. */
export const CHANGES: Readonly<Record<ChangeName, Change>> = BY_NAME;

export const NEWEST_REVISION = Math.max(...Object.values(CHANGES).map(({ revision }) => revision));

/** Whether a change applies at a machine's revision, or at any other. */
export function inForce(name: ChangeName, { revision }: { readonly revision: number }): boolean {
  return revision >= CHANGES[name].revision;
}

/** The changes that a revision lacks. Each is a fault that it is known to have. */
export function changesAfter(revision: number): (Change & { name: ChangeName })[] {
  return (Object.keys(CHANGES) as ChangeName[])
    .filter((name) => !inForce(name, { revision }))
    .map((name) => ({ name, ...CHANGES[name] }));
}
