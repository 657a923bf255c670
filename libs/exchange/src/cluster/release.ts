import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

/** The last release, and the newest revision of the rules that it knows. */
export const RELEASE = { commit: '7d599fde5bd89a29a1c3785f504e82027ff033e9', revision: 0 } as const;

/** Builds the last release in a folder, from the history of the checkout at `root`. */
export async function buildRelease(root: string, folder: string): Promise<void> {
  mkdirSync(folder, { recursive: true });
  await fetchIfAbsent(root, RELEASE.commit);
  await run(root, 'git', 'archive', '--output', join(folder, 'source.tar'), RELEASE.commit);
  await run(folder, 'tar', '-xf', 'source.tar');
  // The release must run on the packages that it was locked to.
  const lockOf = (checkout: string): Buffer => readFileSync(join(checkout, 'package-lock.json'));
  if (lockOf(root).equals(lockOf(folder)))
    symlinkSync(realpathSync(join(root, 'node_modules')), join(folder, 'node_modules'));
  else await run(folder, 'npm', 'ci', '--include=dev', '--ignore-scripts', '--no-audit');
  await run(folder, process.execPath, 'scripts/build.mjs');
}

/** A shallow clone lacks the commit. */
async function fetchIfAbsent(root: string, commit: string): Promise<void> {
  try {
    await run(root, 'git', 'cat-file', '-e', `${commit}^{commit}`).catch(() =>
      run(root, 'git', 'fetch', '--no-tags', 'origin', commit),
    );
  } catch (cause) {
    const advice = 'Use a clone that has the whole history, or run git fetch --unshallow.';
    throw new Error(`The released commit ${commit} is not in ${root}, and origin did not give it. ${advice}`, {
      cause,
    });
  }
}

function run(cwd: string, command: string, ...parameters: string[]): Promise<unknown> {
  return promisify(execFile)(command, parameters, { cwd, maxBuffer: Infinity });
}
