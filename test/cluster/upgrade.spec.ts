import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { DECIDERS, inboxOf, journalOf, NEWEST_REVISION, SERVICES } from '@tachiai/contracts';
import { exportSource } from '@tachiai/exchange/audit/export';
import { CACHE_FOLDER } from '@tachiai/exchange/cluster/cache';
import { buildRelease, RELEASE } from '@tachiai/exchange/cluster/release';
import { readToEnd, streamsOf } from '@tachiai/log';
import { BIN, caller, jsonLines, ROOT, scratchFolder, tachiai } from '@tachiai/testing';
import { JUNK } from '../../tools/fixture/src/malformed';
import { sourceOfStored } from '../../tools/fixture/src/stored-log';
import { released } from '../compatibility/stored-logs';
import { clockFrom, soon, startCluster } from './support/cluster';
import { expectInvariants } from './support/invariants';
import { insist, Load, openMarket, SYMBOLS } from './support/load';
import { Observer } from './support/observer';

// One exchange, in order: it trades on the last release, is upgraded, and trades on the next day.
const run = promisify(execFile);
const folder = scratchFolder();
const release = join(folder, 'release');
const releasedBin = join(release, 'bin/tachiai');
const LAST_REPLACED = 'market-data';

let cluster, observer, load, keys;

const referenceData = () => caller(cluster.replicasOf('reference-data')[0].url, keys.operator);
const standing = async () => (await insist(() => referenceData().get('/v1/rules'))).body;
const activations = () => observer.events(journalOf('reference-data'), 'rules.activated');

/** As a rolling update does: the old replica stops once the new one is ready. */
async function replace(service) {
  const [old] = cluster.replicasOf(service);
  await cluster.run([service]);
  // The release waits out its time limit for a connection that is kept alive after a request that was in hand.
  if ((await cluster.retire(old)) !== 0) expect(old.output).toContain('The service did not stop in time');
}

beforeAll(async () => {
  await buildRelease(ROOT, release);
  cluster = await startCluster({ root: release, environment: clockFrom('2026-12-21T09:00') });
  await cluster.run(SERVICES);
  observer = new Observer(cluster.log);
  keys = await openMarket(cluster);
  load = new Load(cluster, keys);
});

it("replaces the release's services one by one under load, and activates nothing while one of them lives", async () => {
  await load.during(async () => {
    const junk = JUNK.filter((value) => !value.startsWith('{"v":')).map((value) => ({ key: '', value }));
    await cluster.log.append(junk.map((record) => ({ ...record, topic: inboxOf('matching'), partition: 0 })));
    await load.progress();
    cluster.switchTo(ROOT);
    await cluster.prepare();
    for (const service of SERVICES.filter((each) => each !== LAST_REPLACED)) await replace(service);

    const naming = expect.stringContaining(`tachiai-${LAST_REPLACED} at 127.0.0.1`);
    await expect(cluster.tachiai(['upgrade'])).rejects.toMatchObject({ code: 2, stderr: naming });
    expect((await referenceData().post('/v1/rules')).body).toMatchObject({ code: 'replicas-too-old', detail: naming });
    await replace(LAST_REPLACED);
  });
  await expectInvariants({ cluster, observer, load, keys });
  expect(activations()).toEqual([]);
  expect(await standing()).toMatchObject({ revision: RELEASE.revision });
  expect(cluster.replicasOf('matching')[0].output).toContain('known faults');
});

it('activates the newest revision from midnight, and trades the rest of the day by the old rules', async () => {
  const from = '2026-12-22T00:00:00.000+09:00';
  await load.during(async () => expect(await cluster.tachiai(['upgrade'])).toContain(`It applies from ${from}.`));
  expect(await standing()).toMatchObject({ revision: RELEASE.revision, pending: { revision: NEWEST_REVISION, from } });
});

