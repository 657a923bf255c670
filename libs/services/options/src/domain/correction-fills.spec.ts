import { TestMarket } from '@tachiai/testing';

const symbol = '1001-202701-C-500';
const name = { symbol, member: 'A', orderId: 'c1' };

let market;

/** At 07:00 on Tuesday, before the day opens, A's customer k buys five calls from A by the correction c1. */
beforeEach(() => {
  market = new TestMarket({ restarts: false });
  market.must({ type: 'option-class.list', firstSection: true, tradableUnits: 500_000, annualVolume: 5_000_000 });
  market.at('09:00');
  market.sell('A/old', 2, 10, { symbol, customer: 'k' });
  market.buy('A/own', 2, 10, { symbol, capacity: 'principal' });
  market.at('2026-12-22 07:00');
  const terms = { customer: 'k', side: 'buy', quantity: 5, price: 10, intendedTradeDate: '2026-12-21' };
  market.must({ type: 'correction.apply', symbol, applicationId: 'c1', member: 'A', ...terms, reason: 'mistyped' });
  market.must({ type: 'correction.approve', symbol, applicationId: 'c1', operator: 'op1' });
});

const changes = (events) =>
  events
    .filter(({ type }) => type === 'position.changed')
    .map(({ member, capacity, long, short }) => `${member} ${capacity} ${long}/${short}`);

it("gives up the customer's side alone, across the opening (OP 34(1))", () => {
  expect(market.must({ type: 'give-up.request', ...name, giveUpId: 'g', clearingMember: 'C' })[0].quantity).toBe(5);
  market.at('09:00');
  const events = market.must({ type: 'give-up.answer', symbol, member: 'C', giveUpId: 'g', accept: true });
  expect(changes(events)).toEqual(['A agency 0/2', 'C agency 5/0']);
});

it('declares each side apart, and apart from an order with the same id (OP 63)', () => {
  const close = (more) => changes(market.must({ type: 'position.declare', ...name, position: 'close', ...more }));
  market.at('09:00');
  expect(close({})).toEqual(['A agency 3/0']);
  market.sell('A/c1', 1, 10, { symbol, customer: 'j' });
  market.buy('B/1', 1, 10, { symbol });
  expect(close({})).toEqual(['A agency 0/1']);
  expect(close({ correction: 'own' })).toEqual(['A principal 0/3']);
});
