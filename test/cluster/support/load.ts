import { setTimeout } from 'node:timers/promises';
import { partitionOf } from '@tachiai/contracts';
import { afterFile, caller, STOCK } from '@tachiai/testing';
import { PARTITIONS, PATIENCE_MS, soon } from './cluster';

const MEMBERS = ['A', 'B', 'C'];
const SENDERS = 12;
const REST_MS = 50;
/** While a test waits for something else, the senders go together and this seldom, which leaves the CPU to recovery. */
const VOLLEY_MS = 1_000;
const WORTH_RETRYING = [429, 503, 504];

/** One issue in each partition. */
export const SYMBOLS = Array.from({ length: PARTITIONS }, (_, partition) =>
  ['1001', '1002', '1003', '1004'].find((symbol) => partitionOf(symbol, PARTITIONS) === partition),
);

/** Sends a request as a member should: again, unchanged, until it has a definite answer. */
export async function insist(send, onStatus = (_status) => undefined) {
  const deadlineMs = Date.now() + PATIENCE_MS;
  while (Date.now() < deadlineMs) {
    const answer = await send().catch(() => ({ status: 'unreachable' }));
    onStatus(answer.status);
    if (answer.status !== 'unreachable' && !WORTH_RETRYING.includes(answer.status)) return answer;
    await setTimeout(REST_MS);
  }
  throw new Error(`No definite answer to ${send}`);
}

/** Admits members and lists `SYMBOLS` over REST, and gives the operator's key and each member's. */
export async function openMarket(cluster) {
  const keys = { operator: await cluster.issueKey('operator', 'operator') };
  const operator = caller(cluster.replicasOf('reference-data')[0].url, keys.operator);
  const post = async (path, body) => {
    const answer = await insist(() => operator.post(path, body));
    expect(answer).toMatchObject({ status: 201 });
    return answer.body;
  };
  for (const symbol of SYMBOLS) await post('/v1/instruments', { ...STOCK, symbol });
  for (const member of MEMBERS) {
    await post('/v1/members', { member });
    keys[member] = (await post('/v1/keys', { role: 'member', holder: member })).key;
  }
  return keys;
}

/** Members that trade `SYMBOLS` through every order-entry replica, and remember what they were told. */
export class Load {
  /** The id of each order that was acknowledged. */
  readonly acknowledged = [];
  readonly faults = [];
  readonly statuses = new Set();
  private senders = [];
  private isRunning = false;
  private isHurried = false;
  private count = 0;

  constructor(
    private readonly cluster,
    private readonly keys,
  ) {
    afterFile(() => (this.isRunning = false));
  }

  /** Runs `disturb` in mid-trading, and then waits until trading has gone on and every order has its answer. */
  async during(disturb) {
    this.isRunning = true;
    this.statuses.clear();
    this.senders = Array.from({ length: SENDERS }, () => this.send().catch((error) => this.faults.push(error)));
    try {
      await this.progress();
      await disturb();
      await this.progress();
    } finally {
      this.isRunning = false;
      await Promise.all(this.senders);
    }
  }

  /** Waits until every issue has taken more orders, at full pace. So whatever is done next meets orders in flight. */
  async progress() {
    const from = this.acknowledged.length;
    const countOf = (symbol) => this.acknowledged.slice(from).filter((id) => id.startsWith(symbol)).length;
    this.isHurried = true;
    await soon(() => this.faults.length > 0 || SYMBOLS.every((symbol) => countOf(symbol) > SENDERS));
    this.isHurried = false;
    expect(this.faults).toEqual([]);
  }

  private async send() {
    while (this.isRunning) {
      const number = this.count++;
      const symbol = SYMBOLS[number % SYMBOLS.length];
      const side = Math.floor(number / SYMBOLS.length) % 2 === 0 ? 'buy' : 'sell';
      const terms = { side, quantity: 100 * (1 + (number % 5)), price: 499 + ((number % 7) % 3), capacity: 'agency' };
      const order = { symbol, orderId: `${symbol}.${number}`, ...terms };
      let turn = Math.floor(number / 5);
      const nextUrl = () => {
        const replicas = this.cluster.replicasOf('order-entry');
        return replicas[turn++ % replicas.length].url;
      };
      const { status, body } = await insist(
        () => caller(nextUrl(), this.keys[MEMBERS[number % 3]]).post('/v1/orders', order),
        (each) => this.statuses.add(each),
      );
      if (status === 201) this.acknowledged.push(order.orderId);
      else this.faults.push(body);
      await this.rest();
    }
  }

  private async rest() {
    const untilMs = Math.ceil(Date.now() / VOLLEY_MS) * VOLLEY_MS;
    do await setTimeout(REST_MS);
    while (this.isRunning && !this.isHurried && Date.now() < untilMs);
  }
}
