import { setTimeout } from 'node:timers/promises';
import { type Command, formatInstant, type Service } from '@tachiai/contracts';
import type { Cluster } from '@tachiai/exchange/cluster/cluster';
import { MODULES } from '@tachiai/exchange/modules';
import { definitionOf } from '@tachiai/platform';
import { commandOf, OPEN_MS } from '../flow-commands';
import { median, rounded, scaled } from '../measure';
import { OrderFlow } from '../order-flow';
import { type Latency, pace, type Range, saturate, type Send } from './load';
import { withMarket } from './market';
import { relayRecordsFor, withRelay } from './peer';

const RESTING = 1_000;
const ORDERS_A_RUN = 50_000;
const ROUNDS = 3;
/** One to warm up, two for each round, and one for the projections. */
const RUNS = 2 * ROUNDS + 2;
/** A scrape opens a connection to Postgres, so scraping more often would weigh on the result. */
const LAG_SAMPLE_MS = 1_000;

/** From an order to its durable answer on Kafka, beside a bare kafkajs relay; and whether projections keep up. */
export function kafka(): Promise<object> {
  const size = scaled(ORDERS_A_RUN);
  const flow = new OrderFlow(RESTING);
  const commands = [...flow.fill(), ...flow.steps(RUNS * size)].map((step) => commandOf(step, formatInstant(OPEN_MS)));
  const records = relayRecordsFor(commands);
  let to = 0;
  const nextRun = (count = size): Range => ({ from: to, to: (to += count) });

  return withMarket((market) =>
    withRelay(market, records, async (relay) => {
      const tachiai: Send = (number) => market.send(commands[number] as Command);
      /** Each side starts on a quiet machine. */
      const both = async <Figure>(measure: (send: Send) => Promise<Figure>): Promise<Pair<Figure>> => {
        const ours = await measure(tachiai);
        await untilProjected(market.cluster);
        return { tachiai: ours, relay: await measure(relay) };
      };
      const rounds = async <Figure>(measure: (send: Send, run: Range) => Promise<Figure>): Promise<Pair<Figure>[]> => {
        const pairs: Pair<Figure>[] = [];
        while (pairs.length < ROUNDS) {
          const run = nextRun();
          pairs.push(await both((send) => measure(send, run)));
          console.error(JSON.stringify(pairs.at(-1)));
        }
        return pairs;
      };

      const warmUp = nextRun(RESTING + size);
      await both((send) => saturate(send, warmUp));
      const ordersPerSecond = compared(await rounds(saturate), (rate) => rate);
      const halfLoad = ordersPerSecond.tachiai / 2;
      const latencies = await rounds((send, run) => pace(send, run, halfLoad));

      await market.cluster.run(followersOfTrading().filter((service) => service !== 'matching'));
      await untilProjected(market.cluster);
      const projections = await projectionsDuring(market.cluster, () => pace(tachiai, nextRun(), halfLoad));
      return {
        ordersARun: size,
        ordersPerSecond,
        halfLoadPerSecond: halfLoad,
        p50Ms: compared(latencies, ({ p50Ms }) => p50Ms),
        p99Ms: compared(latencies, ({ p99Ms }) => p99Ms),
        projections,
      };
    }),
  );
}

type ByService = Partial<Record<Service, number>>;

interface Pair<Figure> {
  readonly tachiai: Figure;
  readonly relay: Figure;
}

/** The median of each side, and of their ratio. */
function compared<Figure>(pairs: Pair<Figure>[], of: (figure: Figure) => number): Pair<number> & { ratio: number } {
  const over = (value: (pair: Pair<Figure>) => number): number => rounded(median(pairs.map(value)));
  return {
    tachiai: over(({ tachiai }) => of(tachiai)),
    relay: over(({ relay }) => of(relay)),
    ratio: over(({ tachiai, relay }) => of(tachiai) / of(relay)),
  };
}

/** The services whose tables take a record for each order or trade. */
function followersOfTrading(): Service[] {
  return MODULES.map(definitionOf)
    .filter(({ projection }) => projection?.journals.some((journal) => ['matching', 'settlement'].includes(journal)))
    .map(({ name }) => name);
}

async function projectionsDuring(cluster: Cluster, startLoad: () => Promise<Latency>): Promise<object> {
  const cpuBefore = await cpuSecondsOf(cluster);
  const startedMs = performance.now();
  const load = startLoad();
  const loaded = load.then(() => performance.now());
  const maxLagRecords: ByService = {};
  while ((await Promise.race([loaded, setTimeout(LAG_SAMPLE_MS)])) === undefined) {
    for (const [service, lag] of await lagsOf(cluster))
      maxLagRecords[service] = Math.max(maxLagRecords[service] ?? 0, lag);
  }
  await untilProjected(cluster);
  const endedMs = await loaded;
  return {
    loadSeconds: rounded((endedMs - startedMs) / 1000),
    maxLagRecords,
    secondsToZeroLag: rounded((performance.now() - endedMs) / 1000),
    latency: await load,
    cpuSeconds: await cpuSecondsOf(cluster, cpuBefore),
  };
}

async function cpuSecondsOf({ replicas }: Cluster, since: ByService = {}): Promise<ByService> {
  const used: ByService = {};
  for (const replica of replicas) {
    const [total = 0] = await replica.metric('process_cpu_seconds_total');
    used[replica.service] = rounded(total - (since[replica.service] ?? 0));
  }
  return used;
}

async function untilProjected(cluster: Cluster): Promise<void> {
  // Twice, since one service's last records may only just have reached another.
  for (let quiet = 0; quiet < 2; await setTimeout(LAG_SAMPLE_MS / 2))
    quiet = (await lagsOf(cluster)).some(([, lag]) => lag > 0) ? 0 : quiet + 1;
}

/** Each service's worst lag. One that has no partition yet counts as behind. */
function lagsOf({ replicas }: Cluster): Promise<[Service, number][]> {
  return Promise.all(
    replicas.map(async (replica): Promise<[Service, number]> => {
      const lags = await replica.metric('tachiai_consumer_lag_records');
      return [replica.service, lags.length === 0 ? 1 : Math.max(...lags)];
    }),
  );
}
