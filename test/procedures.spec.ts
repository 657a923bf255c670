import { afterFile, eventually } from '@tachiai/testing';
import { startTestExchange } from '@tachiai/testing/exchange';

let exchange, a, b, e, op1, op2;
const SERIES = '1001-202701-C-500';

async function must(answering) {
  const { status, body } = await answering;
  expect(status < 300 ? 'done' : body).toBe('done');
  return body;
}
const place = (member, orderId, side, quantity, price, more = {}) =>
  must(member.post('/v1/orders', { symbol: '1001', orderId, side, quantity, price, capacity: 'agency', ...more }));
const untilListed = (member, path, count) =>
  eventually(() => member.all(path).then((items) => items.length === count && items));

beforeAll(async () => {
  exchange = await startTestExchange({ at: '2026-12-21T09:10', partitions: 2, listing: { listedQuantity: 10_000 } });
  afterFile(() => exchange.stop());
  [a, b, e] = await Promise.all(['A', 'B', 'E'].map((member) => exchange.as('member', member)));
  [op1, op2] = await Promise.all(['op1', 'op2'].map((name) => exchange.as('operator', name)));
});

it('trades options and a strategy, and gives a fill up', async () => {
  await must(
    op1.post('/v1/option-classes', { symbol: '1001', firstSection: true, tradableUnits: 500_000, annualVolume: 5_000 }),
  );
  await must(op1.post('/v1/option-classes/1001/limit', { positionLimit: 100 }));
  await untilListed(a, '/v1/series?underlying=1001&month=202701', 10);
  const legs = [
    { symbol: SERIES, side: 'buy', ratio: 1 },
    { symbol: '1001-202701-C-550', side: 'sell', ratio: 1 },
  ];
  await must(a.post('/v1/strategies', { symbol: '1001-S1', underlying: '1001', legs }));
  await place(b, 'o1', 'sell', 5, 20, { symbol: SERIES });
  await place(b, 'o2', 'buy', 3, 8, { symbol: legs[1].symbol });
  await place(a, 's1', 'buy', 4, 12, { symbol: '1001-S1' });
  expect((await a.get('/v1/orders/1001-S1/s1')).body).toMatchObject({ filledQuantity: 3, openQuantity: 1 });
  expect((await b.get(`/v1/orders/${SERIES}/o1`)).body).toMatchObject({ filledQuantity: 3, openQuantity: 2 });
  expect((await a.get(`/v1/depth/${SERIES}`)).body).toMatchObject({
    lastPrice: '20',
    offers: { levels: [{ price: '20', quantity: 2 }] },
  });

  await untilListed(a, '/v1/positions', 2);
  await must(a.post('/v1/give-ups', { symbol: '1001-S1', giveUpId: 'g', orderId: 's1', clearingMember: 'E' }));
  expect([await e.all('/v1/give-ups'), await b.all('/v1/give-ups')]).toMatchObject([
    [{ status: 'requested', quantity: 6 }],
    [],
  ]);
  await must(e.post('/v1/give-ups/1001-S1/g/answer', { accept: true }));
  expect([await a.all('/v1/positions'), await e.all('/v1/positions')]).toMatchObject([[], [{ long: 3 }, { short: 3 }]]);
  expect((await a.all('/v1/series?month=202701')).find(({ symbol }) => symbol === SERIES).openInterest).toBe(3);
});

it('takes an erroneous order from its flag to a restoration, and reads as if its trades had never been', async () => {
  await place(a, '0', 'buy', 100, 500);
  await place(b, '0', 'sell', 100, 500);
  await place(a, '1', 'buy', 2_500, 495, { customer: 'c1' });
  await place(e, 'slip', 'sell', 2_500, 495);
  expect(await op1.all('/v1/flagged-orders')).toMatchObject([{ member: 'E' }, { member: 'A' }]);
  await must(op1.post('/v1/halts', { symbol: '1001', haltId: 'h', reason: 'possible-cancellation' }));
  await must(op1.post('/v1/erroneous-orders', { symbol: '1001', member: 'E', orderId: 'slip' }));
  await must(e.post('/v1/cancellations', { symbol: '1001', applicationId: 'k', orderId: 'slip' }));
  expect(await must(op1.post('/v1/cancellations/1001/k/preview'))).toMatchObject({ tradeCount: 1, quantity: 2_500 });
  expect(await must(op1.post('/v1/cancellations/1001/k/approve'))).toMatchObject({ approvalsLeft: 1 });
  expect(await op1.post('/v1/cancellations/1001/k/approve')).toMatchObject({
    status: 422,
    body: { reason: 'same-operator' },
  });
  expect((await op1.post('/v1/cancellations/1001/k/approve', { operator: 'op2' })).status).toBe(403);
  await must(op2.post('/v1/cancellations/1001/k/approve'));

  await untilListed(op1, '/v1/cancellations/1001/k/trades', 1);
  expect([await e.all('/v1/cancellations'), await a.all('/v1/cancellations')]).toMatchObject([
    [{ status: 'approved', approvers: ['op1', 'op2'] }],
    [],
  ]);
  expect(await a.all('/v1/fills?symbol=1001')).toHaveLength(1);
  expect((await a.all('/v1/trade-notices?orderId=1')).map(({ notice }) => notice)).toEqual(['executed', 'cancelled']);
  expect((await a.get('/v1/orders/1001/1')).body).toMatchObject({
    status: 'voided',
    filledQuantity: 0,
    voidedQuantity: 2_500,
  });
  expect(await a.all('/v1/trades?symbol=1001')).toHaveLength(1);
  expect(await a.all('/v1/statistics?symbol=1001')).toMatchObject([{ low: '500', close: '500', volume: 100 }]);
  await eventually(async () => (await a.all('/v1/obligations?symbol=1001'))[0].quantity === 100);

  await must(
    a.post('/v1/restorations', {
      symbol: '1001',
      applicationId: 'r',
      orderId: '1',
      quantity: 1_000,
      ground: 'chain-trade',
    }),
  );
  expect(await op1.all('/v1/restorations/1001/r/evidence')).toMatchObject([
    { side: 'buy', quantity: 2_500, cancelled: true },
  ]);
  await must(op1.post('/v1/restorations/1001/r/approve'));
  expect(await a.all('/v1/restorations')).toMatchObject([{ status: 'approved', decidedBy: 'op1', quantity: 1_000 }]);
  await eventually(async () => (await a.all('/v1/obligations?symbol=1001'))[0].quantity === 1_100);

  await must(op1.post('/v1/halts/h/lift', { symbol: '1001' }));
  expect(await b.all('/v1/halts')).toMatchObject([{ status: 'ended', reason: 'possible-cancellation' }]);
  const notices = await b.all('/v1/notices');
  expect(notices.map(({ type }) => type)).toEqual(
    expect.arrayContaining(['halt.imposed', 'erroneous-order.published', 'cancellation.ordered', 'halt.ended']),
  );
  expect(JSON.stringify(notices)).not.toContain('op1');
});

