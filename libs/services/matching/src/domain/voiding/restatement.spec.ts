import { idsOf, order, TestMarket } from '@tachiai/testing';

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
