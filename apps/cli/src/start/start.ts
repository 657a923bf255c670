import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sealDaily } from '@tachiai/exchange/audit/seal-daily';
import { sealsFolderOf } from '@tachiai/exchange/audit/seal-files';
import { sealLister } from '@tachiai/exchange/audit/seal-list';
import { type DataFolder, openDataFolder } from '@tachiai/exchange/data-folder';
import { demoClock } from '@tachiai/exchange/demo/clock';
import { openDemo } from '@tachiai/exchange/demo/demo';
import { issueKey, startEmbedded } from '@tachiai/exchange/embedded';
import { freePort, isFree } from '@tachiai/exchange/free-port';
import { UserError } from '@tachiai/exchange/user-error';
import { asUserError } from '@tachiai/exchange/user-faults';
import { warningOf } from '@tachiai/platform';
import { SYSTEM_CLOCK } from '@tachiai/runtime';
import { CONSOLE_PATH, ConsoleModule, consoleWith, type DemoControls } from '@tachiai/services/console';
import pino from 'pino';
import { demoBanner, firstKeyBanner } from './banners';
import { fixFor } from './fix';
import type { StartOptions } from './options';
import { sealKeyFor } from './sealing';

const DEFAULT_FOLDER = '.tachiai';
const DEFAULT_PORT = 8080;

export async function start(options: StartOptions): Promise<void> {
  const { data, demo = false } = options;
  if (options.speed !== undefined && !demo)
    throw new UserError('--speed is only for --demo. A real exchange keeps real time.');
  const temporary = demo && data === undefined ? mkdtempSync(join(tmpdir(), 'tachiai-demo-')) : undefined;
  const folder = openDataFolder(temporary ?? data ?? DEFAULT_FOLDER, { partitions: 1, demo });
  try {
    if (folder.manifest.demo !== demo) {
      const remedy = demo
        ? 'holds a real exchange. Give the demo another folder'
        : 'holds a demo. Add --demo, or use another folder';
      throw new UserError(`${folder.path} ${remedy}.`);
    }
    await serve(folder, options);
  } finally {
    await folder.close();
    if (temporary) rmSync(temporary, { recursive: true, force: true });
  }
}

/** Runs until a signal or a failure. */
async function serve(folder: DataFolder, { host, demo, speed = 1, ...options }: StartOptions): Promise<void> {
  let onFailure: (error: unknown) => void = () => undefined;
  const ended = new Promise<unknown>((resolve) => {
    onFailure = resolve;
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve(undefined));
  });
  const port = options.port ?? (!demo || (await isFree(DEFAULT_PORT)) ? DEFAULT_PORT : await freePort());
  const simulated = demo ? await demoClock(folder.log, speed) : undefined;
  const logger = pino(
    { level: demo ? 'warn' : 'info', base: undefined, timestamp: pino.stdTimeFunctions.isoTime },
    process.stderr,
  );
  const fix = await fixFor({ ...options, host, demo });
  const clock = simulated ?? SYSTEM_CLOCK;
  const sealKey = await sealKeyFor(folder.path, options);
  let controls: DemoControls | undefined;
  const ownConsole = consoleWith({
    seals: sealLister(sealsFolderOf(folder.path)),
    demo: simulated && (() => controls),
  });
  const modules = fix.modules.map((module) => (module === ConsoleModule ? ownConsole : module));
  const exchange = await asUserError(() => startEmbedded({ folder, clock, logger, host, port, modules, onFailure }));

  const open = async (): Promise<void> => {
    await exchange.lifetime.untilReady();
    await exchange.directory.catchUp();
    if (fix.banner) console.log(fix.banner);
    console.log(`Tachiai is ready at ${exchange.url}, with its data in ${folder.path}`);
    const warning = warningOf(exchange.directory, clock.nowMs());
    if (warning) console.log(warning);
    if (sealKey) exchange.lifetime.run((signal) => sealDaily({ folder, key: sealKey, clock, logger }, signal));
    if (simulated) {
      controls = await openDemo(exchange, folder.log, simulated);
      return console.log(demoBanner(exchange.url, controls, simulated));
    }
    console.log(`The console is at ${exchange.url}${CONSOLE_PATH}`);
    if (!exchange.directory.hasKeyFor('operator'))
      console.log(firstKeyBanner(exchange.url, await issueKey(exchange.gateway, 'operator', 'operator')));
  };
  open().catch(onFailure);
  const failure = await ended;
  await exchange.stop();
  if (failure !== undefined) throw failure;
}