it('trades on the next day by the new rules, with every acknowledged order there once', async () => {
  expect(new Set(await cluster.stopServices())).toEqual(new Set([0]));
  await cluster.run(SERVICES, clockFrom('2026-12-22T09:00'));
  await load.during(() => undefined);
  expect(await standing()).toEqual({ revision: NEWEST_REVISION, newest: NEWEST_REVISION, knownFaults: [] });
  const member = caller(cluster.replicasOf('order-entry')[0].url, keys.A);
  for (const symbol of SYMBOLS) {
    const oddLot = { symbol, orderId: 'odd', side: 'buy', quantity: 1, price: '500', capacity: 'agency' };
    const { body } = await insist(() => member.post('/v1/orders', oddLot));
    expect(body).toMatchObject({ reason: 'odd-lot', code: expect.any(String) });
  }
  await expectInvariants({ cluster, observer, load, keys });
  const trades = observer.events(journalOf('matching'), 'trade.executed');
  expect(new Set(trades.map(({ tradeDate }) => tradeDate))).toEqual(new Set(['2026-12-21', '2026-12-22']));
  const report = JSON.parse(await cluster.tachiai(['audit', '--projections', '--json']));
  expect(report).toMatchObject({ passed: true, trades: trades.length });
  await cluster.stopServices();
});

it('leaves journals that the released readTopic reads to their ends', async () => {
  const client = join(release, 'dist/client.js');
  const bundling = ['libs/client/src/index.ts', '--bundle', '--platform=node', '--packages=external'];
  await run('node_modules/.bin/esbuild', [...bundling, '--tsconfig=tsconfig.base.json', `--outfile=${client}`], {
    cwd: release,
  });
  const { readTopic, TOPIC_START } = createRequire(client)(client);
  await observer.catchUp();
  for (const journal of DECIDERS.flatMap((service) => streamsOf(cluster.log, journalOf(service)))) {
    const records = [];
    for await (const batch of readToEnd(cluster.log, journal)) records.push(...batch);
    expect(JSON.stringify(readTopic(TOPIC_START, records).events)).toBe(JSON.stringify(observer.recordsIn(journal)));
  }
});

it.each(['reference-data', 'matching'])(
  'stops the released %s at the activated log, before it writes anything',
  async (service) => {
    const ends = () => Promise.all(streamsOf(cluster.log, journalOf(service)).map((each) => cluster.log.end(each)));
    const before = await ends();
    cluster.switchTo(release);
    // The release may pass its readiness probe for a moment as it gives up its partitions.
    await cluster.run([service], clockFrom('2026-12-22T10:00')).catch(() => undefined);
    await soon(() => !cluster.replicas[0].isRunning);
    const [{ output }] = cluster.replicas;
    expect(await cluster.stopServices()).toEqual([1]);
    expect(jsonLines(output).at(-1).err.message).toContain('format version 2');
    expect(await ends()).toEqual(before);
  },
);

it("upgrades the release's data folder, which the release then refuses to start", async () => {
  const data = join(folder, 'data');
  await run(process.execPath, [releasedBin, 'run', join(release, 'test/cases/auction/netting.jsonl'), '--data', data]);
  expect(tachiai(['upgrade', '--data', data]).stdout).toContain('is activated');
  await expect(
    run(process.execPath, [releasedBin, 'start', '--data', data, '--port', '0'], { timeout: 60_000 }),
  ).rejects.toMatchObject({
    code: 2,
    stderr: expect.stringContaining('has format 2, and this release reads up to 1'),
  });
});

it('passes the audit of revision-0 junk under Node 20, 22 and 24, whichever of them wrote it', async () => {
  const [kafka, stored] = [join(folder, 'kafka-export'), join(folder, 'stored-export')];
  cluster.switchTo(ROOT);
  await cluster.tachiai(['export', '--out', kafka]);
  await exportSource(sourceOfStored(released('malformed').junk), stored);
  for (const log of [kafka, stored]) {
    const reworded = [];
    for (const major of [20, 22, 24]) {
      const node = join(CACHE_FOLDER, `node-${major}/bin/node`);
      const { stdout } = await run(node, [BIN, 'audit', log, '--json']).catch((error) => {
        throw error.code === 'ENOENT' ? new Error(`There is no ${node}. tools/cluster/install.sh installs it.`) : error;
      });
      expect(JSON.parse(stdout)).toMatchObject({ passed: true });
      reworded.push(JSON.parse(stdout).reworded);
    }
    // Otherwise the three would have used the same words, and shown nothing.
    expect(Math.max(...reworded)).toBeGreaterThan(0);
  }
});
