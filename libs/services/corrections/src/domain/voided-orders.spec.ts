import { TestMarket } from '@tachiai/testing';

const [MONDAY, TUESDAY] = ['2026-12-21', '2026-12-22'];
const apply = (applicationId, quantity, more = {}) => {
  return {
    type: 'restoration.apply',
    applicationId,
    member: 'B',
    orderId: 'b',
    quantity,
    ground: 'chain-trade',
    ...more,
  };
};
const approve = (applicationId) => ({ type: 'restoration.approve', applicationId, operator: 'op1' });
const restored = (market, id) =>
  market
    .must(approve(id))
    .filter(({ type }) => type === 'trade.executed')
    .map(
      ({ quantity, buyer, seller, settlementDate }) =>
        `${quantity} ${buyer.customer} ${seller.member} ${settlementDate}`,
    );

function cancel(market, applicationId, member) {
  market.must({ type: 'halt.impose', haltId: applicationId, reason: 'possible-cancellation', operator: 'op1' });
  market.must({ type: 'cancellation.propose', applicationId, member, orderId: 'bad', operator: 'op1' });
  for (const operator of ['op1', 'op2']) market.must({ type: 'cancellation.approve', applicationId, operator });
  market.must({ type: 'halt.lift', haltId: applicationId, operator: 'op1' });
}

/** One cancellation voids B's orders `b` of Monday and of Tuesday. */
function twoDays(options = {}) {
  const market = new TestMarket(options).open();
  market.sell('E/bad', 2_500_000, 500);
  market.buy('A/a', 2_499_900, 500);
  market.buy('B/b', 100, 500, { customer: 'monday' });
  market.at(`${TUESDAY} 08:00`);
  market.open();
  market.sell('C/c', 100, 500);
  market.buy('B/b', 100, 500, { customer: 'tuesday' });
  cancel(market, 'k', 'E');
  return market;
}

it("keeps two days' orders apart, and lets the member choose", () => {
  const market = twoDays();
  expect(market.refused(apply('r', 200)).code).toBe('over-voided-quantity');
  expect(market.refused(apply('r', 100, { market: 'off-auction' })).code).toBe('nothing-voided');
  market.must(apply('r1', 100, { orderDate: TUESDAY }));
  expect(market.must(apply('r2', 100))).toMatchObject([{ orderDate: MONDAY, market: 'book', side: 'buy' }]);
  expect(market.refused(apply('r2', 100)).code).toBe('repeated');
  expect([restored(market, 'r1'), restored(market, 'r2')]).toEqual([
    ['100 tuesday E 2026-12-24'],
    ['100 monday E 2026-12-23'],
  ]);
});

it.each([100, 200])('carries a pending application for %s over an upgrade, unless it merges two orders', (quantity) => {
  const market = twoDays({ revision: 0 });
  market.must(apply('r', quantity));
  market.must({ type: 'rules.activate', revision: 1, symbol: undefined });
  market.at('2026-12-23 09:00');
  if (quantity === 100) expect(restored(market, 'r')).toEqual(['100 monday E 2026-12-23']);
  else expect(market.refused(approve('r')).code).toBe('several-orders-named');
  expect(market.must(apply('next', 100))).toMatchObject([{ customer: quantity === 100 ? 'tuesday' : 'monday' }]);
});

it('restores what two cancellations voided, each against the member that erred, by the calendar as it stands', () => {
  const market = new TestMarket().open();
  market.buy('B/b', 200, 500, { customer: 'c' });
  for (const member of ['D', 'E']) {
    market.sell(`${member}/bad`, 100, 500);
    cancel(market, `k${member}`, member);
  }
  expect(market.must(apply('r', 200))).toMatchObject([{ cancellationId: 'kD', laterCancellationIds: ['kE'] }]);
  market.must({ type: 'calendar.close', symbol: undefined, date: TUESDAY });
  market.at('2026-12-24 09:00');
  expect(restored(market, 'r')).toEqual(['100 c D 2026-12-24', '100 c E 2026-12-24']);
});

