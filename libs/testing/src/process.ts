import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterFile } from './after-file';
import { ROOT } from './files';

export const BIN = join(ROOT, 'bin/tachiai');

/** Runs the built command to its end. */
export function tachiai(parameters, { env = {}, input = undefined } = {}) {
  const options = { encoding: 'utf8' as const, maxBuffer: 2 ** 28, env: { ...process.env, ...env }, input };
  return spawnSync(process.execPath, [BIN, ...parameters], options);
}

export const jsonLines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** Polls until `look` gives something truthy, and returns that. */
export async function eventually(look, timeoutMs = 60_000) {
  const deadlineMs = Date.now() + timeoutMs;
  for (;;) {
    const result = await look();
    if (result) return result;
    if (Date.now() > deadlineMs) throw new Error(`Still false after ${timeoutMs} ms: ${look}`);
    await setTimeout(25);
  }
}

/** A REST caller with one key. Each call gives the status, the headers and the parsed body. */
export function caller(url, key) {
  const send = async (method, path, body = undefined) => {
    const headers = {
      ...(key && { authorization: `Bearer ${key}` }),
      ...(body !== undefined && { 'content-type': 'application/json' }),
    };
    const response = await fetch(url + path, {
      method,
      headers,
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
    const text = await response.text();
    const isJson = /json/.test(response.headers.get('content-type') ?? '');
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text };
  };
  /** Every item of a paged list. It waits while the tables catch up. */
  const all = async (path) => {
    const items = [];
    for (let cursor = ''; ;) {
      const page = `${path}${path.includes('?') ? '&' : '?'}limit=1000${cursor}`;
      const { status, body } = await eventually(() =>
        send('GET', page).then((answer) => answer.status !== 503 && answer),
      );
      if (status !== 200) throw new Error(`${page} answered ${JSON.stringify(body)}`);
      items.push(...body.items);
      if (!body.next) return items;
      cursor = `&cursor=${body.next}`;
    }
  };
  return { key, send, all, get: (path) => send('GET', path), post: (path, body = {}) => send('POST', path, body) };
}

/** Runs `tachiai start` on a free port, and waits until it has printed `until`. It is stopped after the test file. */
export async function startProcess(parameters, until = /is ready at/, { bin = BIN, cwd = undefined } = {}) {
  const child = spawn(process.execPath, [bin, 'start', '--port', '0', ...parameters], { cwd });
  const exited = once(child, 'exit');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const stop = async (signal: NodeJS.Signals = 'SIGTERM') => {
    child.kill(signal);
    return (await exited)[0];
  };
  const exchange = { stop, output: () => output, url: '' };
  afterFile(stop);
  await eventually(() => {
    if (child.exitCode !== null) throw new Error(`tachiai start exited with ${child.exitCode}: ${output}`);
    return until.test(output);
  });
  exchange.url = /is ready at (\S+),/.exec(output)[1];
  return exchange;
}
