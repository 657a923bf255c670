import { Kafka, logLevel } from 'kafkajs';
import { Client } from 'pg';
import { parseInstant, SERVICES, TOPICS } from '@tachiai/contracts';
import { Cluster } from '@tachiai/exchange/cluster/cluster';
import { schemaOf } from '@tachiai/platform';
import { afterFile, eventually, ROOT, scratchFolder } from '@tachiai/testing';

export const PARTITIONS = 2;
/** Generous, because the suite must pass on a busy machine. */
export const PATIENCE_MS = 120_000;

export const soon = (look) => eventually(look, PATIENCE_MS);

/** The variable that starts every process's clock at an instant such as `2026-12-21T09:00`. */
export const clockFrom = (instant) => ({ TACHIAI_CLOCK: `offset:${parseInstant(instant) - Date.now()}` });

/** Kafka, Postgres and Redis, with topics and schemas. `cluster.run()` starts the services. */
export async function startCluster({ root = ROOT, environment = {}, kafka = {} } = {}) {
  const cluster = await Cluster.start({
    root,
    folder: scratchFolder(),
    partitions: PARTITIONS,
    environment: { TACHIAI_KAFKA_SESSION_TIMEOUT_MS: '3000', ...environment },
    kafka: { isBrief: true, ...kafka },
  });
  afterFile(() => cluster.stop());
  return cluster;
}

/** Stops the services, and leaves the topics and the schemas empty. */
export async function emptyCluster(cluster) {
  await cluster.stopServices();
  await deleteTopics(cluster.kafka, TOPICS);
  await withPostgres(cluster, (client) =>
    client.query(`DROP SCHEMA IF EXISTS ${SERVICES.map(schemaOf).join()} CASCADE`),
  );
  await cluster.prepare();
}

export function deleteTopics(kafka, topics) {
  return withAdmin(kafka, async (admin) => {
    const existing = async () => (await admin.listTopics()).filter((topic) => topics.includes(topic));
    const doomed = await existing();
    if (doomed.length > 0) await admin.deleteTopics({ topics: doomed, timeout: PATIENCE_MS });
    await soon(async () => (await existing()).length === 0);
  });
}

export async function withAdmin({ address }, work) {
  const admin = new Kafka({
    brokers: [address],
    logLevel: logLevel.NOTHING,
    connectionTimeout: PATIENCE_MS,
    enforceRequestTimeout: false,
  }).admin();
  await admin.connect();
  return work(admin).finally(() => admin.disconnect());
}

export async function withPostgres(cluster, work) {
  const client = new Client(cluster.postgres.url);
  await client.connect();
  return work(client).finally(() => client.end());
}

/** `kill -9`, and then a new process in its place. */
export async function killAndRestart(replica) {
  await replica.stop('SIGKILL');
  await replica.start();
}
