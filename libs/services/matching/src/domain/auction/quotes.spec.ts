import { fillsOf, order, tapeOf, TestMarket } from '@tachiai/testing';

let market;
beforeEach(() => (market = new TestMarket().open()));

describe('a special quote', () => {
  it('shows with no seller at all, and a seller in its range trades at the quote', () => {
    expect(tapeOf(market.buy('A/1', 100))).toEqual(['special buy 510']);
    expect(market.refused(order('B/ioc', 'sell', 100, 505, { condition: 'ioc' })).reason).toBe('condition-unavailable');
    expect(tapeOf(market.sell('B/1', 100, 505))).toEqual(['100@510', 'cleared']);
  });

  it('stops at the best bid, falls back when that goes, and clears near the last trade', () => {
    market.buy('A/1', 100, 535);
    market.buy('B/1', 100, 515);
    market.buy('C/1', 100, 505);
    expect(tapeOf(market.at('09:20'))).toEqual(['special buy 520', 'special buy 530', 'special buy 535']);
    expect(tapeOf(market.cancel('A/1'))).toEqual(['special buy 515']);
    expect(market.cancel('B/1').at(-1)).toMatchObject({ type: 'quote.cleared', referencePrice: '500' });
    expect(tapeOf(market.sell('D/1', 100, 500))).toEqual(['100@505']);
  });

  it('turns round when sellers press through its range', () => {
    market.buy('A/1', 100, 520);
    expect(tapeOf(market.sell('B/1', 300))).toEqual(['special sell 500']);
  });

  it('clears at the morning close, and its price stays the reference for the afternoon', () => {
    market.at('11:26');
    market.buy('A/1', 100);
    expect(tapeOf(market.at('12:29'))).toEqual(['special buy 520', 'cleared']);
    expect(tapeOf(market.at('12:30'))).toEqual(['special buy 530']);
  });

  it('stands still from 15:25', () => {
    market.open(500, '15:21');
    market.buy('A/1', 100);
    expect(tapeOf(market.at('15:31'))).toEqual(['special buy 520', 'cleared']);
    expect(market.last('day.closed')).toMatchObject({ close: '500', finalPrice: '520' });
  });

  it('is not caused by the rest of an IOC order', () => {
    market.sell('A/1', 100, 505);
    market.sell('A/2', 100, 530);
    const events = market.buy('B/1', 300, undefined, { condition: 'ioc' });
    expect([tapeOf(events), market.last('order.expired')]).toMatchObject([
      ['100@505'],
      { type: 'order.expired', quantity: 200 },
    ]);
  });
});

describe('a sequential trade quote', () => {
  const climb = (prices) =>
    prices.flatMap((price) => [...market.sell(`A/${price}`, 100, price), ...market.buy(`B/${price}`, 100, price)]);

  it('holds any orders to two widths from the anchor for a minute', () => {
    expect(tapeOf(climb([501, 510, 519, 525]))).toEqual(['100@501', '100@510', '100@519', 'sequential buy 521']);
    expect(tapeOf(market.at('09:01'))).toEqual(['100@525', 'cleared']);
  });

  it('does not show once the anchor is a minute old', () => {
    climb([501, 510, 519]);
    market.at('09:01');
    expect(tapeOf(climb([525]))).toEqual(['100@525']);
  });

  it('becomes a special quote at its first renewal', () => {
    [508, 516].forEach((price) => market.sell(`A/${price}`, 100, price));
    expect(tapeOf(market.buy('B/1', 300))).toEqual(['100@508', '100@516', 'sequential buy 520']);
    expect(tapeOf(market.at('09:04'))).toEqual(['special buy 530', 'special buy 540']);
  });
});

it("makes the morning's leftovers simultaneous with the afternoon's first orders (BR 10(3)(1))", () => {
  market.buy('A/1', 200, 500);
  market.at('12:10');
  market.buy('B/1', 500, 500);
  market.sell('C/1', 300, 500);
  expect(fillsOf(market.at('12:30'), 'buyer')).toEqual({ 'B/1': 200, 'A/1': 100 });
});
