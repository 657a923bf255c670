import { fillsOf, idsOf, TestMarket } from '@tachiai/testing';

let market;
const step = (action, more = {}) => ({ type: `distribution.${action}`, distributionId: 'd', ...more });
const file = (more = {}) => step('file', { member: 'X', quantity: 1_000, price: 490, ...more });
const bid = (who, quantity, more = {}) => step('bid', { ...idsOf(who), quantity, capacity: 'agency', ...more });

function announce(terms = {}) {
  market.at('15:45');
  market.must(file(terms));
  market.must(step('accept', { operator: 'op1' }));
  market.at('2026-12-22 08:30');
}

beforeEach(() => (market = new TestMarket().open()));

it.each([
  ['before the close', '15:00', {}, 'outside-window'],
  ['of fewer than ten units', '15:45', { quantity: 900 }, 'below-threshold'],
  ['at a fraction of a yen', '15:45', { price: 490.5 }, 'off-tick'],
  ['below 90% of the final price', '15:45', { price: 449 }, 'outside-limits'],
])('refuses a filing %s', (_, time, terms, reason) => {
  market.at(time);
  expect(market.refused(file(terms)).reason).toBe(reason);
});

it('prices from the adjusted base price on the eve of an ex-date (BR 33)', () => {
  market.must({ type: 'corporate-action.schedule', recordDate: '2026-12-23', dividend: 20 });
  market.at('15:45');
  expect(market.refused(file({ price: 481 })).message).toContain('432 to 480');
});

it('flags a filer whose own account formed the final price (BR 36)', () => {
  market.sell('A/1', 200, 502);
  market.buy('X/1', 200, 502, { capacity: 'principal' });
  market.at('15:45');
  expect(market.must(file())[1]).toMatchObject({ type: 'distribution.flagged', member: 'X', quantity: 200 });
  expect(market.must(file({ member: 'A', distributionId: 'other' }))).toHaveLength(1);
});

it('lets bids be changed and withdrawn within the cap, and nets the fees with the trades (BR 37)', () => {
  announce({ maxPerCustomer: 500, feePerShare: 2 });
  market.must(bid('A/1', 500, { customer: 'c1' }));
  market.must(bid('B/1', 500));
  market.must(step('amend-bid', { ...idsOf('A/1'), quantity: 200 }));
  expect(market.refused(bid('A/2', 400, { customer: 'c1' })).reason).toBe('over-cap');
  market.must(bid('A/2', 300, { customer: 'c1' }));
  market.must(step('cancel-bid', idsOf('B/1')));
  expect(fillsOf(market.at('08:45'), 'buyer')).toEqual({ 'A/1': 200, 'A/2': 300 });
  expect(market.refused(step('withdraw', { operator: 'op1', ground: 'unsuitable' })).reason).toBe('outside-window');
  expect(market.at('18:00').find(({ type, member }) => type === 'settlement.netted' && member === 'A')).toMatchObject({
    quantity: 500,
    cash: '-244000',
  });
});

it('trades at the end of rescheduled bidding, unless the issue is halted', () => {
  announce();
  market.must(bid('A/1', 100));
  market.must(step('reschedule', { operator: 'op1', from: '08:20', until: '08:55' }));
  expect(market.at('08:50')).toEqual([]);
  market.must({ type: 'halt.impose', haltId: 'h', reason: 'information', operator: 'op1' });
  expect(market.at('08:56')).toMatchObject([
    { type: 'distribution.withdrawn', ground: 'halted' },
    { type: 'distribution.bid-cancelled', member: 'A' },
  ]);
});
