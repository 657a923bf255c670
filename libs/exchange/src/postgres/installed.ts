import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, isAbsolute, join } from 'node:path';

/** Postgres opens only the data of its own major version, and a data folder must open on any machine. */
export const POSTGRES_MAJOR = 18;
const DEBIANS_FOLDER = `/usr/lib/postgresql/${POSTGRES_MAJOR}/bin`;

export function searchedFolders(): string[] {
  return [...(process.env.PATH ?? '').split(delimiter), DEBIANS_FOLDER];
}

/** The real folder of each working server of that version among `folders`, in their order. */
export function installedIn(folders: readonly string[]): string[] {
  return folders
    .filter((folder) => isAbsolute(folder) && existsSync(join(folder, 'postgres')))
    .map((folder) => dirname(realpathSync(join(folder, 'postgres'))))
    .filter((bin) => existsSync(join(bin, 'initdb')) && majorOf(bin) === POSTGRES_MAJOR);
}

export function majorOf(bin: string): number | undefined {
  const { stdout, status } = spawnSync(join(bin, 'postgres'), ['--version'], { encoding: 'utf8', timeout: 10_000 });
  const major = status === 0 ? /\(PostgreSQL\) (\d+)\./.exec(stdout)?.[1] : undefined;
  return major === undefined ? undefined : Number(major);
}