it("does not take another day's order for the erroneous one", () => {
  const market = new TestMarket().open();
  market.sell('E/bad', 2_500_000, 500);
  market.buy('A/a', 2_500_000, 500);
  const erroneous = { applicationId: 'k', operator: 'op1' };
  market.must({ type: 'cancellation.propose', ...erroneous, member: 'E', orderId: 'bad' });
  market.at(`${TUESDAY} 08:00`);
  market.open();
  market.sell('C/c', 100, 500);
  market.buy('E/bad', 100, 500, { customer: 'tuesday' });
  market.must({ type: 'halt.impose', haltId: 'h', reason: 'possible-cancellation', operator: 'op1' });
  for (const operator of ['op1', 'op2']) market.must({ type: 'cancellation.approve', ...erroneous, operator });
  const theirs = { member: 'E', orderId: 'bad' };
  expect(market.refused(apply('r', 100, { ...theirs, orderDate: MONDAY })).code).toBe('erroneous-order-not-restored');
  expect(market.must(apply('r', 100, theirs))).toMatchObject([{ orderDate: TUESDAY, customer: 'tuesday' }]);
});

it.each([undefined, true])('keeps a buyback apart from an order with its id, when `filing` is %s', (filing) => {
  const market = new TestMarket().open();
  market.at('15:45');
  market.must({ type: 'buyback.file', buybackId: 'b', member: 'B', quantity: 1_000 });
  market.at(`${TUESDAY} 08:25`);
  const atClose = { type: 'closing-price.place', quantity: 100, capacity: 'agency' };
  market.must({ ...atClose, member: 'E', orderId: 'bad', side: 'sell' });
  market.must({ ...atClose, member: 'B', orderId: 'b', side: 'buy', customer: 'c1' });
  market.must({
    type: 'buyback.offer',
    buybackId: 'b',
    member: 'C',
    orderId: 'c',
    quantity: 1_000,
    capacity: 'agency',
  });
  market.at('08:50');
  cancel(market, 'k', 'E');
  expect(market.refused(apply('r', 1_100)).code).toBe('over-voided-quantity');
  const [order, buyback] = [apply('order', 100), apply('buyback', 1_000, { filing })];
  for (const each of filing ? [buyback, order] : [order, buyback]) market.must(each);
  expect(market.refused(buyback).code).toBe('repeated');
  expect([restored(market, 'order'), restored(market, 'buyback')]).toEqual([
    ['100 c1 E 2026-12-24'],
    ['1000 undefined E 2026-12-24'],
  ]);
});

it("keeps apart two customers' bids that revision 0 took under one id", () => {
  const market = new TestMarket({ revision: 0 }).open();
  const bid = { type: 'distribution.bid', quantity: 100, capacity: 'agency' };
  market.at('15:45');
  for (const distributionId of ['d1', 'd2']) {
    market.must({ type: 'distribution.file', distributionId, member: 'X', quantity: 1_000, price: 490 });
    market.must({ type: 'distribution.accept', distributionId, operator: 'op1' });
  }
  market.at(`${TUESDAY} 08:30`);
  market.must({ ...bid, distributionId: 'd1', member: 'E', orderId: 'bad' });
  market.must({ ...bid, distributionId: 'd1', member: 'B', orderId: 'b', customer: 'c1' });
  market.must({ ...bid, distributionId: 'd2', member: 'B', orderId: 'b', customer: 'c2' });
  market.at('08:50');
  cancel(market, 'k', 'E');
  market.must({ type: 'rules.activate', revision: 1, symbol: undefined });
  market.at('2026-12-23 09:00');
  expect(market.refused(apply('r', 200)).code).toBe('over-voided-quantity');
  for (const id of ['r1', 'r2']) market.must(apply(id, 100));
  expect([restored(market, 'r1'), restored(market, 'r2')]).toEqual([['100 c1 E 2026-12-24'], ['100 c2 E 2026-12-24']]);
});

it('restores after a delisting, until the voided trade would have settled (BR 31-2(2))', () => {
  const market = new TestMarket().open();
  market.must({ type: 'instrument.delist', date: TUESDAY });
  market.sell('E/bad', 100, 500);
  market.buy('B/b', 100, 500, { customer: 'c' });
  cancel(market, 'k', 'E');
  market.at(`${TUESDAY} 10:00`);
  market.must(apply('r', 100));
  expect(restored(market, 'r')).toEqual(['100 c E 2026-12-23']);
});
