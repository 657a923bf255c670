import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { createClient } from 'redis';
import { inboxOf, journalOf, SERVICES } from '@tachiai/contracts';
import { matchingMachine } from '@tachiai/domain/matching';
import { feed, MachineWorker } from '@tachiai/runtime';
import { caller, jsonLines, ROOT } from '@tachiai/testing';
import { clockFrom, killAndRestart, PARTITIONS, soon, startCluster, withPostgres } from './support/cluster';
import { expectInvariants } from './support/invariants';
import { insist, Load, openMarket, SYMBOLS } from './support/load';
import { Observer } from './support/observer';
import { settledTables } from './support/projections';

let cluster, observer, load, keys, matchers;

beforeAll(async () => {
  cluster = await startCluster({ environment: clockFrom('2026-12-21T09:00') });
  await cluster.run(SERVICES);
  await cluster.run(['matching', 'order-entry'], { TACHIAI_STANDBY: 'true' });
  matchers = cluster.replicasOf('matching');
  observer = new Observer(cluster.log);
  keys = await openMarket(cluster);
  load = new Load(cluster, keys);
});

async function survives(disturb) {
  await soon(async () =>
    (await Promise.all(matchers.map((replica) => replica.partitionsHeld()))).every((count) => count === 1),
  );
  await load.during(disturb);
  await expectInvariants({ cluster, observer, load, keys });
}

const isUp = async (replica, dependency) => (await replica.metric('tachiai_dependency_up', { dependency }))[0] === 1;
const snapshotsLoadedBy = async (replica) =>
  (await replica.metric('tachiai_snapshots_total', { outcome: 'loaded' }))[0] ?? 0;
const depthAt = (replica, symbol) => caller(replica.url, keys.A).get(`/v1/depth/${symbol}?levels=1`);

describe('under load, nothing is lost or doubled', () => {
  it.each(SERVICES)('when %s gets kill -9', (service) =>
    survives(() => killAndRestart(cluster.replicasOf(service)[0])),
  );

  it('when the broker is killed and restarted, and meanwhile orders are refused with 503', () =>
    survives(async () => {
      await cluster.kafka.child.stop('SIGKILL');
      load.statuses.clear();
      await soon(() => load.statuses.has(503));
      await soon(async () => !(await isUp(matchers[0], 'kafka')));
      const read = await caller(cluster.replicasOf('order-entry')[0].url, keys.A).get('/v1/orders');
      expect(read.status).toBe(503);
      await cluster.kafka.child.start();
    }));

  it('when Postgres is stopped, and meanwhile trading goes on and matching recovers without it', () =>
    survives(async () => {
      await cluster.postgres.stop();
      expect(await isUp(matchers[0], 'postgres')).toBe(false);
      await killAndRestart(matchers[0]);
      await load.progress();
      await cluster.postgres.start();
    }));

  it('when Redis is flushed, frozen and stopped, and meanwhile trading goes on', () =>
    survives(async () => {
      const redis = await createClient({ url: cluster.redis.url }).connect();
      await redis.flushAll().finally(() => redis.destroy());
      await load.progress();
      cluster.redis.child.signal('SIGSTOP');
      await load.progress();
      await cluster.redis.stop();
      await load.progress();
      expect(await isUp(matchers[0], 'redis')).toBe(false);
      await cluster.redis.start();
      await soon(() => isUp(matchers[0], 'redis'));
    }));

  it('when a matching replica is frozen until the other takes over, and then woken', () =>
    survives(async () => {
      matchers[0].signal('SIGSTOP');
      await soon(async () => (await matchers[1].partitionsHeld()) === PARTITIONS);
      await load.progress();
      matchers[0].signal('SIGCONT');
      await soon(async () => (await matchers[1].partitionsHeld()) === 1);
    }));

  it('when two replicas both own a partition, and write every record twice', () =>
    survives(async () => {
      const repeats = observer.repeats;
      const stopping = new AbortController();
      const snapshots = { save: async () => undefined, load: async function* () {} };
      const worker = new MachineWorker(matchingMachine, {
        log: cluster.log,
        clock: { ticks: false },
        snapshots,
        logger: console,
      });
      const feeding = feed(cluster.log, worker.topic, 0, await worker.open(0, stopping.signal), stopping.signal);
      await soon(() => observer.repeats > repeats + 100);
      stopping.abort();
      await feeding;
    }));

  it('when a matching replica stops gracefully, and the other starts from its snapshot', () =>
    survives(async () => {
      const before = await snapshotsLoadedBy(matchers[0]);
      expect(await matchers[1].stop()).toBe(0);
      await soon(async () => (await snapshotsLoadedBy(matchers[0])) > before);
      await matchers[1].start();
    }));

  it('when a matching replica is killed, and its standby takes over with no snapshot', () =>
    survives(async () => {
      await soon(async () => (await matchers[1].metric('tachiai_standby_lag_records')).length === 1);
      const before = await snapshotsLoadedBy(matchers[1]);
      await matchers[0].stop('SIGKILL');
      await soon(async () => (await matchers[1].partitionsHeld()) === PARTITIONS);
      await load.progress();
      expect(await snapshotsLoadedBy(matchers[1])).toBe(before);
      await matchers[0].start();
    }));

  it('when another client puts junk in an inbox, which is rejected and counted', () =>
    survives(async () => {
      const input = `not JSON\n[]\n{"type":"order.place"}\n${'x'.repeat(900_000)}\n`;
      const target = ['-b', cluster.kafka.address, '-t', inboxOf('matching'), '-p', '0'];
      execFileSync('kcat', ['-P', '-z', 'snappy', ...target], { input });
      const rejections = () => observer.events(journalOf('matching'), 'command.rejected');
      await soon(() => rejections().filter(({ message }) => message.includes('junk')).length === 4);
      const counts = await Promise.all(matchers.map((replica) => replica.metric('tachiai_junk_records_total')));
      expect(counts[0][0] + counts[1][0]).toBeGreaterThanOrEqual(4);
    }));
});

