import { join } from 'node:path';
import { inboxOf } from '@tachiai/contracts';
import { scratchFolder } from '@tachiai/testing';
import { clockFrom, killAndRestart, startCluster } from './support/cluster';
import { Load, openMarket } from './support/load';

it('seals, exports and audits Kafka while members trade, after a kill and junk', async () => {
  const cluster = await startCluster({ environment: clockFrom('2026-12-21T09:00') });
  await cluster.run(['reference-data', 'matching', 'settlement', 'order-entry']);
  const load = new Load(cluster, await openMarket(cluster));
  const folder = scratchFolder();
  const [key, seals, out] = ['key', 'seals', 'export'].map((name) => join(folder, name));
  const audit = async (...parameters) =>
    JSON.parse(await cluster.tachiai(['audit', ...parameters, '--public-key', `${key}.pub`, '--json']));
  const passed = { passed: true, sealedThrough: '2026-12-21' };

  await cluster.tachiai(['seal', '--new-key', key]);
  await load.during(async () => {
    await cluster.log.append([{ topic: inboxOf('matching'), partition: 0, key: '', value: 'two\nlines' }]);
    await killAndRestart(cluster.replicasOf('matching')[0]);
    await load.progress();
    await cluster.tachiai(['seal', '--key', key, '--seals', seals, '--through', '2026-12-21']);
    await cluster.tachiai(['export', '--out', out, '--seals', seals]);
    const report = await audit('--seals', seals, '--projections');
    expect(report).toMatchObject(passed);
    expect(report.trades).toBeGreaterThan(0);
    expect(report.projections.rows).toBeGreaterThan(report.trades);
  });
  expect(await audit(out)).toMatchObject(passed);
});
