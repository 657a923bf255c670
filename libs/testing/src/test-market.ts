import { deserialize, serialize } from 'node:v8';
import { eventSchemaOf, parseInstant } from '@tachiai/contracts';
import { MACHINES } from '@tachiai/exchange/machines';
import { Simulation } from '@tachiai/runtime';

export const MEMBERS = ['A', 'B', 'C', 'D', 'E', 'X', 'Y'];
export const STOCK = { symbol: '1001', kind: 'stock', unit: 100, basePrice: '500', listedQuantity: 10_000_000 };

const rethrow = (error) => {
  throw error;
};

/**
 * Every service in memory, with seven members and one issue, from 07:00 on a Monday.
 *
 * Every event is checked against its schema. Unless `restarts` is false, a second exchange is restored from snapshots
 * after each command and must publish the same events, so every test also tests the snapshots.
 */
export class TestMarket {
  readonly events = [];
  /** The commands sent so far: a scenario. */
  readonly commands = [];
  readonly simulation;
  private readonly restarted;
  private readonly restartedEvents = [];
  private date;
  private time = '07:00:00';

  constructor({
    date = '2026-12-21',
    listing = {},
    restarts = true,
    partitions = 1,
    members = MEMBERS,
    revision = undefined,
  } = {}) {
    const simulate = (events) =>
      new Simulation(MACHINES, {
        partitions,
        revision,
        onFault: rethrow,
        onRecord: ({ topic }, { message }) =>
          topic.endsWith('.events') && events.push(JSON.parse(JSON.stringify(message))),
      });
    this.date = date;
    this.simulation = simulate(this.events);
    this.restarted = restarts && simulate(this.restartedEvents);
    for (const member of members) this.send({ type: 'member.admit', member, symbol: undefined });
    if (listing) this.must({ type: 'instrument.list', ...STOCK, ...listing });
  }

  /** Moves the clock to `09:10`, `09:10:30` or `2026-12-22 09:10`. Gives the events that this causes. */
  at(moment) {
    const parts = moment.split(' ');
    this.time = parts.pop();
    this.date = parts[0] ?? this.date;
    return this.send({ type: 'clock.advance', symbol: undefined });
  }

  /** Sends a command about issue 1001, unless it has its own `symbol` (`undefined` for none). Gives its events. */
  send(fields) {
    const command = JSON.parse(JSON.stringify({ at: `${this.date}T${this.time}`, symbol: STOCK.symbol, ...fields }));
    const before = this.events.length;
    this.commands.push(command);
    this.simulation.play(command, parseInstant(command.at));
    const events = this.events.slice(before);
    for (const event of events) eventSchemaOf(event.type).strict().parse(event);
    if (this.restarted) {
      for (const shard of this.restarted.shards) this.restarted.restore(shard, revive(shard.runner.save()));
      this.restarted.play(command, parseInstant(command.at));
      expect(this.restartedEvents.splice(0)).toEqual(events);
    }
    return events;
  }

  /** Sends a command that must be accepted. */
  must(fields) {
    const events = this.send(fields);
    expect(events.filter(({ type }) => type === 'command.rejected')).toEqual([]);
    return events;
  }

  /** Sends a command that must be refused and cause nothing else. Gives the rejection. */
  refused(fields) {
    const events = this.send(fields);
    expect(events.map(({ type }) => type)).toEqual(['command.rejected']);
    return events[0];
  }

  /** `buy('A/1', 100, 500)`. No price is a market order. */
  buy(who, quantity, price = undefined, more = {}) {
    return this.must(order(who, 'buy', quantity, price, more));
  }

  sell(who, quantity, price = undefined, more = {}) {
    return this.must(order(who, 'sell', quantity, price, more));
  }

  cancel(who, more = {}) {
    return this.must({ type: 'order.cancel', ...idsOf(who), ...more });
  }

  /** Gives the session its first price with a trade between X and Y, and leaves the clock at `time`. */
  open(price = 500, time = '09:00', quantity = 100) {
    this.at(time);
    this.sell(`X/open ${this.date} ${time}`, quantity, price);
    this.buy(`Y/open ${this.date} ${time}`, quantity, price);
    return this;
  }

  all(type) {
    return this.events.filter((event) => event.type === type);
  }

  last(type) {
    return this.all(type).at(-1);
  }
}

export function idsOf(who) {
  const [member, orderId] = who.split('/');
  return { member, orderId };
}

export function order(who, side, quantity, price = undefined, more = {}) {
  return { type: 'order.place', ...idsOf(who), side, quantity, price, capacity: 'agency', ...more };
}

/** What each order on one side filled in these events, as `{ 'A/1': 300 }`. */
export function fillsOf(events, side: 'buyer' | 'seller') {
  const fills = {};
  for (const trade of events.filter(({ type }) => type === 'trade.executed')) {
    const who = `${trade[side].member}/${trade[side].orderId}`;
    fills[who] = (fills[who] ?? 0) + trade.quantity;
  }
  return fills;
}

/** The trades and quotes in these events, as `100@501`, `special buy 510` and `cleared`. */
export function tapeOf(events) {
  return events.flatMap((event) => {
    if (event.type === 'trade.executed') return `${event.quantity}@${event.price}`;
    if (event.type === 'quote.displayed') return `${event.kind} ${event.side} ${event.price}`;
    return event.type === 'quote.cleared' ? 'cleared' : [];
  });
}

const revive = (state) => deserialize(serialize(state));

/** Plays a whole scenario in a `TestMarket` that has no members or issues of its own, and gives its events. */
export function playScenario(commands, { revision = undefined } = {}) {
  const market = new TestMarket({ members: [], listing: null, revision, restarts: commands.length < 30 });
  for (const command of commands) market.send({ symbol: undefined, ...command });
  return market.events;
}
