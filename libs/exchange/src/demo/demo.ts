import { setTimeout } from 'node:timers/promises';
import { dateOf, type Event, MINUTE_MS, type Role, type Unstamped } from '@tachiai/contracts';
import type { Log } from '@tachiai/log';
import { type RunningProcess, submit } from '@tachiai/platform';
import { type DemoControls, SignInToken } from '@tachiai/services/console';
import { Depths } from '@tachiai/services/matching';
import { issueKey } from '../embedded';
import { Random } from '../random';
import { Agents } from './agents';
import { Bidders } from './bidders';
import type { DemoClock } from './clock';
import { drillReplyTo, startDrill } from './drill';
import { listen, type Listening } from './journal';
import { ADMISSIONS, GUEST, LISTINGS, OPTION_CLASS, SMALL_ISSUE, UNDERLYING } from './market';
import { OptionAgents } from './option-agents';

const STEP_MS = 100;
const ORDERS_A_STEP = 3;
const OPENING_ORDERS = 360;
const ORDERS_FOR_EACH_OPTION_ORDER = 6;
/** A new market's past, a minute at a time: the start of the last business day, and of today. */
const PAST = { stepMs: MINUTE_MS, ordersAStep: 96, steps: [1, 36] };

const HOLDERS: [Role, string][] = [
  ['member', GUEST],
  ['operator', 'operator-1'],
  ['operator', 'operator-2'],
  ['clearing', 'clearing-house'],
  ['auditor', 'auditor'],
];

/** Lists the demo's members and issues, sets its agents trading, and issues new keys. */
export async function openDemo(exchange: RunningProcess, log: Log, clock: DemoClock): Promise<DemoControls> {
  const { gateway, directory, lifetime } = exchange;
  await Promise.all([...ADMISSIONS, ...LISTINGS].map((command) => submit(gateway, command)));
  const keys = await Promise.all(
    HOLDERS.map(async ([role, holder]) => ({ role, holder, key: await issueKey(gateway, role, holder) })),
  );

  const random = new Random(clock.nowMs());
  const [agents, optionAgents, bidders] = [new Agents(random), new OptionAgents(random), new Bidders()];
  // A refusal or a time-out is part of an agent's day.
  const send = (commands: Unstamped[]): Promise<unknown> =>
    Promise.allSettled(commands.map((command) => gateway.submit(command)));
  const nextOrders = (): Unstamped[] => [
    ...agents.next(),
    ...(random.chance(1 / ORDERS_FOR_EACH_OPTION_ORDER)
      ? optionAgents.next(agents.priceOf(UNDERLYING), dateOf(clock.nowMs()))
      : []),
  ];
  const trade = (count: number): Promise<unknown> => send(Array.from({ length: count }, nextOrders).flat());
  const reply = (event: Event): void => void send([drillReplyTo(event) ?? []].flat());
  const listenings: Listening[] = [
    { service: 'options', about: 'series.', withPast: true, hear: (event) => optionAgents.hear(event) },
    { service: 'distribution', about: 'distribution.', withPast: true, hear: (event) => bidders.hear(event) },
    { service: 'cancellation', about: 'erroneous-order.', hear: reply },
    { service: 'matching', about: 'cancellation.', hear: reply },
  ];
  for (const listening of listenings) lifetime.run((signal) => listen(log, listening, signal));
  await send([OPTION_CLASS]);

  if (clock.isNew) await playPast(clock, exchange, trade);
  else {
    clock.skipQuietHours(directory.reference);
    await trade(OPENING_ORDERS);
  }
  lifetime.run(async (signal) => {
    while (!signal.aborted) {
      clock.skipQuietHours(directory.reference);
      void trade(ORDERS_A_STEP);
      void send(bidders.next(clock.nowMs()));
      await setTimeout(STEP_MS);
    }
  });

  return {
    token: new SignInToken(),
    keys,
    get speed() {
      return clock.speed;
    },
    setSpeed: (speed) => (clock.speed = speed),
    skipTo: (stop) => clock.skipToStop(stop, directory.reference),
    startDrill: async () => startDrill(gateway, await exchange.provider(Depths).of(SMALL_ISSUE, 1)),
  };
}

/** So that there are candles, obligations, a report and a seal to look at from the first moment. */
async function playPast(
  clock: DemoClock,
  { directory }: RunningProcess,
  trade: (count: number) => Promise<unknown>,
): Promise<void> {
  const { speed } = clock;
  clock.speed = 1;
  for (const [day, steps] of PAST.steps.entries()) {
    if (day > 0) for (const stop of ['close', 'opening'] as const) clock.skipToStop(stop, directory.reference);
    await trade(OPENING_ORDERS / 2);
    for (let step = 0; step < steps; step++) {
      clock.skipTo(clock.nowMs() + PAST.stepMs);
      await trade(PAST.ordersAStep);
    }
  }
  clock.speed = speed;
}
