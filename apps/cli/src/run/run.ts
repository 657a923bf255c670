import { type Event, formatInstant } from '@tachiai/contracts';
import { MACHINES } from '@tachiai/exchange/machines';
import { UserError } from '@tachiai/exchange/user-error';
import { Simulation } from '@tachiai/runtime';
import { Output } from '../output';
import { aboutFile } from '../text-file';
import { Narrator } from './narrator';
import type { OrderOptions } from './orders';
import { readScenario, type Step } from './scenario';

const TABLE_FILE = /\.(csv|tsv|xlsx?)$/i;

export interface RunOptions extends OrderOptions {
  readonly orders?: boolean;
  readonly json?: boolean;
  readonly data?: string;
  readonly partitions: number;
  readonly revision?: number;
}

type Scenario = AsyncIterable<Step[]> | Iterable<Step[]>;

export function run(file: string, options: RunOptions): Promise<void> {
  return scenarioOf(file, options)
    .then((scenario) => play(scenario, options))
    .catch(aboutFile(file));
}

async function scenarioOf(file: string, options: RunOptions): Promise<Scenario> {
  if (options.orders || TABLE_FILE.test(file)) return (await import('./orders')).readOrders(file, options);
  const { date, unit, basePrice, listedQuantity, tickTable, sheet } = options;
  if ((date ?? unit ?? basePrice ?? listedQuantity ?? tickTable ?? sheet) !== undefined)
    throw new UserError('A scenario states its own dates and terms. Those options are for a table of --orders.');
  return readScenario(file, options.encoding);
}

async function play(scenario: Scenario, { json, data, partitions, revision }: RunOptions): Promise<void> {
  const recorder = data === undefined ? undefined : new (await import('./recorder')).Recorder(data, partitions);
  const output = new Output({ survivesClosedPipe: recorder !== undefined });
  const narrator = json ? undefined : new Narrator(output);
  const simulation = new Simulation(MACHINES, {
    partitions,
    revision,
    onRecord(stream, record) {
      recorder?.add(stream, record);
      if (!stream.topic.endsWith('.events')) return;
      if (narrator) narrator.tell(record.message as Event);
      else output.line(JSON.stringify(record.message));
    },
    onFault(error, message) {
      throw new Error(`A machine failed on ${JSON.stringify(message)}`, { cause: error });
    },
  });

  let lastMs: number | undefined;
  try {
    for await (const steps of scenario) {
      for (const { command, timeMs } of steps) {
        simulation.play(command, timeMs);
        lastMs = timeMs;
      }
      output.flush();
      await recorder?.commit(simulation);
    }
    narrator?.finish(lastMs === undefined ? undefined : formatInstant(lastMs));
  } finally {
    output.flush();
    await recorder?.close();
  }
}
