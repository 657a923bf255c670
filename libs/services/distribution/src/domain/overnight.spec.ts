import { allot } from '@tachiai/rulebook';
import { deliverLate, fillsOf, idsOf, STOCK, TestMarket, voidTradesFrom } from '@tachiai/testing';

const step = (action, more = {}) => ({ type: `distribution.${action}`, distributionId: 'd', ...more });
const file = (more = {}) => step('file', { member: 'X', quantity: 1_000, price: 490, ...more });
const accept = (more = {}) => step('accept', { operator: 'op1', ...more });
const bid = (who, quantity, more = {}) => step('bid', { ...idsOf(who), quantity, capacity: 'agency', ...more });
const calendar = (action, date) => ({ type: `calendar.${action}`, symbol: undefined, date });
const suspend = (member) => ({ type: 'membership.suspend', symbol: undefined, member, operator: 'op1' });
const UPGRADE = { type: 'rules.activate', revision: 1, symbol: undefined };
const RESTRICT = {
  type: 'buying.restrict',
  restrictionId: 't',
  ground: 'tender-offer',
  from: '2026-12-22',
  through: '2026-12-25',
  members: ['B'],
};

function announce(market, terms = {}) {
  market.at('15:45');
  market.must(file(terms));
  market.must(accept());
  return market;
}
const announced = (terms = {}, options = {}) => announce(new TestMarket(options).open(), terms);

describe('the calendar (BR 3(3), 32(2))', () => {
  it('moves a distribution with its own hours, and back again', () => {
    const market = announced();
    market.must(step('reschedule', { operator: 'op1', from: '08:10', until: '08:55' }));
    market.must(calendar('close', '2026-12-22'));
    expect(market.last('distribution.moved')).toMatchObject({
      executionDate: '2026-12-23',
      settlementDate: '2026-12-25',
      biddingFrom: '2026-12-23T08:10:00.000+09:00',
      biddingUntil: '2026-12-23T08:55:00.000+09:00',
    });
    market.must(calendar('open', '2026-12-22'));
    market.at('2026-12-22 08:15');
    market.must(bid('A/1', 100));
    expect(fillsOf(market.at('08:55'), 'buyer')).toEqual({ 'A/1': 100 });
  });

  it('ends the bids of a day whose closing is heard of late', () => {
    const market = announced({}, { restarts: false });
    market.at('2026-12-22 08:30');
    market.must(bid('A/1', 100));
    deliverLate(market, 'distribution', 'reference-data', {
      type: 'calendar.closed',
      at: '2026-12-21T20:00:00+09:00',
      date: '2026-12-22',
    });
    expect(market.last('distribution.bid-cancelled')).toMatchObject({ member: 'A', ground: 'moved' });
    market.at('2026-12-23 08:30');
    market.must(bid('A/1', 200));
    expect(fillsOf(market.at('08:45'), 'buyer')).toEqual({ 'A/1': 200 });
  });

  it('takes and accepts no filing on a day whose closing is heard of late', () => {
    const market = new TestMarket({ restarts: false }).open();
    market.at('15:45');
    market.must(file());
    const closed = { type: 'calendar.closed', at: '2026-12-21T07:59:00+09:00', date: '2026-12-21' };
    deliverLate(market, 'distribution', 'reference-data', closed);
    for (const command of [accept(), file({ distributionId: 'e' })])
      expect(market.refused(command)).toMatchObject({ code: 'closed-day', rule: 'BR 3(3)' });
  });

  it('prices it for a split that matching heard of too late for its ex-date (BR 33)', () => {
    const market = new TestMarket({ restarts: false });
    const split = { symbol: '1001', recordDate: '2026-12-22', exDate: '2026-12-21', ratio: { from: 1, to: 2 } };
    deliverLate(market, 'distribution', 'reference-data', { type: 'corporate-action.scheduled', ...split });
    market.open().at('15:45');
    expect(market.refused(file()).reason).toBe('outside-limits');
    market.must(file({ price: 250 }));
  });

  it('does not move it to an opened day whose hours have passed', () => {
    const market = announced({}, { date: '2026-12-18', restarts: false });
    market.at('2026-12-19 09:00');
    deliverLate(market, 'distribution', 'reference-data', {
      type: 'calendar.opened',
      at: '2026-12-19T09:00:00+09:00',
      date: '2026-12-19',
    });
    market.at('2026-12-21 08:30');
    market.must(bid('A/1', 100));
    expect(fillsOf(market.at('08:45'), 'buyer')).toEqual({ 'A/1': 100 });
  });

  it("puts a convertible's settlement back for a late change of terms (BR 9(3))", () => {
    const listing = { kind: 'convertible', unit: 100_000, basePrice: '100', listedQuantity: 10_000_000_000 };
    const market = announce(new TestMarket({ listing }), { quantity: 1_000_000, price: 99 });
    market.must({ type: 'terms-change.schedule', date: '2026-12-22', effectiveDate: '2026-12-25' });
    expect(market.all('distribution.moved')).toMatchObject([
      { executionDate: '2026-12-22', settlementDate: '2026-12-25' },
    ]);
  });

  it('moves the fees with the trades', () => {
    const market = announced({ feePerShare: 2 });
    market.at('2026-12-22 08:30');
    market.must(bid('A/1', 100));
    market.at('09:00');
    market.must(calendar('close', '2026-12-23'));
    expect(market.all('distribution.fee-moved')).toMatchObject([{ amount: '200', settlementDate: '2026-12-25' }]);
  });

  it('is caught up with at an upgrade, when an old filing lapses too', () => {
    const market = announced({}, { revision: 0 });
    market.must(file({ distributionId: 'old' }));
    market.must(calendar('close', '2026-12-22'));
    market.must(UPGRADE);
    market.at('2026-12-22 00:00');
    expect(market.all('distribution.moved')).toMatchObject([{ executionDate: '2026-12-23' }]);
    expect(market.all('distribution.withdrawn')).toMatchObject([{ distributionId: 'old', ground: 'lapsed' }]);
  });
});

