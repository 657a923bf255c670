import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { inboxOf } from '@tachiai/contracts';
import type { Mark, NewRecord } from '@tachiai/log';
import { FolderInUseError, LmdbLog, lockFolder } from '@tachiai/log/lmdb';
import { z } from 'zod';
import { checkLogFile } from './log-file';
import { UserError } from './user-error';

/** A folder takes the second format as a revision is first activated in it, so that the first release refuses it. */
const [FIRST_FORMAT, FORMAT] = [1, 2];
const MANIFEST = 'tachiai.json';

const Manifest = z.object({ format: z.int(), partitions: z.int().min(1), demo: z.boolean() });
export type Manifest = z.infer<typeof Manifest>;

/** A folder that holds one exchange. `log/` is the truth; `snapshots/` and `postgres/` can be rebuilt from it. */
export interface DataFolder {
  readonly path: string;
  readonly manifest: Manifest;
  /** It held no exchange before it was opened. */
  readonly isNew: boolean;
  readonly log: LmdbLog;
  close(): Promise<void>;
}

class FolderLog extends LmdbLog {
  constructor(
    private readonly path: string,
    private readonly manifest: Manifest,
  ) {
    super(join(path, 'log'), manifest);
  }

  override append(records: readonly NewRecord[], mark?: Mark): Promise<void> {
    const { path, manifest } = this;
    if (manifest.format < FORMAT && records.some(isActivation)) {
      writeManifest(path, { ...manifest, format: FORMAT });
      manifest.format = FORMAT;
    }
    return super.append(records, mark);
  }
}

function isActivation({ topic, value }: NewRecord): boolean {
  return topic === inboxOf('reference-data') && /^\{"v":[2-9]/.test(value);
}

/** Opens a folder for writing, and keeps other processes out until it is closed. `ifNew` describes a new exchange. */
export function openDataFolder(folder: string, ifNew: Omit<Manifest, 'format'>): DataFolder {
  const path = resolve(folder);
  const release = lock(path);
  try {
    const isNew = !existsSync(join(path, MANIFEST));
    if (isNew) writeManifest(path, { format: FIRST_FORMAT, ...ifNew });
    const manifest = readManifest(path);
    const log = new FolderLog(path, manifest);
    return { path, manifest, isNew, log, close: () => log.close().then(release) };
  } catch (error) {
    void release();
    throw error;
  }
}

export function isDataFolder(path: string): boolean {
  return existsSync(join(path, MANIFEST));
}

/** Opens a folder's log only to read it, even while an exchange runs there. Each stream ends where it first was seen to. */
export function readDataFolder(path: string): LmdbLog {
  const { partitions } = readManifest(path);
  try {
    checkLogFile(join(path, 'log', 'data.mdb'));
    return new LmdbLog(join(path, 'log'), { partitions, readOnly: true });
  } catch (error) {
    throw new UserError(`The log in ${path} cannot be read: ${(error as Error).message}`);
  }
}

export function readManifest(path: string): Manifest {
  let manifest: Manifest;
  try {
    manifest = Manifest.parse(JSON.parse(readFileSync(join(path, MANIFEST), 'utf8')));
  } catch {
    throw new UserError(`${path} is not a Tachiai data folder: its ${MANIFEST} is missing or damaged.`);
  }
  if (manifest.format > FORMAT) {
    throw new UserError(
      `${path} has format ${manifest.format}, and this release reads up to ${FORMAT}. Use a later release.`,
    );
  }
  return manifest;
}

function writeManifest(path: string, manifest: Manifest): void {
  const unfinished = join(path, `.${MANIFEST}`);
  writeFileSync(unfinished, `${JSON.stringify(manifest)}\n`, { flush: true });
  renameSync(unfinished, join(path, MANIFEST));
}

function lock(path: string): () => Promise<void> {
  try {
    mkdirSync(path, { recursive: true, mode: 0o700 });
    const strangers = readdirSync(path).filter(
      (name) => name !== 'lock' && name !== 'lost+found' && !name.startsWith('.'),
    );
    if (strangers.length > 0 && !strangers.includes(MANIFEST)) {
      throw new UserError(
        `${path} holds other files and no ${MANIFEST}. Use an empty folder, or a Tachiai data folder.`,
      );
    }
    return lockFolder(path);
  } catch (error) {
    if (error instanceof UserError) throw error;
    const { message } = error as Error;
    throw new UserError(
      error instanceof FolderInUseError ? message : `${path} cannot be used as a data folder: ${message}`,
      { cause: error },
    );
  }
}
