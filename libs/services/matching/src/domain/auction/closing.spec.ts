import { fillsOf, order, tapeOf, TestMarket } from '@tachiai/testing';

const onClose = { condition: 'on-close' };

it.each([
  ['2019', '2024-11-01', { 'A/1': 200 }],
  ['2024', '2024-11-05', { 'B/1': 200 }],
])('an early on-close order keeps its time under 2019, and goes behind under 2024: %s', (_, date, fills) => {
  const market = new TestMarket({ date }).open(500, '12:30');
  market.buy('A/1', 200, 500, onClose);
  market.buy('B/1', 200, 500);
  market.sell('C/1', 200, 500, onClose);
  expect(fillsOf(market.at('15:30'), 'buyer')).toEqual(fills);
});

it("carries a rotation's turn into the close, ahead of later orders", () => {
  const market = new TestMarket();
  market.at('08:30');
  market.buy('A/1', 300, 500);
  market.buy('B/1', 200, 500);
  market.sell('C/1', 100, 500);
  market.at('09:10');
  market.buy('D/1', 100, 500, onClose);
  market.sell('C/2', 100, 500, onClose);
  expect(fillsOf(market.at('11:30'), 'buyer')).toEqual({ 'B/1': 100 });
});

it('treats all orders as simultaneous when the close is also the first price (BR 10(3)(1))', () => {
  const market = new TestMarket();
  market.at('14:00');
  market.buy('A/1', 200, 500);
  market.at('15:26');
  market.buy('B/1', 300, 500);
  market.sell('C/1', 100, 500);
  expect(fillsOf(market.at('15:30'), 'buyer')).toEqual({ 'B/1': 100 });
});

it('makes market orders simultaneous with limit orders whenever the close is at the limit (BR 10(4))', () => {
  const market = new TestMarket();
  market.at('08:30');
  market.buy('A/1', 100);
  market.buy('B/1', 500, 600);
  market.buy('C/1', 400, 600);
  market.at('15:26');
  market.sell('X/1', 200, 600);
  expect(fillsOf(market.at('15:30'), 'buyer')).toEqual({ 'B/1': 100, 'C/1': 100 });
});

it('carries an on-open order to the afternoon, and expires it at the first price', () => {
  const market = new TestMarket();
  market.at('08:30');
  market.buy('A/1', 100, 495, { condition: 'on-open' });
  market.open(500, '13:00');
  expect(market.all('order.expired')).toMatchObject([{ member: 'A', at: expect.stringContaining('13:00') }]);
});

it('keeps a widened limit until the day after a trade at another price', () => {
  const market = new TestMarket({ restarts: false });
  for (const date of ['2026-12-21', '2026-12-22']) {
    market.at(`${date} 08:30`);
    market.sell('A/1', 1_000);
    market.buy('B/1', 100);
  }
  market.at('2026-12-24 08:00');
  market.open(320, '09:00');
  market.at('2026-12-25 08:00');
  expect(market.all('day.opened').map(({ lowerLimit, upperLimit }) => `${lowerLimit}-${upperLimit}`)).toEqual([
    '400-600',
    '320-480',
    '1-400',
    '1-400',
    '240-400',
  ]);
});

describe('a new listing', () => {
  const listing = { basePrice: 1_000, newListing: true };

  it('takes no market order, and moves or expires orders at its first price', () => {
    const market = new TestMarket({ listing });
    market.at('08:30');
    expect(market.refused(order('A/0', 'buy', 100)).reason).toBe('condition-unavailable');
    market.buy('A/1', 100, 3_000, onClose);
    market.buy('B/1', 100, 300);
    market.open(1_000);
    expect(market.last('order.amended')).toMatchObject({ member: 'A', price: '1300' });
    expect(market.last('order.expired')).toMatchObject({ member: 'B' });
  });

  it('falls by the width to three quarters of the offer price, and starts from there the next day', () => {
    const market = new TestMarket({ listing, restarts: false });
    market.at('08:30');
    market.sell('A/1', 100, 250);
    expect(tapeOf(market.at('09:06'))).toEqual(['special sell 1000', 'special sell 970', 'special sell 955']);
    market.at('2026-12-22 08:00');
    expect(market.last('day.opened')).toMatchObject({ basePrice: '750', awaitsFirstPrice: true, upperLimit: '3000' });
  });
});

describe('a change of hours (BR 2(2), 4)', () => {
  const morning = { ordersFrom: '08:00', open: '09:00', close: '11:30' };
  const change = (market, hours) =>
    market.must({ type: 'hours.change', symbol: undefined, date: '2026-12-21', market: 'equity', hours });

  it('ends the day with the morning when the afternoon is suspended', () => {
    const market = new TestMarket().open();
    market.buy('A/1', 100, 499);
    change(market, { morning });
    expect(market.at('11:30').map(({ type }) => type)).toEqual(['order.expired', 'phase.changed', 'day.closed']);
  });

  it('moves the closing auction with the close', () => {
    const market = new TestMarket().open(500, '12:30');
    change(market, { morning, afternoon: { ordersFrom: '12:05', open: '12:30', close: '16:00' } });
    market.at('15:56');
    market.buy('A/1', 100, 501);
    market.sell('B/1', 100, 501);
    expect(market.at('16:01')[0]).toMatchObject({ type: 'trade.executed', at: expect.stringContaining('16:00:00') });
  });

  it('trades on an added day, and not on an added holiday, and settles round both', () => {
    const market = new TestMarket({ date: '2026-12-24' });
    market.must({ type: 'calendar.close', symbol: undefined, date: '2026-12-25' });
    market.must({ type: 'calendar.open', symbol: undefined, date: '2026-12-26' });
    market.open();
    expect(market.last('trade.executed').settlementDate).toBe('2026-12-28');
    market.at('2026-12-27 08:00');
    expect(market.all('day.opened').map(({ date }) => date)).toEqual(['2026-12-24', '2026-12-26']);
  });
});
