import { inboxOf, journalOf, parseInstant } from '@tachiai/contracts';
import { outsideRecord, Runner, Simulation } from '@tachiai/runtime';
import { deliverLate, idsOf, order, TestMarket } from '@tachiai/testing';

const [NEAR, FAR] = ['1001-202701-C-500', '1001-202702-C-500'];
const CALENDAR = [
  { symbol: FAR, side: 'buy', ratio: 1 },
  { symbol: NEAR, side: 'sell', ratio: 1 },
];

function listClass(date) {
  const market = new TestMarket({ date, restarts: false });
  market.must({ type: 'option-class.list', firstSection: true, tradableUnits: 500_000, annualVolume: 5_000_000 });
  market.must({ type: 'option-class.limit', positionLimit: 100, operator: 'op1' });
  market.at('09:00');
  return market;
}

/** What a service's inbox holds once the market's commands have been played. */
function inboxIn({ simulation: { shards }, commands }, service) {
  const inbox = [];
  const onRecord = ({ topic }, record) => topic === inboxOf(service) && inbox.push(record);
  const simulation = new Simulation(
    shards.map(({ machine }) => machine),
    { onRecord },
  );
  for (const command of commands) simulation.play(command, parseInstant(command.at));
  return inbox;
}

/** One of the market's machines on its own, after these records. */
function alone(market, service, records) {
  const events = [];
  const sink = ({ topic }, { message }) => topic === journalOf(service) && events.push(message);
  const { machine } = market.simulation.shards.find((shard) => shard.service === service);
  const runner = new Runner(machine, { partition: 0, partitions: 1, sink });
  for (const record of records) runner.take(record, runner.offset);
  return { events, runner };
}

/** Matching alone, over the market's inbox, without what the options service said from a time on. */
function withOptionsAway(market, from) {
  const isInTime = ({ source, message }) => source !== 'options' || parseInstant(message.at) < parseInstant(from);
  const { events, runner } = alone(market, 'matching', inboxIn(market, 'matching').filter(isInTime));
  const counts = {};
  const seqOf = (source) => (counts[source] = (counts[source] ?? 0) + 1);
  return {
    events,
    tell: (source, message) => runner.take({ v: 1, source, partition: 0, seq: seqOf(source), message }, runner.offset),
  };
}

it.each([
  [{ ratio: { from: 1, to: 2 } }, 'command.rejected'],
  [{ dividend: '5' }, 'order.accepted'],
])('on the ex-date of %j, answers an order in a series not yet adjusted with %s (OP 7(4))', (action, answer) => {
  const market = listClass('2026-12-21');
  market.must({ type: 'corporate-action.schedule', recordDate: '2026-12-23', ...action });
  market.at('2026-12-22 09:10');
  const { events, tell } = withOptionsAway(market, '2026-12-22T00:00');
  tell('gateway:test', { ...order('A/1', 'buy', 1, 10), symbol: NEAR, at: '2026-12-22T09:10' });
  expect(events.at(-1).type).toBe(answer);
});

it('neither voids nor corrects a trade once its series is due for exercise (OP 33)', () => {
  const market = listClass('2027-01-07');
  market.sell('B/1', 1, 10, { symbol: NEAR });
  market.buy('A/1', 1, 10, { symbol: NEAR });
  market.at('16:00');
  const { events, tell } = withOptionsAway(market, '2027-01-07T16:00');
  const { symbol, price, quantity, buyer, seller, settlementDate } = market.last('trade.executed');
  const at = '2027-01-07T16:01';
  tell('cancellation', { type: 'cancellation.ordered', at, symbol, applicationId: 'k', subject: idsOf('A/1') });
  tell('corrections', {
    type: 'trade.agreed',
    at,
    symbol,
    method: 'correction',
    price,
    quantity,
    buyer,
    seller,
    settlementDate,
  });
  expect(events.slice(-2)).toMatchObject([
    { type: 'cancellation.completed', tradeCount: 0 },
    { type: 'trade.refused' },
  ]);
});

it('exercises a trade that reaches the options service after the exercise time (OP 33, 72)', () => {
  const market = listClass('2027-01-07').open(510);
  const application = { symbol: NEAR, applicationId: 'e' };
  const terms = { member: 'A', customer: 'c1', side: 'buy', quantity: 3, price: 10, reason: 'Missed.' };
  market.must({ type: 'correction.apply', ...application, ...terms, intendedTradeDate: '2027-01-07' });
  market.at('15:50');
  market.must({ type: 'correction.approve', ...application, operator: 'op1' });
  market.at('16:00');

  const inbox = inboxIn(market, 'options');
  const clock = outsideRecord('clock', 0, { type: 'clock.advance', at: '2027-01-07T16:10' });
  const late = inbox.findIndex(({ message }) => message.type === 'trade.executed');
  const { events } = alone(market, 'options', inbox.toSpliced(late, 0, clock));
  expect(events.filter(({ type }) => type === 'option.exercised')).toMatchObject([{ customer: 'c1', quantity: 3 }]);
});

