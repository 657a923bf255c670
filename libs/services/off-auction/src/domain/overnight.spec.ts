import { deliverLate, fillsOf, idsOf, STOCK, TestMarket, voidTradesFrom } from '@tachiai/testing';

const ticket = (type, who, quantity, more) => ({ type, ...idsOf(who), quantity, capacity: 'agency', ...more });
const negotiated = (who, side, counterparty, more = {}) =>
  ticket('negotiated.place', who, 500, { side, price: 500, counterparty, settlement: 'regular', ...more });
const offer = (who, quantity) => ticket('buyback.offer', who, quantity, { buybackId: 'b' });
const calendar = (action, date) => ({ type: `calendar.${action}`, symbol: undefined, date });
const UPGRADE = { type: 'rules.activate', revision: 1, symbol: undefined };

function file(market) {
  market.at('15:45');
  market.must({ type: 'buyback.file', buybackId: 'b', member: 'X', quantity: 1_500 });
  return market;
}
const filed = (options = {}) => file(new TestMarket(options).open());

/** A market whose last price, 510, is an erroneous order's. */
function misled() {
  const market = new TestMarket().open();
  market.sell('D/1', 2_500_000, 510);
  market.buy('E/bad', 2_500_000, 510);
  return market;
}

describe('the calendar (BR 3(3))', () => {
  it.each([0, 1])('moves a buyback that was filed at revision %d past a closed day', (revision) => {
    const market = filed({ revision });
    market.must(calendar('close', '2026-12-22'));
    if (revision === 0) market.must(UPGRADE);
    market.at('2026-12-22 08:30');
    expect(market.all('buyback.revised')).toMatchObject([{ offersFrom: '2026-12-23T08:20:00.000+09:00' }]);
    expect(market.refused(offer('A/1', 100)).reason).toBe('market-closed');
    market.at('2026-12-23 08:30');
    market.must(offer('A/1', 100));
    expect(fillsOf(market.at('08:45'), 'seller')).toEqual({ 'A/1': 100 });
  });

  it('brings a buyback forward to an opened day', () => {
    const market = filed({ date: '2026-12-18' });
    market.must(calendar('open', '2026-12-19'));
    market.at('2026-12-19 08:30');
    market.must(offer('A/1', 100));
    market.at('08:45');
    expect(market.last('trade.executed')).toMatchObject({ tradeDate: '2026-12-19', settlementDate: '2026-12-22' });
  });

  it('stops a day that matching opened before it heard of the closing', () => {
    const market = filed({ restarts: false });
    market.at('2026-12-22 08:30');
    market.must(offer('A/1', 100));
    deliverLate(market, 'off-auction', 'reference-data', { type: 'calendar.closed', date: '2026-12-22' });
    expect(market.all('order.expired')).toMatchObject([{ member: 'A', quantity: 100 }]);
    expect(market.refused(negotiated('A/2', 'sell', 'B')).code).toBe('closed-day');
  });

  it("decides a waiting order's settlement date when it trades", () => {
    const market = new TestMarket().open();
    market.must(negotiated('A/1', 'sell', 'B'));
    market.must(calendar('close', '2026-12-22'));
    market.must(negotiated('B/1', 'buy', 'A'));
    expect(market.last('trade.executed').settlementDate).toBe('2026-12-24');
  });
});

describe('void trades (BR 13(3))', () => {
  it.each(['16:00', '2026-12-22 08:10'])("change a buyback's price when they are voided at %s", (moment) => {
    const market = file(misled());
    market.at(moment);
    voidTradesFrom(market, 'E/bad');
    expect(market.all('buyback.revised')).toMatchObject([{ expectedPrice: '500' }]);
    market.at('2026-12-22 08:30');
    market.must(offer('A/1', 100));
    market.at('08:45');
    expect(market.last('buyback.completed')).toMatchObject({ price: '500', quantity: 100 });
  });

  it('expire the waiting orders that the restated range leaves out', () => {
    const market = misled();
    market.must(negotiated('A/out', 'sell', 'B', { price: 536 }));
    market.must(negotiated('A/in', 'sell', 'B', { price: 535 }));
    voidTradesFrom(market, 'E/bad');
    expect(market.all('order.expired')).toMatchObject([{ orderId: 'out' }]);
  });

  it('are not counted as bought back, and can be restored to the buyer', () => {
    const market = filed();
    market.at('2026-12-22 08:30');
    market.must(offer('A/1', 300));
    market.at('08:50');
    voidTradesFrom(market, 'A/1');
    expect(market.all('buyback.completed')).toMatchObject([{ quantity: 300 }, { quantity: 0 }]);
    market.must(
      ticket('restoration.apply', 'X/b', 300, { applicationId: 'r', ground: 'chain-trade', capacity: undefined }),
    );
  });

  it('bar a new listing again once its first price is void (OA 5(3))', () => {
    const market = new TestMarket({ restarts: false }).open();
    market.must(negotiated('A/1', 'sell', 'B'));
    const day = { symbol: '1001', date: '2026-12-21' };
    deliverLate(market, 'off-auction', 'matching', {
      type: 'limits.changed',
      ...day,
      basePrice: '500',
      awaitsFirstPrice: true,
    });
    deliverLate(market, 'off-auction', 'matching', { type: 'day.restated', ...day, referencePrice: '500' });
    expect(market.all('order.expired')).toMatchObject([{ member: 'A' }]);
    expect(market.refused(negotiated('B/1', 'buy', 'A')).code).toBe('off-auction-before-first-price');
  });
});

