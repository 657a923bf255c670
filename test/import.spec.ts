import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inboxOf } from '@tachiai/contracts';
import { openDataFolder } from '@tachiai/exchange/data-folder';
import { BIN, jsonLines, scratchFolder, tachiai } from '@tachiai/testing';
import { startTestExchange } from '@tachiai/testing/exchange';
import { workbookOf } from '../libs/services/reference-data/src/import/import.spec-support';

const INBOX = { topic: inboxOf('reference-data'), partition: 0 };
const FLAGS = ['--unit', '100', '--base-price', '1,000', '--listed-quantity', '5000000'];
/** A new exchange's first record. */
const ACTIVATION = 1;
const COUNT = 1_200;

const folder = scratchFolder();
function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const rows = Array.from({ length: COUNT }, (_, index) => [
  20260930,
  index === 0 ? '130A' : 2000 + index,
  `立会産業\u3000${index}`,
  'プライム（内国株式）',
]);
const ISSUES = saved(
  'issues.xls',
  workbookOf({ Sheet1: [['日付', 'コード', '銘柄名', '市場・商品区分'], ...rows] }, 'biff8'),
);
const BAD = saved('bad.csv', 'member,name\nM1,甲\nM1,乙\n,丙\n');

describe('a stopped exchange', () => {
  const data = join(folder, 'data');

  it('is not even made by a dry run or a bad file', () => {
    const dry = tachiai(['import', ISSUES, '--data', data, '--dry-run', '--json', ...FLAGS]);
    expect(JSON.parse(dry.stdout)).toMatchObject({ kind: 'issues', applied: false, changes: COUNT });
    const { status, stderr } = tachiai(['import', 'members', BAD, '--data', data]);
    expect([status, stderr.match(/bad\.csv, row \d/g)]).toEqual([2, ['bad.csv, row 3', 'bad.csv, row 4']]);
    expect(existsSync(data)).toBe(false);
  });

  it('exits 2 for a bad file, even if nobody reads its report', async () => {
    const child = spawn(process.execPath, [BIN, 'import', 'members', BAD, '--data', data, '--json']);
    child.stdout.destroy();
    expect(await once(child, 'exit')).toEqual([2, null]);
  });

  it('takes a file once, with progress, however often it is imported', async () => {
    const run = () => tachiai(['import', 'issues', ISSUES, '--data', data, ...FLAGS]);
    expect(run()).toMatchObject({
      status: 0,
      stdout: `Imported issues. Changes: ${COUNT}. Unchanged: 0.\n`,
      stderr: expect.stringContaining(`Changes made: 1000 of ${COUNT}.`),
    });
    expect(run().stdout).toBe(`Imported issues. Changes: 0. Unchanged: ${COUNT}.\n`);
    const { log, close } = openDataFolder(data, { partitions: 1, demo: false });
    expect(await log.end(INBOX).finally(close)).toBe(COUNT + ACTIVATION);
  });
});

it('prints scenario lines that run a whole day', () => {
  const issues = tachiai(['import', ISSUES, '--scenario', '2026-12-21', ...FLAGS]).stdout;
  const prices = tachiai(['import', '-', '--scenario', '2026-12-21T07:00'], {
    input: 'コード,適用日,基準値段\n130A,2026/12/21,700',
  }).stdout;
  const input = `${issues}${prices}{"type":"clock.advance","at":"2026-12-21T18:00"}`;
  const events = jsonLines(tachiai(['run', '-', '--json'], { input }).stdout);
  const closes = events.filter(({ type }) => type === 'day.closed');
  expect(closes).toHaveLength(COUNT);
  expect(closes[0]).toMatchObject({ symbol: '130A', finalPrice: '700' });
});

describe('a running exchange', () => {
  let [exchange, operator] = [];
  beforeAll(async () => {
    exchange = await startTestExchange({ at: '2026-12-21T07:00' });
    operator = await exchange.as('operator');
  });
  afterAll(() => exchange.stop());

  // The exchange is in this process, so the command must not block it.
  const importByUrl = (parameters, TACHIAI_KEY = operator.key) =>
    new Promise((resolve) => {
      const all = [BIN, 'import', ...parameters, '--url', exchange.url];
      execFile(process.execPath, all, { env: { ...process.env, TACHIAI_KEY } }, (error, stdout, stderr) =>
        resolve({ status: error?.code ?? 0, stdout, stderr }),
      );
    });

  async function upload(content, { key = operator.key, path = '/v1/imports' } = {}) {
    const body = new FormData();
    body.set('file', new Blob([content]));
    const headers = { authorization: `Bearer ${key}` };
    return (await fetch(exchange.url + path, { method: 'POST', headers, body })).json();
  }

  it('takes a file that is larger than a command, once', async () => {
    const parameters = [ISSUES, '--terms', saved('terms.csv', 'code,終値\n130A,612'), ...FLAGS];
    expect(await importByUrl(parameters)).toMatchObject({ status: 0, stdout: expect.stringContaining('Unchanged: 0') });
    const end = await exchange.folder.log.end(INBOX);
    expect((await importByUrl(parameters)).stdout).toContain('Changes: 0');
    expect(await exchange.folder.log.end(INBOX)).toBe(end);
    expect((await operator.get('/v1/instruments/130A')).body).toMatchObject({ name: '立会産業　0', basePrice: '612' });
    expect(exchange.directory.reference.instruments.get('130A').listing.operator).toBe('operator');
  });

  it('lists every bad row, and applies none of the good ones', async () => {
    expect(await importByUrl([BAD])).toMatchObject({ status: 2, stderr: expect.stringMatching(/row 3.*\n.*row 4/) });
    expect(await upload('member,name\nM1,甲\n,丙')).toMatchObject({
      status: 400,
      detail: expect.stringContaining('row 3'),
    });
    expect(exchange.directory.reference.members.has('M1')).toBe(false);
  });

  it('takes a small file in JSON', async () => {
    const file = Buffer.from('date\n2026/12/22').toString('base64');
    const send = async (dryRun) => (await operator.post('/v1/imports', { file, dryRun })).body;
    expect(await send(true)).toMatchObject({ kind: 'holidays', applied: false, changes: 1 });
    expect(await send(false)).toMatchObject({ applied: true, changes: 1 });
    expect(await send(true)).toMatchObject({ changes: 0, unchanged: 1 });
  });

  it('takes uploads only from operators, on this route, and within the limit', async () => {
    const { key } = await exchange.as('member', 'A');
    expect(await importByUrl([BAD], key)).toMatchObject({ status: 2, stderr: expect.stringContaining('answered 403') });
    expect(await upload('member\nM1', { key: 'none' })).toMatchObject({ status: 401 });
    expect(await upload('member\nM1', { path: '/v1/members' })).toMatchObject({ status: 415 });
    expect(await upload(Buffer.alloc(17 << 20))).toMatchObject({ status: 413, detail: 'Each file may take 8 MB.' });
  });
});