it("ends a series' orders, and its strategies', at the exercise time of a session that runs later (OP 33)", () => {
  const market = listClass('2027-01-07');
  const hours = { afternoon: { ordersFrom: '12:05', open: '12:30', close: '16:30' } };
  market.must({ type: 'hours.change', symbol: undefined, date: '2027-01-07', market: 'option', hours });
  market.at('13:00');
  market.must({ type: 'exercise.postpone', date: '2027-01-08', operator: 'op1' });
  market.must({ type: 'strategy.define', symbol: '1001-S1', underlying: '1001', member: 'A', legs: CALENDAR });
  for (const [index, symbol] of [NEAR, FAR, '1001-S1'].entries()) market.buy(`A/${index}`, 1, 5, { symbol });
  const expired = market.at('16:00').filter(({ type }) => type === 'order.expired');
  expect(expired.map(({ symbol }) => symbol)).toEqual(['1001-S1', NEAR]);
});

it("keeps a calendar's far leg once its near leg has expired (OP 14-2, 33)", () => {
  const market = listClass('2027-01-07');
  market.must({ type: 'strategy.define', symbol: '1001-S1', underlying: '1001', member: 'A', legs: CALENDAR });
  market.sell('B/1', 1, 5, { symbol: '1001-S1' });
  market.buy('A/1', 1, 5, { symbol: '1001-S1' });
  market.sell('B/2', 2, 6, { symbol: FAR });
  market.buy('C/1', 2, 6, { symbol: FAR });
  market.at('16:05');
  const motion = { symbol: FAR, applicationId: 'k' };
  market.must({
    type: 'cancellation.propose-lost',
    ...motion,
    operator: 'op1',
    from: '2027-01-07T09:00',
    until: '2027-01-07T10:00',
  });
  for (const operator of ['op1', 'op2']) market.must({ type: 'cancellation.approve', ...motion, operator });
  expect(market.all('trade.cancelled')).toMatchObject([{ quantity: 2, buyer: { member: 'C' } }]);
});

describe('a correction for the day before a split, whose symbol has passed to another series (OP 30)', () => {
  const application = { symbol: NEAR, applicationId: 'e' };
  const terms = { member: 'A', customer: 'c1', side: 'buy', quantity: 3, price: 10, reason: 'Missed.' };
  const apply = { type: 'correction.apply', ...application, ...terms, intendedTradeDate: '2026-12-21' };
  const approve = { type: 'correction.approve', ...application, operator: 'op1' };

  function splitting() {
    const market = listClass('2026-12-21');
    market.must({ type: 'corporate-action.schedule', recordDate: '2026-12-23', ratio: { from: 10, to: 11 } });
    return market;
  }

  it.each([
    ['applied for', [], apply],
    ['approved', [apply], approve],
  ])('cannot be %s', (_, before, command) => {
    const market = splitting();
    for (const earlier of before) market.must(earlier);
    market.at('2026-12-22 09:10');
    expect(market.send(command)).toMatchObject([
      { type: 'command.rejected', reason: 'not-eligible', rule: 'OP 30(1)' },
    ]);
  });

  it('is not booked if its approval crossed the listing, though one for the new series is', () => {
    const market = splitting();
    market.at('2026-12-22 09:10');
    const { events, tell } = withOptionsAway(market, '2026-12-23T00:00');
    const parties = { buyer: { member: 'A', capacity: 'agency' }, seller: { member: 'A', capacity: 'principal' } };
    const agreed = { type: 'trade.agreed', at: '2026-12-22T09:10', symbol: NEAR, method: 'correction', price: '10' };
    for (const settlementDate of ['2026-12-22', '2026-12-23'])
      tell('corrections', { ...agreed, quantity: 3, ...parties, settlementDate });
    expect(events.slice(-2).map(({ type }) => type)).toEqual(['trade.refused', 'trade.executed']);
  });
});