it('bars an issue that has never traded until it does (OA 5(3)b)', () => {
  const market = new TestMarket({ restarts: false });
  market.at('08:30');
  deliverLate(market, 'off-auction', 'matching', { ...market.last('day.opened'), neverTraded: true });
  expect(market.refused(negotiated('A/1', 'sell', 'B')).code).toBe('off-auction-before-first-price');
  market.open().must(negotiated('A/1', 'sell', 'B'));
});

describe('terms that change after they were checked', () => {
  it.each([
    ['suspended', { type: 'membership.suspend', symbol: undefined, member: 'X', operator: 'op1' }],
    ['quantity-unfit', { type: 'instrument.change', date: '2026-12-22', listedQuantity: 1_000 }],
  ])('withdraw a buyback as %s', (ground, command) => {
    const market = filed();
    market.must(command);
    market.at('2026-12-22 08:30');
    market.must(offer('A/1', 100));
    expect(market.at('08:45')).toMatchObject([{ type: 'buyback.withdrawn', ground }, { type: 'order.expired' }]);
  });

  it("revise a buyback's price for a late dividend", () => {
    const market = filed();
    market.must({ type: 'corporate-action.schedule', recordDate: '2026-12-23', dividend: 20 });
    market.at('2026-12-22 08:30');
    expect(market.all('buyback.revised')).toMatchObject([{ expectedPrice: '480' }]);
  });

  it('expire a waiting buy that is now restricted (BR 56)', () => {
    const market = new TestMarket().open();
    market.must(negotiated('B/1', 'buy', 'A', { capacity: 'principal' }));
    const period = { restrictionId: 't', ground: 'tender-offer', from: '2026-12-21', through: '2026-12-25' };
    market.must({ type: 'buying.restrict', ...period, members: ['B'] });
    expect(market.all('order.expired')).toMatchObject([{ member: 'B', quantity: 500 }]);
  });

  it('include the exchange rates, at which limits are compared (ER 13-2)', () => {
    const market = new TestMarket({ listing: null });
    const rates = { currency: 'USD', date: '2026-12-18', selling: 151, buying: 149 };
    market.must({ type: 'exchange-rate.set', symbol: undefined, ...rates });
    market.must({ type: 'instrument.list', ...STOCK, foreign: 'dual', currency: 'USD' });
    market.must({ type: 'member.limit', symbol: undefined, member: 'A', maxValue: 10_000_000 });
    expect(market.open().refused(negotiated('A/1', 'sell', 'B')).values.value).toBe('37500000');
    file(market).at('2026-12-22 08:30');
    expect(market.refused(negotiated('B/1', 'buy', 'A')).code).toBe('rates-missing');
    expect(market.at('08:45')).toMatchObject([{ ground: 'rates-missing' }]);
  });
});

it.each([0, 1])("leaves today's order alone when yesterday's trade of revision %d is refused", (revision) => {
  const market = new TestMarket({ revision, restarts: false }).open();
  market.must(negotiated('A/1', 'sell', 'B'));
  market.must(negotiated('B/1', 'buy', 'A'));
  if (revision === 0) market.must(UPGRADE);
  market.at('2026-12-22 08:30');
  market.must(negotiated('A/1', 'sell', 'B'));
  deliverLate(market, 'off-auction', 'matching', { ...market.last('trade.agreed'), type: 'trade.refused' });
  expect(market.all('off-auction.unfilled')).toMatchObject([
    { member: 'B', date: '2026-12-21', quantity: 500 },
    { member: 'A', date: '2026-12-21', quantity: 500 },
  ]);
  expect(fillsOf(market.must(negotiated('B/1', 'buy', 'A')), 'seller')).toEqual({ 'A/1': 500 });
});
