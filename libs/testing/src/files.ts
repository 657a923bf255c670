import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterFile } from './after-file';

export const ROOT = join(__dirname, '../../..');

/** A new folder, removed after the test file. Only its owner may enter it, like a private home folder. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tachiai-test-'));
  afterFile(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
