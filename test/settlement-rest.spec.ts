import { afterFile, eventually, STOCK } from '@tachiai/testing';
import { startTestExchange } from '@tachiai/testing/exchange';

let exchange, a, b, c, operator, clearing;
beforeAll(async () => {
  exchange = await startTestExchange({ at: '2026-12-21T10:00', partitions: 2 });
  afterFile(() => exchange.stop());
  await exchange.send({ type: 'instrument.list', ...STOCK, symbol: '1002', kind: 'etf' });
  [a, b, c] = await Promise.all(['A', 'B', 'C'].map((member) => exchange.as('member', member)));
  [operator, clearing] = await Promise.all(['operator', 'clearing'].map((role) => exchange.as(role)));
}, 60_000);

/** Repeats a command until the service has heard what it needs from the others. */
const accepted = (caller, path, body) =>
  eventually(() => caller.post(path, body).then((answer) => answer.status === 201 && answer.body));
const settled = (caller, date, isReady) =>
  eventually(() => caller.get(`/v1/settlements/${date}`).then(({ body }) => body.members && isReady(body) && body));
const listed = (caller, path, isReady) => eventually(() => caller.all(path).then((items) => isReady(items) && items));

it('takes negotiated orders, and shows each member only its own', async () => {
  const path = '/v1/off-auction/negotiated-orders';
  const terms = { orderId: '1', quantity: 300, price: '501', capacity: 'agency', settlement: 'regular' };
  await accepted(a, path, { ...terms, symbol: '1001', side: 'buy', counterparty: 'B' });
  await accepted(b, path, { ...terms, symbol: '1001', side: 'sell', counterparty: 'A' });
  await accepted(a, path, { ...terms, symbol: '1002', side: 'sell', counterparty: 'C', price: 500 });
  await accepted(c, path, { ...terms, symbol: '1002', side: 'buy', counterparty: 'A', price: 500, margin: 'open' });
  await accepted(b, path, { ...terms, symbol: '1001', side: 'sell', counterparty: 'C', orderId: '2' });
  expect((await b.send('DELETE', '/v1/off-auction/orders/1001/2')).body).toMatchObject({ quantity: 300 });
  expect(await b.all('/v1/off-auction/orders')).toMatchObject([
    { orderId: '2', status: 'cancelled', filledQuantity: 0 },
    { orderId: '1', status: 'filled', filledQuantity: 300, counterparty: 'A', price: '501' },
  ]);
  expect((await b.get('/v1/off-auction/orders?member=A')).status).toBe(403);
});

it('nets a member across issues and partitions', async () => {
  await settled(operator, '2026-12-23', ({ members }) => members.length === 3);
  expect((await a.get('/v1/settlements/2026-12-23')).body).toEqual({
    settlementDate: '2026-12-23',
    finalised: false,
    members: [{ member: 'A', cash: '-300', receiveQuantity: '300', deliverQuantity: '300' }],
    clearingMembers: [],
  });
  const arrangement = { member: 'C', clearingMember: 'B', from: '2026-12-23' };
  await accepted(operator, '/v1/clearing-arrangements', arrangement);
  const seen = await Promise.all([a, b, c].map((member) => member.all('/v1/clearing-arrangements')));
  expect(seen).toEqual([[], [arrangement], [arrangement]]);
  await accepted(operator, '/v1/instruments/1002/corporate-actions', { recordDate: '2026-12-24', dividend: 10 });
});

it('runs a buyback', async () => {
  exchange.at('2026-12-21T15:40');
  await accepted(a, '/v1/buybacks', { symbol: '1001', buybackId: 'b', quantity: 100 });
  exchange.at('2026-12-22T08:30');
  await accepted(b, '/v1/buybacks/1001/b/offers', { orderId: '1', quantity: 300, capacity: 'agency' });
  exchange.at('2026-12-22T08:45');
  expect(await listed(c, '/v1/buybacks?status=executed', (items) => items.length > 0)).toMatchObject([
    { price: '500', boughtQuantity: 100 },
  ]);
  expect(await b.all('/v1/off-auction/orders?buybackId=b')).toMatchObject([
    { status: 'expired', filledQuantity: 100, openQuantity: 0 },
  ]);
  await settled(operator, '2026-12-24', ({ members }) => members.length === 2);
});

it("moves a closed day's settlement, finalises it, and takes clearing's reports", async () => {
  await exchange.send({ type: 'calendar.close', date: '2026-12-23' });
  await settled(operator, '2026-12-23', ({ members }) => members.length === 0);
  exchange.at('2026-12-24T09:00');
  const { members, clearingMembers, sets } = await settled(clearing, '2026-12-24', ({ finalised }) => finalised);
  expect(members.map(({ cash }) => cash)).toEqual(['-300', '150300', '-150000']);
  expect(clearingMembers[1]).toEqual({ member: 'B', cash: '300', receiveQuantity: '300', deliverQuantity: '300' });
  const obligations = await b.all('/v1/obligations');
  expect(obligations.map(({ settlementDate, quantity, cash }) => `${settlementDate} ${quantity} ${cash}`)).toEqual([
    '2026-12-24 -300 150300',
    '2026-12-25 -100 50000',
  ]);
  expect(await b.all('/v1/instructions')).toMatchObject([
    { settlementDate: '2026-12-24', statedSettlementDate: '2026-12-23' },
    { settlementDate: '2026-12-25', statedSettlementDate: '2026-12-24' },
  ]);
  expect(sets.map(({ lineCount }) => lineCount)).toEqual([2, 2]);

  await accepted(clearing, '/v1/settlement-lines/2026-12-24/B/1001/fail', { version: 1, quantity: 100 });
  await accepted(clearing, '/v1/settlement-lines/2026-12-24/B/1002/confirm', { version: 1 });
  expect(await b.all('/v1/settlement-lines')).toMatchObject([
    { symbol: '1001', quantity: -300, status: 'failed', failedQuantity: 100 },
    { symbol: '1002', quantity: 300, status: 'confirmed' },
  ]);
  exchange.at('2026-12-24T18:00');
  expect(await listed(c, '/v1/margin-adjustments', (items) => items.length > 0)).toEqual([
    { symbol: '1002', recordDate: '2026-12-24', member: 'C', side: 'buy', quantity: 300, amount: '2541' },
  ]);
});