describe('terms that change after acceptance', () => {
  it.each([
    ['price-out-of-range', { type: 'corporate-action.schedule', recordDate: '2026-12-23', dividend: 20 }],
    ['quantity-unfit', { type: 'instrument.change', date: '2026-12-22', unit: 1_000 }],
    ['quantity-unfit', { type: 'instrument.change', date: '2026-12-22', listedQuantity: 900 }],
    ['suspended', suspend('X')],
  ])('withdraw it as %s, and end its bids', (ground, command) => {
    const market = announced();
    market.must(command);
    market.at('2026-12-22 08:30');
    market.must(bid('A/1', 1_000));
    expect(market.at('08:45')).toMatchObject([
      { type: 'distribution.withdrawn', ground },
      { type: 'distribution.bid-cancelled', member: 'A', ground: 'withdrawn' },
    ]);
  });

  it('end a bid that is now restricted, unless it names an exemption (BR 56)', () => {
    const market = announced();
    market.at('2026-12-22 08:30');
    market.must(bid('B/1', 300, { capacity: 'principal' }));
    market.must(RESTRICT);
    market.must(bid('B/2', 200, { capacity: 'principal', exemption: 12 }));
    expect(fillsOf(market.at('08:45'), 'buyer')).toEqual({ 'B/2': 200 });
    expect(market.all('distribution.bid-cancelled')).toMatchObject([{ orderId: '1', ground: 'buying-restricted' }]);
  });

  it('include a final price that is restated the next morning, with its flag (BR 13(3), 36)', () => {
    const market = new TestMarket().open();
    market.sell('X/1', 2_500_000, 510, { capacity: 'principal' });
    market.buy('E/bad', 2_500_000, 510);
    announce(market, { price: 505 }).at('2026-12-22 08:30');
    market.must(bid('A/1', 100));
    voidTradesFrom(market, 'E/bad');
    expect(market.all('distribution.unflagged')).toMatchObject([{ member: 'X' }]);
    expect(market.at('08:45')[0]).toMatchObject({ ground: 'price-out-of-range' });
  });

  it("do not include an earlier day's restatement", () => {
    const market = new TestMarket({ restarts: false }).open();
    market.at('15:45');
    const restated = { type: 'day.restated', symbol: '1001', date: '2026-12-18', finalPrice: '400' };
    deliverLate(market, 'distribution', 'matching', { ...restated, at: '2026-12-21T15:45:00+09:00' });
    market.must(file());
  });

  it('leave no filing open past its day, and let no suspended member file', () => {
    const market = new TestMarket().open();
    market.at('15:45');
    market.must(file());
    market.must(suspend('A'));
    expect(market.refused(file({ member: 'A', distributionId: 'a' })).code).toBe('member-suspended');
    market.at('2026-12-22 15:45');
    expect(market.all('distribution.withdrawn')).toMatchObject([
      { at: '2026-12-22T00:00:00.000+09:00', ground: 'lapsed', announced: false },
    ]);
    expect(market.refused(accept()).code).toBe('distribution-ended');
  });
});

