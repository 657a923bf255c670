import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { changesAfter, journalOf, NEWEST_REVISION } from '@tachiai/contracts';
import { openDataFolder, readDataFolder, readManifest } from '@tachiai/exchange/data-folder';
import { freePort } from '@tachiai/exchange/free-port';
import { afterFile, BIN, caller, eventually, scratchFolder, startProcess, STOCK, tachiai } from '@tachiai/testing';
import { copyInto, released, tampered } from './compatibility/stored-logs';

const FAULTS = changesAfter(0);
const CASES = released('cases');

/** A data folder as the first release left it. */
function releasedFolder() {
  const folder = scratchFolder();
  execFileSync('tar', ['-xzf', join(__dirname, 'compatibility/logs/trading.tar.gz'), '-C', folder]);
  return join(folder, 'data');
}

async function folderWith(stored) {
  const folder = openDataFolder(join(scratchFolder(), 'data'), { partitions: stored.partitions, demo: false });
  await copyInto(folder.log, stored);
  await folder.close();
  return folder.path;
}

async function started(data) {
  const exchange = await startProcess(['--data', data], /Admit a member/);
  const operator = caller(exchange.url, /tk_\S+/.exec(exchange.output())[0]);
  return { ...exchange, operator, metrics: async () => (await operator.get('/metrics')).body.split('\n') };
}

const bytesOf = (data) => readFileSync(join(data, 'log/data.mdb')).toString('latin1');

describe('a running exchange on a folder of the first release', () => {
  let data, exchange;
  beforeAll(async () => (exchange = await started((data = releasedFolder()))));

  it('is at revision 0, and names its known faults at start, over REST and in its metrics', async () => {
    expect(exchange.output()).toContain(`runs revision 0 of the rules, which has ${FAULTS.length} known faults`);
    for (const { name, fault } of FAULTS) expect(exchange.output()).toContain(`${name}: ${fault}`);
    expect((await exchange.operator.get('/v1/rules')).body).toEqual({
      revision: 0,
      newest: NEWEST_REVISION,
      knownFaults: FAULTS.map(({ adds: _adds, ...fault }) => fault),
    });
    const lines = ['tachiai_rules_revision 0', ...FAULTS.map(({ name }) => `tachiai_known_fault{change="${name}"} 1`)];
    expect(await exchange.metrics()).toEqual(expect.arrayContaining(lines));
    expect(readManifest(data).format).toBe(1);
  });

  it('can have the upgrade rehearsed, but is itself upgraded only over REST', () => {
    expect(tachiai(['upgrade', '--data', data, '--dry-run'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('runs revision 0'),
    });
    expect(tachiai(['upgrade', '--data', data])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('POST /v1/rules'),
    });
  });

  it('is upgraded once by an operator, to a revision that it knows', async () => {
    const { operator } = exchange;
    const auditor = caller(exchange.url, (await operator.post('/v1/keys', { role: 'auditor', holder: 'a' })).body.key);
    expect((await auditor.post('/v1/rules')).status).toBe(403);
    expect((await operator.post('/v1/rules', { revision: NEWEST_REVISION + 1 })).body.code).toBe('revision-unknown');
    expect(readManifest(data).format).toBe(1);

    const { status, body } = await operator.post('/v1/rules');
    expect([status, body]).toMatchObject([
      201,
      { type: 'rules.activated', revision: NEWEST_REVISION, operator: 'operator' },
    ]);
    const again = await operator.post('/v1/rules');
    expect([again.body, again.headers.get('idempotent-replayed')]).toEqual([body, 'true']);
    expect((await auditor.get('/v1/rules')).body).toMatchObject({
      revision: 0,
      pending: { revision: NEWEST_REVISION, from: body.from },
    });
    expect(readManifest(data).format).toBe(2);
    expect(await exchange.stop()).toBe(0);
    expect(tachiai(['audit', data]).status).toBe(0);
  });
});

