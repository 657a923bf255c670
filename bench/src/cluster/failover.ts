import { setTimeout } from 'node:timers/promises';
import { formatInstant } from '@tachiai/contracts';
import type { Replica } from '@tachiai/exchange/cluster/replica';
import { KafkaVariables, readVariables } from '@tachiai/platform';
import { commandOf, OPEN_MS } from '../flow-commands';
import { rounded, scaled } from '../measure';
import { OrderFlow, type Step } from '../order-flow';
import { saturate } from './load';
import { withMarket } from './market';

const ORDERS = 1_000_000;
const RESTING = 1_000;
const KILLS = 3;
const POLL_MS = 500;
const STANDBY = { TACHIAI_STANDBY: 'true' };
const ONLY_ORDERS = { new: 0.75, ioc: 0.25, cancel: 0 };

/**
 * The time from `kill -9` of the replica that owns a partition to the other's answer to an order: with a standby, and
 * then from a snapshot. The first kill comes straight after the day's orders, which are sent as fast as they go.
 */
export function failover(): Promise<object> {
  return withMarket(async ({ cluster, send }) => {
    const orders = scaled(ORDERS);
    const flow = new OrderFlow(RESTING);
    const at = formatInstant(OPEN_MS);
    const sendNext = (): Promise<unknown> => send(commandOf(flow.steps(1, ONLY_ORDERS)[0] as Step, at));
    const secondsAfterKilling = async (owner: Replica): Promise<number> => {
      if ((await owner.partitionsHeld()) === 0) throw new Error('The partition moved before its owner was killed.');
      const killedMs = performance.now();
      await owner.stop('SIGKILL');
      await sendNext();
      const seconds = rounded((performance.now() - killedMs) / 1000);
      // The flow knows the book, so these are refused unless the recovered book has the same open orders.
      await Promise.all(flow.steps(RESTING).map((step) => send(commandOf(step, at))));
      return seconds;
    };
    const [plain] = cluster.replicasOf('matching') as [Replica];
    let [owner, standby] = [plain, ...(await cluster.run(['matching'], STANDBY))] as [Replica, Replica];
    const loadPerSecond = rounded(await saturate(sendNext, { from: 0, to: orders }));

    const seconds = [await secondsAfterKilling(owner)];
    while (seconds.length < KILLS) {
      [owner, standby] = [standby, ...(await cluster.run(['matching'], STANDBY))] as [Replica, Replica];
      while ((await standby.metric('tachiai_standby_lag_records'))[0] !== 0) await setTimeout(POLL_MS);
      seconds.push(await secondsAfterKilling(owner));
    }
    await plain.start();
    const secondsWithoutStandby = await secondsAfterKilling(standby);

    const timeoutMs = readVariables(KafkaVariables, cluster.environment).TACHIAI_KAFKA_SESSION_TIMEOUT_MS;
    const worstSeconds = Math.max(...seconds);
    return {
      orders,
      loadPerSecond,
      seconds,
      worstSeconds,
      sessionTimeoutSeconds: timeoutMs / 1000,
      secondsBeyondTimeout: rounded(worstSeconds - timeoutMs / 1000),
      secondsWithoutStandby,
    };
  });
}
