import { idsOf, TestMarket } from '@tachiai/testing';

const operator = 'op1';

it("publishes a distribution's seller and a buyback's buyer with the terms that they filed (ER 19)", () => {
  const market = new TestMarket().open();
  market.at('15:40');
  market.must({ type: 'distribution.file', distributionId: 'd', member: 'A', quantity: 5_000, price: 490 });
  market.must({ type: 'distribution.accept', distributionId: 'd', operator });
  market.at('15:41');
  market.must({ type: 'buyback.file', buybackId: 'b', member: 'B', quantity: 3_000 });
  market.must({ type: 'calendar.close', date: '2026-12-22', symbol: undefined });
  market.at('2026-12-23 08:30');
  market.must({ type: 'distribution.bid', distributionId: 'd', ...idsOf('C/1'), quantity: 1_000, capacity: 'agency' });
  market.must({ type: 'buyback.offer', buybackId: 'b', ...idsOf('C/2'), quantity: 500, capacity: 'agency' });
  market.at('08:50');
  for (const who of ['A/d', 'B/b']) market.must({ type: 'erroneous-order.declare', ...idsOf(who), operator });
  expect(market.all('erroneous-order.published')).toMatchObject([
    { side: 'sell', price: '490', quantity: 5_000, executedQuantity: 1_000, enteredAt: '2026-12-21T15:40:00+09:00' },
    { side: 'buy', price: '500', quantity: 3_000, executedQuantity: 500, enteredAt: '2026-12-21T15:41:00+09:00' },
  ]);
});
