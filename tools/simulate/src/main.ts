import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NEWEST_REVISION, TOPICS } from '@tachiai/contracts';
import { nameOf, streamsOf } from '@tachiai/log';
import { Command, InvalidArgumentError } from 'commander';
import { breachesIn } from './checkers';
import { Breach } from './checkers/checker';
import type { Records } from './history';
import { Play } from './play';
import { Tally } from './tally';

interface Options {
  readonly seed: number;
  readonly seeds?: number;
  readonly days: number;
  readonly revision?: number;
  readonly strict?: boolean;
  readonly dump?: string;
  readonly json?: boolean;
}

const DEFAULT_SEEDS = 100;
const PROGRESS_EVERY_SEEDS = 100;

const program = new Command('npm run simulate --')
  .description('Plays trading days through every service under faults, and checks the invariants.')
  .option('--seed <number>', 'the first seed', within(1, 2 ** 31 - 1), 1)
  .option('--seeds <count>', `how many seeds to run (default: ${DEFAULT_SEEDS}, or 1 with --seed)`, within(1, 1e9))
  .option('--days <count>', 'trading days for each seed', within(1, 10), 3)
  .option('--revision <number>', 'hold every seed at one revision of the rules', within(0, NEWEST_REVISION))
  .option('--strict', 'hold revision 0 to the invariants of revision 1 too, which it is known to break')
  .option('--dump <folder>', "write each seed's log, a file for each partition of each topic")
  .option('--json', 'print the summary as JSON, with the count of every fault and event')
  .action(simulate);
void program.parseAsync();

async function simulate({ seed: first, days, revision, strict, dump, json, ...options }: Options): Promise<void> {
  const seeds = options.seeds ?? (program.getOptionValueSource('seed') === 'cli' ? 1 : DEFAULT_SEEDS);
  const [faults, met, failedBy, digest] = [new Tally(), new Tally(), new Tally(), createHash('sha256')];
  const failed: number[] = [];
  const flags = [
    `--days ${days}`,
    ...(revision === undefined ? [] : [`--revision ${revision}`]),
    ...(strict ? ['--strict'] : []),
  ];
  let records = 0;
  for (let seed = first; seed < first + seeds; seed++) {
    const play = new Play(seed, days, revision);
    const failures = await failuresOf(play, met, strict);
    if (failures.size > 0) {
      failed.push(seed);
      console.error(`Seed ${seed} failed. To repeat it: npm run simulate -- --seed ${seed} ${flags.join(' ')}`);
    }
    for (const [name, error] of failures) {
      failedBy.add(name);
      console.error(`  ${name}:`, error instanceof Breach ? error.message : error);
    }
    faults.addAll(play.chaos.tally);
    if (dump) mkdirSync(join(dump, String(seed)), { recursive: true });
    for (const [name, lines] of filesOf(play.log)) {
      records += lines.length;
      digest.update(lines.join(''));
      if (dump) writeFileSync(join(dump, String(seed), `${name}.jsonl`), lines.join(''));
    }
    if ((seed - first + 1) % PROGRESS_EVERY_SEEDS === 0) console.error(`${seed - first + 1} of ${seeds} seeds run.`);
  }

  const summary = { seeds, failed, failedBy, records, digest: digest.digest('hex').slice(0, 16), faults, met };
  const outcome = `${seeds - failed.length} of ${seeds} seeds passed: ${records} records, digest ${summary.digest}.`;
  console.log(json ? JSON.stringify(summary, undefined, 2) : outcome);
  if (failed.length > 0) process.exitCode = 1;
}

/** By the name of each checker that fails, or under `run` if a machine or a checker throws. */
async function failuresOf(play: Play, met: Tally, isStrict?: boolean): Promise<Map<string, unknown>> {
  try {
    return breachesIn(await play.run(), met, isStrict);
  } catch (error) {
    return new Map([['run', error]]);
  }
}

function filesOf(log: Records): [name: string, lines: string[]][] {
  const streams = TOPICS.flatMap((topic) => streamsOf(log, topic));
  return streams.map((stream) => [nameOf(stream), log.recordsOf(stream).map(({ value }) => `${value}\n`)]);
}

function within(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}
