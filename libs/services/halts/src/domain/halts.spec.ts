import { order, STOCK, tapeOf, TestMarket } from '@tachiai/testing';

let market;
const step = (action, more = {}) => ({ type: `halt.${action}`, haltId: 'h', operator: 'op1', ...more });
const stops = () =>
  market.events
    .filter(({ type }) => type.startsWith('trading.'))
    .map(({ type, symbol, at }) => `${symbol} ${type.slice(8)} ${at.slice(5, 16)}`);

beforeEach(() => (market = new TestMarket({ partitions: 2 }).open()));

it('halts the whole market, and an issue that is listed meanwhile', () => {
  market.must(step('impose', { symbol: undefined, reason: 'system-failure' }));
  market.must({ type: 'instrument.list', ...STOCK, symbol: '1002' });
  expect(market.refused(step('lift')).reason).toBe('unknown-order');
  expect(market.refused(step('lift', { symbol: undefined, haltId: 'other' })).message).toContain('give its symbol');
  market.at('09:30');
  market.must(step('lift', { symbol: undefined }));
  expect(stops().sort()).toEqual([
    '1001 halted 12-21T09:00',
    '1001 resumed 12-21T09:30',
    '1002 halted 12-21T09:00',
    '1002 resumed 12-21T09:30',
  ]);
});

it('leaves no gap between a scheduled halt and the one that follows it', () => {
  market.must(step('impose', { reason: 'abnormal-trading', from: '2026-12-21T10:00', until: '2026-12-21T10:30' }));
  market.must(
    step('impose', { haltId: 'next', reason: 'information', from: '2026-12-21T10:30', until: '2026-12-21T11:00' }),
  );
  market.at('11:10');
  expect(stops()).toEqual(['1001 halted 12-21T10:00', '1001 resumed 12-21T11:00']);
});

it('extends an information halt, and counts 15 minutes from the next announcement (ER 14(2))', () => {
  market.must(step('impose', { reason: 'information' }));
  market.must(step('announce'));
  market.at('09:10');
  expect(market.refused(step('announce')).reason).toBe('duplicate-id');
  expect(market.refused(step('extend', { until: '2026-12-21T09:12' })).reason).toBe('outside-window');
  market.must(step('extend'));
  market.at('10:00');
  market.must(step('announce'));
  market.at('10:20');
  expect(stops().at(-1)).toBe('1001 resumed 12-21T10:15');
  expect(market.refused(step('lift'))).toMatchObject({ reason: 'outside-window', rule: 'ER 14' });
});

it('halts a bond by the dates of its draw, and no stock (ER 14(1))', () => {
  market.must({
    type: 'instrument.list',
    symbol: 'B1',
    kind: 'bond',
    unit: 1_000_000,
    basePrice: 100,
    listedQuantity: 1e10,
  });
  expect(market.refused(step('impose', { reason: 'lottery-redemption' })).reason).toBe('not-eligible');
  market.must(step('impose', { symbol: 'B1', reason: 'lottery-redemption', drawDate: '2026-12-27' }));
  market.at('2026-12-29 08:00');
  expect(stops()).toEqual(['B1 halted 12-22T00:00', 'B1 resumed 12-28T00:00']);
});

it('clears a quote, and reopens around its price', () => {
  market.buy('A/1', 100, 530);
  expect(tapeOf(market.must(step('impose', { reason: 'abnormal-trading' })))).toEqual(['cleared']);
  market.sell('B/1', 100, 490);
  expect(tapeOf(market.must(step('lift')))).toEqual(['100@510']);
});

it('closes entry, voids the orders and reopens, only for a system failure', () => {
  market.buy('A/1', 100, 499);
  market.must(step('impose', { haltId: 'other', reason: 'information' }));
  expect(market.refused(step('void-orders', { haltId: 'other' })).reason).toBe('not-eligible');
  market.must(step('impose', { reason: 'system-failure' }));
  market.must(step('close-entry'));
  expect(market.refused(order('B/1', 'buy', 100, 499)).reason).toBe('halted');
  expect(market.must(step('void-orders')).at(-1)).toMatchObject({ type: 'order.expired', member: 'A' });
  market.must(step('reopen-entry'));
  market.buy('B/1', 100, 499);
});

it("repeats a member's notices without trading or settling again (BR 23(4))", () => {
  const events = market.must({
    type: 'notices.resend',
    symbol: undefined,
    resendId: 'r',
    member: 'X',
    operator: 'op1',
  });
  expect(events).toMatchObject([
    { type: 'notices.resent' },
    { type: 'trade.repeated', member: 'X', cancelled: false, quantity: 100 },
  ]);
});

describe("a lottery redemption's halt, when the calendar changes (ER 14(1))", () => {
  const lottery = step('impose', { symbol: 'BOND', reason: 'lottery-redemption', drawDate: '2026-12-28' });

  it.each([
    ['starts earlier', {}, [['close', '24']], '12-22T00:00'],
    ['starts later', {}, [['open', '26']], '12-24T00:00'],
    [
      'starts at once if its new day has begun',
      {},
      [
        ['close', '24'],
        ['close', '25'],
      ],
      '12-21T09:00',
    ],
    ["keeps the operator's own start", { from: '2026-12-23T00:00' }, [['close', '24']], '12-23T00:00'],
  ])('%s', (_, more, changes, start) => {
    market.must({
      type: 'instrument.list',
      ...STOCK,
      symbol: 'BOND',
      kind: 'convertible',
      unit: 100_000,
      basePrice: 100,
    });
    market.must({ ...lottery, ...more });
    for (const [verb, day] of changes)
      market.must({ type: `calendar.${verb}`, date: `2026-12-${day}`, symbol: undefined });
    expect(market.refused({ ...lottery, ...more }).code).toBe('repeated');
    market.at('2026-12-29 07:00');
    expect(stops()).toEqual([`BOND halted ${start}`, 'BOND resumed 12-29T00:00']);
  });
});
