import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { audit } from '@tachiai/exchange/audit/audit';
import { readPublicKey } from '@tachiai/exchange/audit/keys';
import { checkSeals } from '@tachiai/exchange/audit/seal-checks';
import { sealFilesIn, sealsFolderOf } from '@tachiai/exchange/audit/seal-files';
import { withSource } from '@tachiai/exchange/audit/with-source';
import { scratchFolder } from '@tachiai/testing';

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
