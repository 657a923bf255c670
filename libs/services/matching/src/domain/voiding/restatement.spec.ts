import { idsOf, order, TestMarket } from '@tachiai/testing';
import { totalOf } from '../trades/tape';

const operator = 'op1';
const bad = idsOf('E/bad');
const halt = { type: 'halt.impose', haltId: 'h', reason: 'possible-cancellation', operator };
const lift = { type: 'halt.lift', haltId: 'h', operator };

function voidBadOrder(market) {
  market.must({ type: 'cancellation.propose', applicationId: 'k', operator, ...bad });
  return ['op1', 'op2'].flatMap((each) =>
    market.must({ type: 'cancellation.approve', applicationId: 'k', operator: each }),
  );
}

describe("a new listing's first price that is voided", () => {
  /** The offer price is 1,600, and the first price is 1,640 at 09:10. */
  function firstPrice() {
    const market = new TestMarket({ listing: { basePrice: 1_600, newListing: true } });
    market.at('08:30');
    market.buy('E/bad', 200, 1_700);
    market.sell('A/1', 200, 1_640);
    market.at('09:11');
    expect(market.last('limits.changed').basePrice).toBe('1640');
    market.must(halt);
    return market;
  }

  it('is sought again from the offer price, with limit orders only', () => {
    const market = firstPrice();
    market.buy('B/market', 100);
    const events = voidBadOrder(market);
    expect(market.last('limits.changed')).toMatchObject({
      awaitsFirstPrice: true,
      basePrice: '1600',
      lowerLimit: '400',
      upperLimit: '6400',
    });
    expect(events.filter(({ type }) => type === 'order.expired')).toMatchObject([idsOf('B/market')]);
    market.must(lift);
    expect(market.refused(order('B/2', 'buy', 100)).code).toBe('limit-orders-only');
    market.open(1_600, '09:30');
    expect(market.last('limits.changed')).toMatchObject({ basePrice: '1600', upperLimit: '2000' });
  });

  it('is not the base price that caps a restoration (ER 17(3))', () => {
    const market = firstPrice();
    voidBadOrder(market);
    expect(market.last('trade.cancelled').basePrice).toBe('1600');
  });

  it('gives way to the first trade that stands', () => {
    const market = firstPrice();
    market.must(lift);
    market.open(1_650, '09:30');
    voidBadOrder(market);
    expect(market.last('limits.changed')).toMatchObject({ basePrice: '1650', lowerLimit: '1250' });
    expect(market.last('day.restated')).toMatchObject({ open: '1650', referencePrice: '1650' });
  });

  it('is also taken out of a next day that has opened', () => {
    const market = firstPrice();
    market.at('2026-12-22 08:10');
    voidBadOrder(market);
    expect(market.last('limits.changed')).toMatchObject({
      date: '2026-12-22',
      awaitsFirstPrice: true,
      basePrice: '1600',
    });
    expect(market.all('day.restated')[0]).toMatchObject({ finalPrice: '1600', finalPriceFrom: 'base-price' });
  });

  it('leaves a new convertible untraded again', () => {
    const listing = { kind: 'convertible', unit: 100_000, basePrice: 100, listedQuantity: 1e10, newListing: true };
    const market = new TestMarket({ listing });
    market.at('09:00');
    market.buy('E/bad', 100_000, 100);
    market.sell('A/1', 100_000, 100);
    expect(market.last('day.opened')).toMatchObject({ neverTraded: true, upperLimit: '105' });
    market.must(halt);
    voidBadOrder(market);
    market.at('2026-12-22 08:00');
    expect([market.last('day.restated').neverTraded, market.last('day.opened').neverTraded]).toEqual([true, true]);
  });
});

it('keeps a final quote that other orders raised after the scope had ended (BR 16(1)(1)a)', () => {
  const market = new TestMarket().open();
  market.buy('B/1', 100, 500);
  market.sell('E/bad', 100, 500);
  market.must({ type: 'erroneous-order.declare', operator, ...bad });
  market.at('13:00');
  market.buy('A/1', 1_000);
  market.at('16:00');
  voidBadOrder(market);
  expect(market.last('day.restated')).toMatchObject({ finalPrice: '600', finalPriceFrom: 'quote', volume: 100 });
});

it.each(['07:10', '08:10'])('gives back a widened limit, when the cancellation comes at %s', (time) => {
  const market = new TestMarket();
  for (const date of ['2026-12-21', '2026-12-22']) {
    market.at(`${date} 08:30`);
    market.buy('A/1', 100);
  }
  market.at('2026-12-23 08:30');
  market.buy('B/1', 100, 705);
  market.sell('E/bad', 100, 705);
  market.at('09:05');
  market.must(halt);
  market.at(`2026-12-24 ${time}`);
  voidBadOrder(market);
  market.at('08:20');
  const limits = market.events.findLast(({ upperLimit }) => upperLimit !== undefined);
  expect(limits).toMatchObject({ date: '2026-12-24', basePrice: '700', upperLimit: '1300' });
});