describe('a correction that is made before the day opens (OP 30)', () => {
  function correctedEarly(action) {
    const market = listClass('2026-12-21');
    if (action) market.must({ type: 'corporate-action.schedule', recordDate: '2026-12-23', ...action });
    const application = { symbol: NEAR, applicationId: 'e' };
    const terms = { member: 'A', customer: 'c1', side: 'buy', quantity: 3, price: 10, reason: 'Missed.' };
    market.must({ type: 'correction.apply', ...application, ...terms, intendedTradeDate: '2026-12-21' });
    market.at('2026-12-22 07:30');
    market.must({ type: 'correction.approve', ...application, operator: 'op1' });
    market.at('2026-12-22 09:10');
    return market;
  }

  it('leaves the positions when it is voided later that day', () => {
    const market = correctedEarly();
    const motion = { symbol: NEAR, applicationId: 'k' };
    const period = { from: '2026-12-22T07:00', until: '2026-12-22T08:00' };
    market.must({ type: 'cancellation.propose-lost', ...motion, ...period, operator: 'op1' });
    for (const operator of ['op1', 'op2']) market.must({ type: 'cancellation.approve', ...motion, operator });
    expect(market.all('position.changed').map(({ long, short }) => long - short)).toEqual([3, -3, 0, 0]);
  });

  it('shares no trade id with a new series that takes its symbol after a split', () => {
    const market = correctedEarly({ ratio: { from: 10, to: 11 } });
    market.sell('B/1', 1, 10, { symbol: NEAR });
    market.buy('A/1', 1, 10, { symbol: NEAR });
    const ids = market.all('trade.executed').map(({ tradeId }) => tradeId);
    expect(ids).toEqual([`${NEAR}:2026-12-22:1`, `${NEAR}:2026-12-22:2`]);
  });
});

describe('the options service, when reference data or a case reaches it late', () => {
  /** Its events when the records that pass a test are held back until one that passes another. */
  function withDelay(market, isLate, releases) {
    const inbox = inboxIn(market, 'options');
    const cut = inbox.findIndex(({ message }) => releases(message)) + 1;
    const first = inbox.find(({ message }) => isLate(message));
    const early = inbox.slice(0, cut);
    const late = early.filter(({ source, seq }) => source === first.source && seq >= first.seq);
    const records = [...early.filter((record) => !late.includes(record)), ...late, ...inbox.slice(cut)];
    return alone(market, 'options', records).events;
  }

  function holdCalls(date) {
    const market = listClass(date);
    market.sell('B/1', 1, 10, { symbol: NEAR });
    market.buy('A/1', 1, 10, { symbol: NEAR });
    return market;
  }

  it.each(['corporate-action.scheduled', 'calendar.closed'])('adjusts once, with matching, if %s is late', (late) => {
    const market = holdCalls('2026-12-22');
    market.must({ type: 'corporate-action.schedule', recordDate: '2026-12-24', ratio: { from: 1, to: 2 } });
    market.must({ type: 'calendar.close', date: '2026-12-23', symbol: undefined });
    market.at('2026-12-28 09:00');
    const events = withDelay(
      market,
      ({ type }) => type === late,
      ({ type, date }) => type === 'day.opened' && date === '2026-12-24',
    );
    expect(events.filter(({ type, member }) => type === 'position.transferred' && member === 'A')).toMatchObject([
      { at: expect.stringContaining('2026-12-24T08:00'), symbol: '1001-202701-C-250', change: 2 },
    ]);
  });

  it('does not wait for a case whose completion came before its opening', () => {
    const market = holdCalls('2027-01-07').open(505);
    const step = { applicationId: 'k', operator: 'op1' };
    market.sell('D/1', 100, 510);
    market.buy('E/1', 100, 510);
    market.must({ type: 'halt.impose', haltId: 'h', reason: 'possible-cancellation', operator: 'op1' });
    market.must({ type: 'cancellation.propose', ...step, ...idsOf('E/1') });
    for (const operator of ['op1', 'op2']) market.must({ type: 'cancellation.approve', ...step, operator });
    market.at('16:00');
    const events = withDelay(
      market,
      ({ type }) => type === 'cancellation.opened',
      ({ type }) => type === 'cancellation.completed',
    );
    expect(events.filter(({ type }) => type === 'option.exercised')).toMatchObject([{ member: 'A', quantity: 1 }]);
  });
});

it('ends the session of options on a day whose closing is heard of late (BR 3(3))', () => {
  const market = listClass('2026-12-21');
  market.must({ ...order('A/1', 'buy', 1, 10), symbol: NEAR });
  const closed = { type: 'calendar.closed', at: '2026-12-21T07:59:00+09:00', date: '2026-12-21' };
  deliverLate(market, 'matching', 'reference-data', closed);
  expect(market.last('order.expired')).toMatchObject({ symbol: NEAR, member: 'A', quantity: 1 });
  market.at('13:00');
  expect(market.refused({ ...order('B/1', 'sell', 1, 10), symbol: NEAR }).reason).toBe('market-closed');
});
