import { type ChildProcess, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Client } from 'pg';
import { freePort } from '../free-port';
import { type Binaries, findBinaries } from './binaries';

/** Postgres refuses to run as root. */
const NOBODY = 65_534;
const USER = 'tachiai';
const START_TIMEOUT_MS = 60_000;

/**
 * Runs the server until it exits or this process's end of the pipe closes, however this process ends. Descriptor 4 is
 * that pipe, because a shell gives its background jobs an empty standard input.
 */
const WATCHDOG = `
exec 4<&0
"$@" 4<&- & server=$!
(read -r _ <&4; kill -INT "$server") & reader=$!
wait "$server"
kill "$reader" 2>/dev/null`;

export interface PostgresServer {
  readonly url: string;
  /** Resolves when the server has gone, whether it was stopped or it failed. */
  readonly exited: Promise<void>;
  stop(): Promise<void>;
}

/** Starts a real Postgres on loopback, with its data in `folder`. It creates the data if there is none. */
export async function startPostgres(folder: string, port?: number): Promise<PostgresServer> {
  const binaries = findBinaries(isRoot());
  const removeScratch = onProcessEnd(binaries.scratch);
  try {
    if (!fs.existsSync(join(folder, 'password'))) await createCluster(binaries, folder);
    const server = await serve(binaries, folder, port ?? (await freePort()));
    return { ...server, stop: () => server.stop().finally(removeScratch) };
  } catch (error) {
    await removeScratch();
    throw error;
  }
}

/** The password is written last, so a creation that was cut short starts again. */
async function createCluster({ bin }: Binaries, folder: string): Promise<void> {
  const data = join(folder, 'data');
  const unfinished = join(folder, 'new-password');
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(data, { recursive: true, mode: 0o700 });
  fs.writeFileSync(unfinished, randomBytes(24).toString('hex'), { mode: 0o600 });
  if (isRoot()) for (const path of [folder, data, unfinished]) fs.chownSync(path, NOBODY, NOBODY);

  const options = ['-U', USER, '-A', 'scram-sha-256', '-E', 'UTF8', '--locale=C', '--no-instructions'];
  const paths = ['-D', inside(folder, 'data'), `--pwfile=${inside(folder, 'new-password')}`];
  const [status] = await once(spawnIn(folder, join(bin, 'initdb'), [...options, ...paths]), 'exit');
  if (status !== 0) throw new Error(`Postgres could not create its data: ${lastWordsIn(folder)}`);
  fs.renameSync(unfinished, join(folder, 'password'));
}

async function serve({ bin }: Binaries, folder: string, port: number): Promise<PostgresServer> {
  const url = `postgres://${USER}:${fs.readFileSync(join(folder, 'password'), 'utf8')}@127.0.0.1:${port}/postgres`;
  // A commit that a power cut loses takes its position with it, and is read from the log again.
  const settings = [
    'listen_addresses=127.0.0.1',
    'unix_socket_directories=',
    'synchronous_commit=off',
    'log_checkpoints=off',
  ];
  const command = [
    join(bin, 'postgres'),
    '-D',
    inside(folder, 'data'),
    '-p',
    String(port),
    ...settings.flatMap((one) => ['-c', one]),
  ];

  const deadlineMs = performance.now() + START_TIMEOUT_MS;
  while (performance.now() < deadlineMs) {
    const child = spawnIn(folder, '/bin/sh', ['-c', WATCHDOG, 'watchdog', ...command]);
    const exited = once(child, 'exit').then(() => undefined);
    const stop = (): Promise<void> => (child.stdin?.destroy(), exited);
    while (child.exitCode === null && performance.now() < deadlineMs) {
      if (await accepts(url)) return { url, exited, stop };
      await setTimeout(25);
    }
    await stop();
    // After a kill, the last server may still be shutting down.
    if (!/already exists|still in use/.test(lastWordsIn(folder))) break;
    await setTimeout(100);
  }
  throw new Error(
    `Postgres did not start. Deleting ${folder} rebuilds it from the log. It said: ${lastWordsIn(folder)}`,
  );
}

/** The folder is the child's descriptor 3, and its output goes to `server.log` there. */
function spawnIn(folder: string, command: string, parameters: string[]): ChildProcess {
  const [handle, output] = [fs.openSync(folder, 'r'), fs.openSync(join(folder, 'server.log'), 'w', 0o600)];
  const user = isRoot() ? { uid: NOBODY, gid: NOBODY } : {};
  const env = { PATH: '/usr/bin:/bin', TZ: 'Asia/Tokyo' };
  const child = spawn(command, parameters, {
    stdio: ['pipe', output, output, handle],
    cwd: '/',
    env,
    detached: true,
    ...user,
  });
  fs.closeSync(handle);
  fs.closeSync(output);
  return child;
}

/** Through its descriptor, another user reaches the folder even below one that is closed to it, such as root's home. */
function inside(folder: string, name: string): string {
  return join(isRoot() && process.platform === 'linux' ? '/proc/self/fd/3' : folder, name);
}

/** Removes a folder when the returned function is called, or when this process ends without calling it. */
function onProcessEnd(scratch: string | undefined): () => Promise<void> {
  if (scratch === undefined) return async () => undefined;
  const script = 'read -r _ || sleep 5; rm -rf -- "$1"';
  const cleaner = spawn('/bin/sh', ['-c', script, 'cleaner', scratch], {
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
  });
  const exited = once(cleaner, 'exit');
  return async () => {
    cleaner.stdin.end('\n');
    await exited;
  };
}

async function accepts(url: string): Promise<boolean> {
  const client = new Client({ connectionString: url, connectionTimeoutMillis: 2_000 }).on('error', () => undefined);
  return client.connect().then(
    () => client.end().then(() => true),
    () => false,
  );
}

function lastWordsIn(folder: string): string {
  return fs.readFileSync(join(folder, 'server.log'), 'utf8').trim().split('\n').slice(-3).join(' ');
}

function isRoot(): boolean {
  return process.getuid?.() === 0;
}
