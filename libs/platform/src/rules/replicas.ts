import { DECIDERS, NEWEST_REVISION, refuse, type Service, type Verdict } from '@tachiai/contracts';
import type { Log, Member } from '@tachiai/log';
import { KafkaRefusalError } from '@tachiai/log/kafka';
import { groupOf } from '@tachiai/runtime';
import { Problem } from '../http/problem';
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
  const replicas = (await liveReplicasIn(log))
    .filter(({ clientId }) => Number(/\.revision-(\d+)$/.exec(clientId)?.[1] ?? 0) < revision)
    .map(({ clientId, host }) => `${clientId} at ${host}`);
  return replicas.length === 0 ? undefined : refuse('replicas-too-old', { revision, replicas });
}

async function liveReplicasIn(log: Log): Promise<Member[]> {
  try {
    return (await Promise.all(GROUPS.map((group) => log.membersOf?.(group) ?? []))).flat();
  } catch (error) {
    if (!(error instanceof KafkaRefusalError)) throw error;
    const need =
      'To see which replicas are live, this Kafka user needs Describe on the groups that start with tachiai.';
    throw new Problem('unavailable', `${need} ${error.message}`);
  }
}
