import { deepStrictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { classPathOf } from '@tachiai/exchange/cluster/maven';
import { inScratchFolder, median, repeat, ROOT, rounded } from '../measure';
import { FLOW_MEMBERS, type Mix, type Step } from '../order-flow';
import { commandsOf, inputsOf, matchingOn, ratesOf, WARM_UP, type Workload, workloadOf } from '../workload';

const HERE = join(ROOT, 'bench/src/exchange-core');
const RESTING = 1_000;
const MOSTLY_MOVES: Mix = { new: 0.09, ioc: 0.03, cancel: 0.06, resizes: false };

/** The matching machine beside exchange-core's bare order book on a warm JVM, on exchange-core's own mix. */
export async function exchangeCore(): Promise<object> {
  const classPath = await classPathOf(join(HERE, 'pom.xml'));
  const workload = workloadOf(RESTING, commandsOf, MOSTLY_MOVES);
  const peers = workloadOf(RESTING, (steps) => steps, MOSTLY_MOVES);
  const ourRate = (): number => ratesOf([matchingOn(workload)])[0] as number;
  ourRate();
  const rounds = repeat(3, () => ({ ours: ourRate(), theirs: peerRate(peers, classPath) }));
  return {
    ratio: rounded(median(rounds.map(({ ours, theirs }) => ours / theirs))),
    rate: median(rounds.map(({ ours }) => ours)),
    peerRate: median(rounds.map(({ theirs }) => theirs)),
    finalBooksAgree: true,
  };
}

/** The peer names orders and members by number. */
function peerRate({ fill, batches, finalBook }: Workload, classPath: string): number {
  const all = [...fill, ...batches].flatMap((batch) => inputsOf<Step>(batch));
  const ids = [...new Set(all.map(({ id }) => id))];
  const numbers = new Map(ids.map((id, number) => [id, number]));
  const lines = all.map(({ action, id, member, side, price, open }) =>
    [action, numbers.get(id), FLOW_MEMBERS.indexOf(member), side, price, open].join(' '),
  );
  const [rate, ...book] = inScratchFolder((folder) => {
    const file = join(folder, 'commands.txt');
    writeFileSync(file, lines.join('\n'));
    const parameters = [
      '-Xms2g',
      '-XX:+UseParallelGC',
      '-cp',
      classPath,
      join(HERE, 'Peer.java'),
      file,
      `${RESTING + WARM_UP}`,
    ];
    return execFileSync('java', parameters, { encoding: 'utf8', stdio: 'pipe' }).trim().split('\n');
  });
  deepStrictEqual(
    book.map((line) => line.replace(/^\d+/, (number) => ids[Number(number)] as string)),
    finalBook,
  );
  return Number(rate);
}