it('keeps a distribution private until it is announced, and allots it by the clock', async () => {
  const ONE = '/v1/distributions/1001/d';
  exchange.at('2026-12-21T15:45');
  await eventually(
    async () =>
      (
        await e.post('/v1/distributions', {
          symbol: '1001',
          distributionId: 'd',
          quantity: 1_000,
          price: 490,
          feePerShare: 1,
        })
      ).status === 201,
  );
  expect([await a.all('/v1/distributions'), await e.all('/v1/distributions')]).toMatchObject([
    [],
    [{ status: 'filed' }],
  ]);
  await must(op1.post(`${ONE}/accept`));
  exchange.at('2026-12-22T08:30');
  for (const member of [a, b])
    await must(member.post(`${ONE}/bids`, { orderId: '1', quantity: 800, capacity: 'agency' }));
  exchange.at('2026-12-22T08:45');
  await untilListed(a, '/v1/distributions?status=executed', 1);
  expect(await a.all(`${ONE}/bids`)).toMatchObject([{ member: 'A', allottedQuantity: 500 }]);
  expect([await a.all(`${ONE}/fees`), await e.all(`${ONE}/fees`)]).toMatchObject([
    [{ amount: '500' }],
    [{ payee: 'A' }, { payee: 'B' }],
  ]);
});

it("lists a distribution's and a buyback's dates by the calendar, and only the trades that stand", async () => {
  const ONE = '/v1/distributions/1001/e';
  const shows = (member, path, row) =>
    eventually(async () => {
      const [first] = await member.all(path);
      return Object.entries(row).every(([name, value]) => first?.[name] === value);
    });
  exchange.at('2026-12-22T15:45');
  const terms = { symbol: '1001', quantity: 1_000 };
  const filing = { ...terms, distributionId: 'e', price: 490, feePerShare: 1 };
  await eventually(async () => (await e.post('/v1/distributions', filing)).status === 201);
  await eventually(async () => (await e.post('/v1/buybacks', { ...terms, buybackId: 'b' })).status === 201);
  await must(op1.post(`${ONE}/accept`));
  await must(op1.post('/v1/calendar/closed-days', { date: '2026-12-23' }));
  await shows(a, '/v1/distributions', { executionDate: '2026-12-24' });
  await shows(a, '/v1/buybacks', { executionDate: '2026-12-24' });

  exchange.at('2026-12-24T08:30');
  await must(a.post(`${ONE}/bids`, { orderId: 'bid', quantity: 800, capacity: 'agency' }));
  exchange.at('2026-12-24T08:50');
  await shows(a, '/v1/distributions', { soldQuantity: 800 });
  await untilListed(a, '/v1/trade-notices?orderId=bid', 1);
  await must(op1.post('/v1/halts', { symbol: '1001', haltId: 'h2', reason: 'possible-cancellation' }));
  await must(
    op1.post('/v1/cancellations/own-motion', { symbol: '1001', applicationId: 'k2', member: 'A', orderId: 'bid' }),
  );
  for (const operator of [op1, op2]) await must(operator.post('/v1/cancellations/1001/k2/approve'));
  await shows(a, '/v1/distributions', { soldQuantity: 0 });
  await shows(a, `${ONE}/fees`, { amount: '0' });
  expect(await a.all(`${ONE}/bids`)).toMatchObject([{ status: 'voided', allottedQuantity: 0 }]);
});