describe('the top of the range (BR 33)', () => {
  it("is the operator's on a day with no final price, and otherwise the base price", () => {
    const market = new TestMarket({ restarts: false });
    market.at('15:45');
    const closed = { ...market.last('day.closed'), finalPriceFrom: 'base-price' };
    deliverLate(market, 'distribution', 'matching', closed);
    market.must(file({ price: 550 }));
    expect(market.refused(accept()).values).toMatchObject({ low: '450', high: '500' });
    expect(market.must(accept({ referencePrice: 560 }))).toMatchObject([{ referencePrice: '560' }]);
    market.at('2026-12-22 08:30');
    market.must(bid('A/1', 100));
    expect(fillsOf(market.at('08:45'), 'buyer')).toEqual({ 'A/1': 100 });
  });

  it("is the operator's on any other day only for a distribution that is also held elsewhere", () => {
    const market = new TestMarket().open();
    market.at('15:45');
    market.must(file());
    expect(market.refused(accept({ referencePrice: 510 })).code).toBe('final-price-stands');
    market.must(file({ distributionId: 'two', price: 505, alsoElsewhere: true }));
    market.must(accept({ distributionId: 'two', referencePrice: 510 }));
  });

  it('is a set base price on the eve of a change of terms', () => {
    const market = new TestMarket({ listing: { preferred: true } }).open();
    market.must({ type: 'base-price.set', date: '2026-12-22', basePrice: 400 });
    market.at('15:45');
    market.must(file());
    market.must({ type: 'terms-change.schedule', date: '2026-12-22', effectiveDate: '2026-12-25' });
    expect(market.refused(accept()).values).toMatchObject({ low: '360', high: '400' });
  });
});

describe('void trades (BR 13(3), 37)', () => {
  function sold(options = {}) {
    const market = announced({ feePerShare: 3 }, options);
    market.at('2026-12-22 08:30');
    market.must(bid('A/1', 300));
    market.must(bid('A/2', 200));
    market.at('08:50');
    return market;
  }

  it("take their fees with them, and can be restored to the distribution's seller", () => {
    const market = sold();
    voidTradesFrom(market, 'A/1');
    expect(market.all('distribution.allotment-voided')).toMatchObject([{ quantity: 300 }, { quantity: 200 }]);
    expect(market.all('distribution.fee-revoked')).toMatchObject([
      { payee: 'A', amount: '900', tradeDate: '2026-12-22', settlementDate: '2026-12-24' },
      { payee: 'A', amount: '600' },
    ]);
    market.must({
      type: 'restoration.apply',
      applicationId: 'r',
      ...idsOf('X/d'),
      quantity: 500,
      ground: 'chain-trade',
    });
  });

  it('are recognised when they were agreed before the upgrade', () => {
    const market = sold({ revision: 0, restarts: false });
    market.must(UPGRADE);
    market.at('2026-12-23 07:00');
    const trade = market.last('trade.executed');
    deliverLate(market, 'distribution', 'matching', {
      ...trade,
      type: 'trade.cancelled',
      at: '2026-12-23T07:00:00+09:00',
    });
    expect(market.all('distribution.fee-revoked')).toMatchObject([{ amount: '600', tradeDate: '2026-12-22' }]);
  });
});

