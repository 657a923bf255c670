import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeInboxRecord } from '@tachiai/contracts';
import { audit } from '@tachiai/exchange/audit/audit';
import { readPublicKey } from '@tachiai/exchange/audit/keys';
import { checkSeals } from '@tachiai/exchange/audit/seal-checks';
import { sealFilesIn, sealsFolderOf } from '@tachiai/exchange/audit/seal-files';
import { withSource } from '@tachiai/exchange/audit/with-source';
import { everyStreamOf } from '@tachiai/exchange/audit/source';
import { scratchFolder } from '@tachiai/testing';

/** A trade is refused only if it races a halt on its way to matching, and a scenario has no races. */
const UNREACHABLE = ['trade.refused'];

const files = readdirSync(join(__dirname, 'logs'), { recursive: true, encoding: 'utf8' });
const folders = new Map(files.filter((file) => file.endsWith('.tar.gz')).map((file) => [file, scratchFolder()]));

beforeAll(() => {
  for (const [name, folder] of folders) execFileSync('tar', ['-xzf', join(__dirname, 'logs', name), '-C', folder]);
});

describe.each([...folders])('the stored log %s', (_name, folder) => {
  it.each(['data', 'export'])('opens as %s, replays to the same bytes and bears out its seals', async (form) => {
    const path = join(folder, form);
    const seals = checkSeals(sealFilesIn(sealsFolderOf(path)), [readPublicKey(join(folder, 'key.pub'))]);
    const summary = await withSource(path, (source) => audit(source, { seals, complete: true }));
    expect(summary).toMatchObject({ unwrittenEvents: 0, unsealedRecords: 0 });
    expect(summary.events).toBeGreaterThan(0);
    expect(summary.repeats).toBeGreaterThan(0);
  });
});

it('has every type of event, and every type of command carried out', async () => {
  const covered = new Set(UNREACHABLE);
  for (const folder of folders.values()) {
    const counts = new Map();
    const count = (type, change) => counts.set(type, (counts.get(type) ?? 0) + change);
    await withSource(join(folder, 'export'), async (source) => {
      for (const stream of everyStreamOf(source)) {
        for await (const records of source.read(stream)) {
          for (const { message } of records.map(({ value }) => decodeInboxRecord(value))) {
            count(message?.type, 1);
            if (message?.type === 'command.rejected') count(message.command.type, -1);
          }
        }
      }
    });
    for (const [type, times] of counts) if (times > 0) covered.add(type);
  }
  const types = JSON.parse(readFileSync(join(__dirname, 'revision-0-types.json'), 'utf8'));
  expect([...new Set(['clock.advance', ...types])].filter((type) => !covered.has(type))).toEqual([]);
});
