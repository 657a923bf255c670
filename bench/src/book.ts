import { deepStrictEqual } from 'node:assert';
import type { Command } from '@tachiai/contracts';
import { OrderBook, type Side } from 'nodejs-order-book';
import { BareMatching } from './bare-matching';
import { liveBytes, median, rounded } from './measure';
import { OrderFlow, type Step } from './order-flow';
import { COMMANDS, commandsOf, type Contender, matchingOn, ratesOf, type Workload, workloadOf } from './workload';

const [SHALLOW, DEEP] = [1_000, 100_000];
const ROUNDS = 5;

/** The matching machine beside nodejs-order-book, on the same seeded commands. Each ratio is a median of five rounds. */
export function book(): object {
  // First, while no earlier machine can still be waiting to be collected.
  const restingBytes = bytesPerRestingOrder(new OrderFlow(DEEP).fill());
  const [shallow, deep] = [workloadOf(SHALLOW, commandsOf), workloadOf(DEEP, commandsOf)];
  const peers = workloadOf(SHALLOW, (steps) => steps);
  const rounds = Array.from({ length: ROUNDS }, (_, index) => {
    const rates = ratesOf([matchingOn(shallow), matchingOn(deep), peerOn(peers)]) as [number, number, number];
    const round = { ours: rates[0], deep: rates[1], theirs: rates[2] };
    console.error(`Round ${index + 1}, in commands a second: ${JSON.stringify(round)}`);
    return round;
  });
  return {
    commands: COMMANDS,
    ratio: rounded(median(rounds.map(({ ours, theirs }) => ours / theirs))),
    deepRatio: rounded(median(rounds.map((round) => round.deep / round.ours))),
    rate: median(rounds.map(({ ours }) => ours)),
    peerRate: median(rounds.map(({ theirs }) => theirs)),
    deepRate: median(rounds.map((round) => round.deep)),
    bytesPerRestingOrder: restingBytes,
    finalBooksAgree: true,
  };
}

function peerOn(workload: Workload): Contender<Step> {
  const peer = new OrderBook();
  const handle = (all: readonly Step[]): void => {
    for (const { action, id, side, price, open: size } of all) {
      if (action === 'cancel') peer.cancel(id);
      else if (action === 'amend') peer.modify(id, { price, size });
      else
        peer.limit({ id, side: side as Side, price, size, timeInForce: (action === 'ioc' ? 'IOC' : 'GTC') as never });
    }
  };
  const book = (): string[] => {
    const { bids, asks } = peer.snapshot();
    const levels = [...bids, ...asks].sort((one, other) => one.price - other.price);
    return levels.flatMap(({ orders }) => orders.map(({ id, size, price }) => `${id} ${size}@${price}`));
  };
  return { workload, handle, book };
}

/** Commands are parsed from JSON, as in life, so that the strings which an order keeps are counted. */
function bytesPerRestingOrder(fill: readonly Step[]): number {
  const matching = new BareMatching();
  const before = liveBytes();
  for (const step of fill) {
    const line = JSON.stringify(commandsOf([{ ...step, id: step.id.padStart(20, '0') }]));
    matching.run(JSON.parse(line) as Command[]);
  }
  const bytes = liveBytes() - before;
  deepStrictEqual(matching.book().length, fill.length);
  return Math.round(bytes / fill.length);
}
