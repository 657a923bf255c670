import { DECIDERS, NEWEST_REVISION, refuse, type Service, type Verdict } from '@tachiai/contracts';
import type { Log } from '@tachiai/log';
import { groupOf } from '@tachiai/runtime';
import { projectionGroupOf } from '../projection/projection-worker';

/** Every replica that reads the rules is in one of these groups for as long as it lives. The console reads none. */
const GROUPS = [
  ...DECIDERS.map((service) => groupOf({ service })),
  ...(['order-entry', 'market-data'] as const).map((service) => projectionGroupOf(service, 'matching')),
];

/** A replica's name in Kafka says which revisions it knows. One that does not say knows only revision 0. */
export function clientIdOf(service: Service): string {
  return `tachiai-${service}.revision-${NEWEST_REVISION}`;
}

/** Refuses a revision that this process, or any live replica, could not run. */
export async function checkReplicas(log: Log, revision: number): Promise<Verdict> {
  if (revision > NEWEST_REVISION) return refuse('revision-unknown', { revision, newest: NEWEST_REVISION });
  const members = await Promise.all(GROUPS.map((group) => log.membersOf?.(group) ?? []));
  const replicas = members
    .flat()
    .filter(({ clientId }) => Number(/\.revision-(\d+)$/.exec(clientId)?.[1] ?? 0) < revision)
    .map(({ clientId, host }) => `${clientId} at ${host}`);
  return replicas.length === 0 ? undefined : refuse('replicas-too-old', { revision, replicas });
}
