import type { Service } from '@tachiai/contracts';
import type { KafkaLog } from '@tachiai/log/kafka';
import type { Logger } from '@tachiai/runtime';
import { collectDefaultMetrics } from 'prom-client';
import { Metrics } from '../metrics';
import { SnapshotTable } from '../projection/snapshot-table';
import type { Resources } from '../resources';
import { clientIdOf } from '../rules/replicas';
import { identityProviderOf, type ServiceConfiguration } from './configuration';
import { openKafkaLog } from './kafka';

const DEFAULT_THROTTLE_PER_SECOND = 1_000;

export interface DeployedResources extends Resources {
  readonly log: KafkaLog;
  close(): Promise<void>;
}

/** Kafka, Postgres and Redis for one service. None of them need be up yet. */
export async function openResources(
  service: Service,
  variables: ServiceConfiguration,
  logger: Logger,
): Promise<DeployedResources> {
  const metrics = new Metrics();
  metrics.registry.setDefaultLabels({ service });
  collectDefaultMetrics({ register: metrics.registry, eventLoopMonitoringPrecision: 100 });
  const report = (dependency: string, isUp: boolean): void => metrics.dependencyUp.set({ dependency }, Number(isUp));

  const onOutage = (cause: Error | undefined): void => {
    report('kafka', cause === undefined);
    if (cause) logger.warn({ reason: cause.message }, 'Waiting for Kafka');
    else logger.info({}, 'Kafka answers again');
  };
  report('kafka', true);
  const log = openKafkaLog(variables, { clientId: clientIdOf(service), onOutage });

  const snapshots = new SnapshotTable(variables.TACHIAI_POSTGRES_URL);
  metrics.sample(async () => report('postgres', await snapshots.isReachable()));

  const { TACHIAI_REDIS_URL: redisUrl } = variables;
  const cache = redisUrl === undefined ? undefined : new (await import('./redis-cache')).RedisCache(redisUrl, logger);
  if (cache) metrics.sample(async () => report('redis', await cache.isReachable()));

  return {
    log,
    snapshots,
    cache,
    logger,
    monitor: metrics,
    clock: variables.TACHIAI_CLOCK,
    standsBy: variables.TACHIAI_STANDBY === 'true',
    throttlePerSecond: variables.TACHIAI_THROTTLE_PER_SECOND ?? DEFAULT_THROTTLE_PER_SECOND,
    identityProvider: identityProviderOf(variables),
    postgres: { url: variables.TACHIAI_POSTGRES_URL, migrate: false },
    async close() {
      cache?.close();
      await log.close();
    },
  };
}
