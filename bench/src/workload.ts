import { deepStrictEqual } from 'node:assert';
import { type Command, formatInstant } from '@tachiai/contracts';
import { BareMatching } from './bare-matching';
import { commandOf, OPEN_MS } from './flow-commands';
import { collectGarbage, repeat } from './measure';
import { type Mix, OrderFlow, type Step } from './order-flow';

export const COMMANDS = 1_000_000;
const BATCH = 500;
const BATCHES_A_TURN = 200;
/** Handled before the clock starts, so that both sides are compiled. */
export const WARM_UP = 200_000;

/** The same seeded steps, whatever form they are put in. They wait as JSON outside the heap, as a log's records do. */
export interface Workload {
  /** The orders that rest before the first step. */
  readonly fill: Buffer[];
  readonly batches: Buffer[];
  readonly finalBook: string[];
}

export function workloadOf(resting: number, formOf: (steps: Step[]) => unknown[], mix?: Mix): Workload {
  const flow = new OrderFlow(resting);
  const pack = (steps: Step[]): Buffer => Buffer.from(JSON.stringify(formOf(steps)));
  const first = flow.fill();
  return {
    fill: repeat(Math.ceil(resting / BATCH), (index) => pack(first.slice(index * BATCH, (index + 1) * BATCH))),
    batches: repeat((WARM_UP + COMMANDS) / BATCH, () => pack(flow.steps(BATCH, mix))),
    finalBook: flow.book(),
  };
}

export function inputsOf<Input>(batch: Buffer): Input[] {
  return JSON.parse(batch.toString()) as Input[];
}

export function commandsOf(steps: readonly Step[]): Command[] {
  const at = formatInstant(OPEN_MS);
  return steps.map((step) => commandOf(step, at));
}

/** A fresh book with its workload. */
export interface Contender<Input = unknown> {
  readonly workload: Workload;
  handle(inputs: readonly Input[]): void;
  /** As `OrderFlow.book` gives it. */
  book(): string[];
}

export function matchingOn(workload: Workload): Contender<Command> {
  const matching = new BareMatching();
  return { workload, handle: (commands) => matching.run(commands), book: () => matching.book() };
}

/**
 * Each contender's steps a second. They take turns, so that a shared machine's slow spells fall on all alike, and each
 * must end with its workload's book.
 */
export function ratesOf(contenders: readonly Contender[]): number[] {
  const totalsMs = contenders.map(() => 0);
  collectGarbage();
  for (const contender of contenders) play(contender, contender.workload.fill);
  for (let first = 0; first * BATCH < WARM_UP + COMMANDS; first += BATCHES_A_TURN) {
    for (const [index, contender] of contenders.entries()) {
      const tookMs = play(contender, contender.workload.batches.slice(first, first + BATCHES_A_TURN));
      if (first * BATCH >= WARM_UP) totalsMs[index] = (totalsMs[index] as number) + tookMs;
    }
  }
  for (const contender of contenders) deepStrictEqual(contender.book(), contender.workload.finalBook);
  return totalsMs.map((totalMs) => Math.round((COMMANDS / totalMs) * 1000));
}

/**
 * As in the runtime, each batch is parsed from JSON just before it is handled. Gives the time of the handling alone.
 * A million commands made beforehand would lie outside the cache, and the time would mostly be that of fetching them.
 */
function play(contender: Contender, batches: readonly Buffer[]): number {
  let totalMs = 0;
  for (const batch of batches) {
    const inputs = inputsOf(batch);
    const startedMs = performance.now();
    contender.handle(inputs);
    totalMs += performance.now() - startedMs;
  }
  return totalMs;
}