describe('a quote from before the void trades (BR 13(3))', () => {
  function restated(trade) {
    const market = new TestMarket().open();
    trade(market);
    market.at('15:40');
    market.must(halt);
    voidBadOrder(market);
    return market.last('day.restated');
  }

  it('is the final price again if it was on the other side', () => {
    const day = restated((market) => {
      market.buy('A/1', 1_000, 600);
      market.at('15:26');
      market.sell('E/bad', 100, 600);
    });
    expect(day).toMatchObject({ finalPrice: '600', finalPriceFrom: 'quote', volume: 100 });
  });

  it('stands only as far as it had gone before the erroneous order joined it', () => {
    const day = restated((market) => {
      market.buy('A/1', 100, 515);
      market.at('09:01');
      market.buy('E/bad', 100, 600);
      market.sell('B/1', 100, 540);
    });
    expect(day).toMatchObject({ finalPrice: '510', finalPriceFrom: 'quote' });
  });

  it('goes with the erroneous order that caused it', () => {
    const day = restated((market) => {
      market.buy('E/bad', 100, 600);
      market.sell('B/1', 100, 540);
    });
    expect(day).toMatchObject({ finalPrice: '500', finalPriceFrom: 'trade' });
  });

  it('does not come back if it had fallen away with its orders', () => {
    const day = restated((market) => {
      market.buy('A/1', 100, 600);
      market.cancel('A/1');
      market.buy('B/1', 100, 505);
      market.sell('E/bad', 100, 505);
    });
    expect(day).toMatchObject({ finalPrice: '500', finalPriceFrom: 'trade' });
  });
});

describe('a close that is restated on the next day', () => {
  /** Monday trades at 500, and closes at a void price. */
  function closeAt(price, prepare = () => {}) {
    const market = new TestMarket();
    prepare(market);
    market.open();
    market.at('15:26');
    market.buy('E/bad', 100, price);
    market.sell('A/1', 100, price);
    market.at('15:40');
    market.must({ type: 'erroneous-order.declare', operator, ...bad });
    market.at('2026-12-22 08:10');
    return market;
  }
  function tradeAt(market, price) {
    market.buy('A/2', 100, price);
    market.sell('B/2', 100, price);
    market.at('10:00');
  }
  const shortSale = (price) => order('C/1', 'sell', 100, price, { shortSale: 'restricted' });

  it('lifts a short-sale rule that only the void price had triggered (BR 16)', () => {
    const market = closeAt(520);
    tradeAt(market, 465);
    expect(market.all('short-sale.restricted')).toHaveLength(1);
    voidBadOrder(market);
    expect(market.refused(shortSale(450)).values).toEqual({ floor: '450' });
    market.must(shortSale(460));
  });

  it('turns on a short-sale rule that the void price had hidden', () => {
    const market = closeAt(480);
    tradeAt(market, 445);
    voidBadOrder(market);
    expect(market.all('short-sale.restricted')).toMatchObject([{ through: '2026-12-23' }]);
    expect(market.refused(shortSale(445)).code).toBe('short-sale-at-last-price');
  });

  it('brings option orders within their new limits (OP 15(7))', () => {
    const listClass = { type: 'option-class.list', firstSection: true, tradableUnits: 500_000, annualVolume: 5e6 };
    const market = closeAt(520, (each) => each.must(listClass));
    const symbol = '1001-202701-C-500';
    market.buy('A/high', 1, 140, { symbol });
    market.sell('B/far', 1, 150, { symbol });
    voidBadOrder(market);
    expect(market.last('order.amended')).toMatchObject({ ...idsOf('A/high'), price: '125' });
    expect(market.last('order.expired')).toMatchObject(idsOf('B/far'));
    market.at('09:05');
    market.sell('B/low', 1, 100, { symbol });
    expect(market.last('trade.executed')).toMatchObject({ symbol, price: '125' });
  });
});

it('gives a sum beyond 2^53 exactly', () => {
  const trades = Array.from({ length: 9_101 }, () => ({ quantity: 999_999_999_999 }));
  expect(totalOf(trades, { revision: 1 })).toEqual({ rounded: Number(9100999999990899n), exact: '9100999999990899' });
  expect(totalOf(trades, { revision: 0 }).exact).toBeUndefined();
});
