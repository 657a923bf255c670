import { raiseInliningBudget } from '@tachiai/runtime';
import { audit } from './audit';
import { book } from './book';
import { failover } from './cluster/failover';
import { kafka } from './cluster/kafka';
import { exchangeCore } from './exchange-core/exchange-core';
import { implied } from './implied';
import type { Benchmark } from './measure';
import { procedures } from './procedures';
import { fix } from './fix/fix';
import { scenario } from './scenario';
import { wholeMarket } from './whole-market';

const BENCHMARKS: Record<string, Benchmark> = {
  book,
  'exchange-core': exchangeCore,
  'whole-market': wholeMarket,
  audit,
  scenario,
  kafka,
  failover,
  procedures,
  implied,
  fix,
};

/** `npm run bench -- [NAME…] [--json]`. With `--json`, each benchmark's figures are one line of JSON. */
async function main(parameters: string[]): Promise<void> {
  const names = parameters.filter((parameter) => parameter !== '--json');
  const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
  if (unknown) throw new Error(`There is no benchmark ${unknown}. There are: ${Object.keys(BENCHMARKS).join(', ')}.`);
  for (const [name, benchmark] of Object.entries(BENCHMARKS)) {
    if (names.length > 0 && !names.includes(name)) continue;
    const figures = { benchmark: name, ...(await benchmark()) };
    console.log(JSON.stringify(figures, undefined, parameters.includes('--json') ? undefined : 2));
  }
}

raiseInliningBudget();
main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