describe('tachiai upgrade', () => {
  it('lists the faults in a dry run, then activates the newest revision, and does nothing the second time', () => {
    const data = releasedFolder();
    const upgrade = (...more) => tachiai(['upgrade', '--data', data, ...more]);
    const before = bytesOf(data);
    expect(upgrade('--dry-run').stdout).toContain(`${FAULTS[0].name}: ${FAULTS[0].fault}`);
    expect(bytesOf(data) === before).toBe(true);

    const [, from] = /^Revision \d+ is activated. It applies from (\S+)\.$/m.exec(upgrade().stdout);
    expect(upgrade()).toMatchObject({
      status: 0,
      stdout: `Revision ${NEWEST_REVISION} was already activated. It applies from ${from}.\n`,
    });
    expect(readManifest(data).format).toBe(2);
  });

  it('writes nothing in a dry run even on a folder that has no records yet', async () => {
    const data = await folderWith({ partitions: 1, streams: {} });
    expect(tachiai(['upgrade', '--data', data, '--dry-run']).status).toBe(0);
    expect(readManifest(data).format).toBe(1);
  });

  it('makes no exchange of a mistyped folder', () => {
    const data = join(scratchFolder(), 'exchnage');
    expect(tachiai(['upgrade', '--data', data])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is not a Tachiai data folder'),
    });
    expect(existsSync(data)).toBe(false);
  });

  it('waits for the night after the latest time in a log that is ahead of the clock', () => {
    const data = join(scratchFolder(), 'data');
    const commands = [
      { type: 'instrument.list', at: '2049-03-01T07:00', ...STOCK },
      { type: 'clock.advance', at: '2049-03-03T10:00' },
    ];
    const input = commands.map((command) => JSON.stringify(command)).join('\n');
    expect(tachiai(['run', '-', '--revision', '0', '--data', data], { input }).status).toBe(0);
    expect(tachiai(['upgrade', '--data', data]).stdout).toContain('It applies from 2049-03-04T00:00:00.000+09:00.');
  });
});

it('starts a new folder at the newest revision', async () => {
  const data = join(scratchFolder(), 'data');
  const exchange = await started(data);
  expect(exchange.output()).not.toContain('known faults');
  const standing = { revision: NEWEST_REVISION, newest: NEWEST_REVISION, knownFaults: [] };
  expect((await exchange.operator.get('/v1/rules')).body).toEqual(standing);
  const metrics = (await exchange.metrics()).filter((line) => /^tachiai_(rules_revision|known_fault)/.test(line));
  expect(metrics).toEqual([`tachiai_rules_revision ${NEWEST_REVISION}`]);
  expect(await exchange.stop()).toBe(0);
});

it('stops the partition of a tampered journal, names the record and the field, and still ends at SIGTERM', async () => {
  const honest = CASES['cases/auction/price-time-priority'];
  const partition = [0, 1].find((each) => honest.streams[`tachiai.matching.events.${each}`]?.join().includes('order.'));
  const journal = { topic: journalOf('matching'), partition };
  const { log, offset } = tampered(
    honest,
    `${journal.topic}.${partition}`,
    '"method":"continuous"',
    '"method":"auction"',
  );
  const [data, port] = [await folderWith(log), await freePort()];
  const child = spawn(process.execPath, [BIN, 'start', '--data', data, '--port', String(port)]);
  const exited = once(child, 'exit');
  afterFile(() => child.kill() && exited);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));

  const place = `${journal.topic}, partition ${partition}, offset ${offset}, field message.method`;
  const { get } = caller(`http://127.0.0.1:${port}`, undefined);
  await eventually(() => output.includes(`The partition has stopped. The replay differs at ${place}`));
  expect(await get('/health/ready')).toMatchObject({ status: 503, body: { detail: expect.stringContaining(place) } });
  expect((await get('/health/live')).status).toBe(200);
  expect((await get('/metrics')).body).toContain('tachiai_replay_differences{decider="matching"} 1\n');
  expect(output).not.toContain('is ready');

  child.kill('SIGTERM');
  expect(await exited).toEqual([0, null]);
  const left = readDataFolder(data);
  expect(await left.end(journal).finally(() => left.close())).toBe(
    honest.streams[`${journal.topic}.${partition}`].length,
  );
});