it('gives the same depth from the replica that owns an issue and from the one that does not', async () => {
  for (const symbol of SYMBOLS) {
    await soon(async () => {
      const [one, other] = await Promise.all(matchers.map((replica) => depthAt(replica, symbol)));
      return one.body.phase === 'open' && JSON.stringify(one.body) === JSON.stringify(other.body);
    });
  }
  for (const replica of matchers) expect((await insist(() => depthAt(replica, '9999'))).status).toBe(404);
});

it('rebuilds a projection by command while its service runs, and keeps its snapshots', async () => {
  const snapshots = () => withPostgres(cluster, (client) => client.query('SELECT 1 FROM matching.snapshots'));
  const before = await settledTables(cluster);
  await withPostgres(cluster, (client) => client.query('DELETE FROM matching.trades'));
  await cluster.tachiai(['rebuild', 'matching']);
  expect((await snapshots()).rowCount).toBeGreaterThan(0);
  expect(await settledTables(cluster)).toEqual(before);
});

it('publishes settlement records that kcat can read, and that fit their schemas', () => {
  const ajv = addFormats(new Ajv({ allowUnionTypes: true }));
  const schemas = new Map();
  const parameters = ['-C', '-e', '-q', '-J', '-b', cluster.kafka.address, '-t', journalOf('settlement')];
  const records = jsonLines(execFileSync('kcat', parameters, { encoding: 'utf8', maxBuffer: 2 ** 28 }));
  const instructed = new Set();
  for (const { key, payload } of records) {
    const record = JSON.parse(payload);
    const { type, symbol, tradeId } = record.message;
    const file = join(ROOT, 'docs/api/schemas', `${type}.json`);
    if (!schemas.has(type)) schemas.set(type, ajv.compile(JSON.parse(readFileSync(file, 'utf8'))));
    const validate = schemas.get(type);
    expect(validate(record) || validate.errors).toBe(true);
    expect(key).toBe(symbol);
    instructed.add(tradeId);
  }
  expect(instructed.size).toBe(observer.events(journalOf('matching'), 'trade.executed').length);
  expect(instructed.size).toBeGreaterThan(0);
});

it('leaves a log and tables that pass the audit', async () => {
  const report = JSON.parse(await cluster.tachiai(['audit', '--projections', '--json']));
  expect(report).toMatchObject({
    passed: true,
    trades: observer.events(journalOf('matching'), 'trade.executed').length,
  });
  expect(observer.repeats).toBeGreaterThan(0);
});

it("throttles a member across order-entry's replicas, by one count in Redis", async () => {
  const replicas = await cluster.run(['order-entry', 'order-entry'], { TACHIAI_THROTTLE_PER_SECOND: '4' });
  // An empty order is counted, and then refused without reaching matching.
  const send = async (replica, member) => (await caller(replica.url, keys[member]).post('/v1/orders')).status;
  await soon(async () => {
    const second = Math.floor(Date.now() / 1000) + 1;
    await soon(() => Date.now() >= second * 1000);
    const statuses = [];
    for (const index of [0, 0, 0, 0, 0, 1, 1, 1]) statuses.push(await send(replicas[index], 'A'));
    statuses.push(await send(replicas[0], 'B'));
    return /^400,400,400,400,429,400,\d+,429,400$/.test(statuses.join());
  });
});

it('stops every service gracefully, and none has logged anything but JSON', async () => {
  const replicas = [...cluster.replicas];
  expect(await cluster.stopServices()).toEqual(replicas.map(() => 0));
  for (const { output, service } of replicas) {
    expect(jsonLines(output).at(-1)).toMatchObject({ service, time: expect.any(String) });
  }
});