describe('an issue in dollars (ER 13-2)', () => {
  const rates = (date) => ({
    type: 'exchange-rate.set',
    symbol: undefined,
    currency: 'USD',
    date,
    selling: 151,
    buying: 149,
  });
  function inDollars() {
    const market = new TestMarket({ listing: null });
    market.must(rates('2026-12-18'));
    market.must({ type: 'instrument.list', ...STOCK, foreign: 'dual', currency: 'USD' });
    return announce(market.open(), { feePerShare: '0.5' });
  }

  it('has its fee and its value limits in yen', () => {
    const market = inDollars();
    market.must(rates('2026-12-21'));
    market.must({ type: 'member.limit', symbol: undefined, member: 'A', maxValue: 10_000_000 });
    market.at('2026-12-22 08:30');
    expect(market.refused(bid('A/1', 200)).values.value).toBe('14700000');
    market.must(bid('A/1', 100));
    market.at('08:45');
    expect(market.all('distribution.fee-charged')).toMatchObject([{ amount: '7500', tradeDate: '2026-12-22' }]);
  });

  it("does not trade without the previous day's rates", () => {
    const market = inDollars();
    market.at('2026-12-22 08:30');
    expect(market.refused(bid('A/1', 100)).code).toBe('rates-missing');
    expect(market.at('08:45')).toMatchObject([{ ground: 'rates-missing' }]);
  });
});

it('allots exactly when the bids add up to more than 2^53', () => {
  const offered = 999_999_999_999;
  const requests = Array.from({ length: 9_100 }, (_, index) => ({
    member: `M${index}`,
    capacity: 'agency' as const,
    quantity: offered,
  }));
  const allotted = allot(requests, offered, 1);
  expect(allotted.reduce((sum, each) => sum + each)).toBe(offered);
  expect(new Set(allotted)).toEqual(new Set([109_890_110, 109_890_109]));
});

it("takes a member's bid id once in an issue and a day, even if its distribution has ended", () => {
  const market = announced();
  const second = { distributionId: 'd2' };
  market.must(file(second));
  market.must(accept(second));
  market.at('2026-12-22 08:30');
  market.must(bid('A/1', 100));
  market.must(step('withdraw', { operator: 'op1', ground: 'unsuitable' }));
  expect(market.refused(bid('A/1', 100, second)).code).toBe('order-taken');
  market.must(bid('B/1', 200, second));
  expect(fillsOf(market.at('08:45'), 'buyer')).toEqual({ 'B/1': 200 });

  const third = { distributionId: 'd3' };
  market.at('15:45');
  market.must(file(third));
  market.must(accept(third));
  market.at('2026-12-23 08:30');
  market.must(bid('A/1', 300, third));
  expect(fillsOf(market.at('08:45'), 'buyer')).toEqual({ 'A/1': 300 });
});

it('trades on a day whose sessions are only suspended (BR 4, 32(2))', () => {
  const market = announced();
  market.must({ type: 'hours.change', symbol: undefined, date: '2026-12-22', market: 'equity', hours: {} });
  market.at('2026-12-22 08:30');
  market.must(bid('A/1', 100));
  expect(fillsOf(market.at('08:45'), 'buyer')).toEqual({ 'A/1': 100 });
});
