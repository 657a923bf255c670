import type { Log } from '@tachiai/log';
import type { Clock, Logger, SnapshotStore, Surroundings } from '@tachiai/runtime';
import type { IdentityProvider } from './http/operator-tokens';
import type { Metrics } from './metrics';
import type { SharedCache } from './shared-cache';

/** What a process gives its services. It is also their injection token. */
export abstract class Resources implements Surroundings {
  abstract readonly log: Log;
  abstract readonly clock: Clock;
  abstract readonly snapshots: SnapshotStore;
  abstract readonly logger: Logger;
  abstract readonly monitor?: Metrics;
  /** Only where a service may have several replicas. */
  abstract readonly cache?: SharedCache;
  /** Follow the partitions that this process would get if their owner left. */
  abstract readonly standsBy?: boolean;
  /** How many commands a member may send in a second. Without it there is no limit. */
  abstract readonly throttlePerSecond?: number;
  /** Without it, only keys are taken. */
  abstract readonly identityProvider?: IdentityProvider;
  abstract readonly postgres: {
    readonly url: string;
    /** Run each service's migrations on connecting, rather than wait for a job to do it. */
    readonly migrate: boolean;
  };
}
