import { deserialize, serialize } from 'node:v8';
import { parseInstant } from '@tachiai/contracts';
import { MACHINES } from '@tachiai/exchange/machines';
import { Simulation } from '@tachiai/runtime';
import { fillsOf, order, STOCK } from '@tachiai/testing';

const lift = (service, symbol = undefined) => ({ type: 'quarantine.lift', service, symbol, operator: 'op1' });

/**
 * Two issues, with a bug planted in one machine: it throws just before it would publish an event that `trips`. A second
 * exchange is restored from snapshots after each command, and must publish the same.
 */
function marketWithBug(service, trips, revision = undefined) {
  const trap = (context) =>
    new Proxy(context, {
      get: (runner, name) =>
        name === 'emit'
          ? (event) => {
              if (trips(event)) throw new Error('A bug.');
              runner.emit(event);
            }
          : (runner[name]?.bind?.(runner) ?? runner[name]),
    });
  const planted = (machine) => ({
    ...machine,
    handle: (state, message, context) => machine.handle(state, message, trap(context)),
    fire: (state, context) => machine.fire(state, trap(context)),
  });
  const machines = MACHINES.map((machine) => (machine.service === service ? planted(machine) : machine));
  const [events, restartedEvents, faults] = [[], [], []];
  const simulate = (into, onFault = undefined) =>
    new Simulation(machines, {
      revision,
      onFault,
      onRecord: ({ topic }, { message }) => topic.endsWith('.events') && into.push(JSON.parse(JSON.stringify(message))),
    });
  const [simulation, restarted] = [simulate(events, (error) => faults.push(error)), simulate(restartedEvents)];
  const send = (time, fields) => {
    const at = time.includes('T') ? time : `2026-12-21T${time}`;
    const command = JSON.parse(JSON.stringify({ at, symbol: '1001', ...fields }));
    const before = events.length;
    for (const shard of restarted.shards) restarted.restore(shard, deserialize(serialize(shard.runner.save())));
    for (const each of [simulation, restarted]) each.play(command, parseInstant(at));
    expect(restartedEvents.splice(0)).toEqual(events.slice(before));
    return events.slice(before);
  };
  const trade = (time, symbol, id, quantity = 100) => [
    ...send(time, { ...order(`A/${id}`, 'sell', quantity, 500), symbol }),
    ...send(time, { ...order(`B/${id}`, 'buy', quantity, 500), symbol }),
  ];
  for (const member of ['A', 'B']) send('07:00', { type: 'member.admit', member, symbol: undefined });
  for (const symbol of ['1001', '1002']) send('07:00', { type: 'instrument.list', ...STOCK, symbol });
  return { send, trade, events, faults };
}

const typesOf = (events) => events.map(({ type }) => type);
const all = (events, type) => events.filter((event) => event.type === type);

describe('when matching throws in the middle of a trade', () => {
  const trips = ({ type, quantity }) => type === 'trade.executed' && quantity === 700;

  it('that issue is halted with an empty book, the others trade, and an operator reopens it by auction', () => {
    const { send, trade, faults } = marketWithBug('matching', trips);
    trade('09:00', '1001', 'open');
    send('09:00', order('A/resting', 'sell', 100, 505));
    const broken = trade('09:10', '1001', 'bug', 700);
    expect(typesOf(broken)).toEqual([
      'order.accepted',
      'order.accepted',
      'quarantine.started',
      ...Array(3).fill('order.expired'),
      'trading.halted',
    ]);
    expect(all(broken, 'order.expired').map(({ quantity }) => quantity)).toEqual([100, 700, 700]);
    expect(faults).toHaveLength(1);

    expect(send('09:11', order('A/2', 'sell', 100, 500))).toMatchObject([
      { reason: 'halted', code: 'issue-quarantined' },
    ]);
    expect(fillsOf(trade('09:12', '1002', 'other'), 'buyer')).toEqual({ 'B/other': 100 });
    expect(typesOf(send('09:20', lift('matching', '1001')))).toEqual([
      'quarantine.lifted',
      'quarantine.ended',
      'trading.resumed',
    ]);
    expect(all(trade('09:21', '1001', 'again'), 'trade.executed')).toMatchObject([
      { method: 'auction', quantity: 100 },
    ]);
  });

  it('the issue catches up with a night, a market-wide halt and a held trade when it is reopened', () => {
    const { send, trade } = marketWithBug('matching', trips);
    trade('09:10', '1001', 'bug', 700);
    const terms = { member: 'A', customer: 'c', side: 'buy', quantity: 100, price: 500, reason: 'Keyed wrongly.' };
    send('10:00', { type: 'correction.apply', applicationId: 'c', intendedTradeDate: '2026-12-21', ...terms });
    expect(
      all(send('10:00', { type: 'correction.approve', applicationId: 'c', operator: 'op1' }), 'trade.executed'),
    ).toEqual([]);
    send('2026-12-22T08:30', {
      type: 'halt.impose',
      haltId: 'h',
      reason: 'system-failure',
      operator: 'op1',
      symbol: undefined,
    });
    const reopened = send('2026-12-22T09:30', lift('matching'));
    expect(all(reopened, 'day.closed')).toMatchObject([{ symbol: '1001', date: '2026-12-21' }]);
    expect(all(reopened, 'day.opened')).toMatchObject([{ symbol: '1001', date: '2026-12-22' }]);
    expect(all(reopened, 'trade.executed')).toMatchObject([{ method: 'correction' }]);
    expect(all(reopened, 'trading.resumed')).toEqual([]);
  });

  it('the issue does not trade off the auction meanwhile', () => {
    const { send, trade } = marketWithBug('matching', trips);
    const deal = (time, id) =>
      [order(`A/${id}`, 'sell', 100, 500), order(`B/${id}`, 'buy', 100, 500)].flatMap((terms) => {
        const counterparty = terms.member === 'A' ? 'B' : 'A';
        return send(time, { ...terms, type: 'negotiated.place', counterparty, settlement: 'regular' });
      });
    trade('09:10', '1001', 'bug', 700);
    expect(deal('09:11', 'during')).toMatchObject([{ reason: 'halted' }, { reason: 'halted' }]);
    send('09:20', lift('matching'));
    expect(all(deal('09:21', 'after'), 'trade.executed')).toHaveLength(1);
  });

  it('at revision 0 the command is refused and the machine goes on, as stored logs have it', () => {
    const { trade } = marketWithBug('matching', trips, 0);
    trade('09:00', '1001', 'open');
    expect(typesOf(trade('09:10', '1001', 'bug', 700))).toEqual([
      'order.accepted',
      'order.accepted',
      'command.rejected',
    ]);
  });
});

