import { afterFile, eventually, STOCK } from '@tachiai/testing';
import { startTestExchange } from '@tachiai/testing/exchange';

let exchange, operator;
beforeAll(async () => {
  exchange = await startTestExchange({ at: '2026-12-21T07:00' });
  afterFile(() => exchange.stop());
  operator = await exchange.as('operator');
  await exchange.send({ type: 'exchange-rate.set', currency: 'USD', date: '2026-12-18', selling: 151, buying: 149 });
  exchange.at('2026-12-21T10:30');
}, 60_000);

async function trade(listing, quantity) {
  const { symbol, basePrice: price } = listing;
  await exchange.send({ type: 'instrument.list', ...STOCK, ...listing });
  for (const [member, side] of Object.entries({ A: 'buy', B: 'sell' })) {
    const caller = await exchange.as('member', member);
    const order = { symbol, orderId: '1', side, quantity, price, capacity: 'agency' };
    await eventually(async () => (await caller.post('/v1/orders', order)).status === 201);
  }
  await eventually(async () => (await operator.all(`/v1/instructions?symbol=${symbol}`)).length === 2);
}

it("gives the daily report's totals in yen, and an issue's value in its own currency (ER 13-2)", async () => {
  await trade({ symbol: '1002', basePrice: '500', foreign: 'dual', currency: 'USD' }, 100);
  const { issues, totals } = (await operator.get('/v1/daily-reports/2026-12-21')).body;
  expect(issues.find(({ symbol }) => symbol === '1002').value).toBe('50000');
  expect(totals).toMatchObject([{ kind: 'stock', value: '7500000' }]);
});

it("moves a bond's instruction and obligation with their interest (BR 26)", async () => {
  const coupon = { couponRate: '3.65', couponDates: ['06-20', '12-20'] };
  await trade({ symbol: 'JGB', kind: 'bond', unit: 1e6, basePrice: '100', ...coupon }, 1e6);
  await exchange.send({ type: 'calendar.close', date: '2026-12-22' });
  const onThursday = (list) => operator.all(`/v1/${list}?symbol=JGB&member=B&settlementDate=2026-12-24`);
  await eventually(async () => (await onThursday('obligations'))[0]?.cash === '1000400');
  expect(await onThursday('instructions')).toMatchObject([{ amount: '1000400', accruedInterest: '400' }]);
  const { members } = (await operator.get('/v1/settlements/2026-12-24?member=B')).body;
  expect(members).toMatchObject([{ cash: '8500400' }]);
});