it.each([0, 1])('stops one issue whose timer throws, and opens the others, at revision %i', (revision) => {
  const { trade, events, faults } = marketWithBug(
    'matching',
    ({ type, symbol }) => type === 'day.opened' && symbol === '1001',
    revision,
  );
  expect(fillsOf(trade('09:00', '1002', 'other'), 'buyer')).toEqual({ 'B/other': 100 });
  expect(all(events, 'quarantine.started')).toMatchObject([{ symbol: '1001', at: '2026-12-21T08:00:00.000+09:00' }]);
  expect(faults).toHaveLength(1);
});

it("holds settlement's trades and its netting after a fault, and drops the faulty one only when told to", () => {
  const { send, trade, events } = marketWithBug(
    'settlement',
    ({ type, quantity }) => type === 'settlement.instructed' && quantity === 700,
  );
  trade('09:00', '1001', 'bug', 700);
  trade('09:10', '1002', 'held');
  const arrange = {
    type: 'clearing.arrange',
    member: 'A',
    clearingMember: 'B',
    from: '2027-01-04',
    operator: 'op1',
    symbol: undefined,
  };
  expect(send('19:00', arrange).at(-1)).toMatchObject({ code: 'partition-quarantined' });
  expect([all(events, 'settlement.instructed'), all(events, 'settlement.netted')]).toEqual([[], []]);
  expect(typesOf(send('19:05', lift('settlement')))).toEqual([
    'quarantine.lifted',
    'quarantine.ended',
    'quarantine.started',
  ]);
  const freed = send('19:10', { ...lift('settlement'), skip: true });
  expect(all(freed, 'command.rejected')).toMatchObject([{ command: { type: 'trade.executed', quantity: 700 } }]);
  expect(all(freed, 'settlement.instructed')).toMatchObject([{ symbol: '1002', quantity: 100 }]);
  expect(all(freed, 'settlement.netted').map(({ quantity }) => quantity)).toEqual([100, -100]);
});

it('tries again the trade at which settlement threw', () => {
  let isBroken = true;
  const { send, trade, events } = marketWithBug(
    'settlement',
    ({ type }) => isBroken && type === 'settlement.instructed',
  );
  trade('09:00', '1001', 'bug', 700);
  trade('09:10', '1001', 'held');
  expect(all(events, 'quarantine.started')).toMatchObject([{ retries: { type: 'trade.executed', quantity: 700 } }]);
  isBroken = false;
  const freed = send('19:10', lift('settlement'));
  expect(all(freed, 'settlement.instructed').map(({ quantity }) => quantity)).toEqual([700, 100]);
  expect(all(freed, 'settlement.netted').map(({ quantity }) => quantity)).toEqual([800, -800]);
});

it('refuses to lift the quarantine of a service that has none', () => {
  const { send } = marketWithBug('matching', () => false);
  expect(send('09:00', lift('console')).at(-1).code).toBe('no-such-service');
  expect(typesOf(send('09:00', lift('halts')))).toEqual(['quarantine.lifted']);
});
