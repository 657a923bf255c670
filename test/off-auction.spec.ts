import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fillsOf, idsOf, ROOT, TestMarket } from '@tachiai/testing';

const ticket = (type, who, side, quantity, more) => ({
  type,
  ...idsOf(who),
  side,
  quantity,
  capacity: 'agency',
  ...more,
});
const negotiated = (who, side, counterparty, more = {}) =>
  ticket('negotiated.place', who, side, 500, { price: 500, counterparty, settlement: 'regular', ...more });
const closing = (who, side, quantity, more = {}) => ticket('closing-price.place', who, side, quantity, more);
const offer = (who, quantity, more = {}) =>
  ticket('buyback.offer', who, undefined, quantity, { buybackId: 'b', ...more });
const FILING = { type: 'buyback.file', buybackId: 'b', member: 'X', quantity: 1500 };
const HALT = { type: 'halt.impose', haltId: 'h', operator: 'sato', reason: 'system-failure' };
const step = (type, more = {}) => ({ type, haltId: 'h', operator: 'sato', ...more });

const only = (type, events) => events.filter((event) => event.type === type);
const expiries = (events) =>
  only('order.expired', events).map((each) => `${each.member} ${each.quantity} ${each.at.slice(11, 16)}`);
const opened = (options = {}) => new TestMarket({ restarts: false, ...options }).open();

function agree(market, more = {}, [seller, buyer] = ['A/1', 'B/1']) {
  market.must(negotiated(seller, 'sell', buyer[0], more));
  return only('trade.executed', market.must(negotiated(buyer, 'buy', seller[0], more)));
}

function crossAtClosingPrice(market, orderId) {
  market.must(closing(`A/${orderId}`, 'sell', 100));
  return only('trade.executed', market.must(closing(`B/${orderId}`, 'buy', 100)))[0].price;
}

function trade(market, price) {
  market.sell(`X/${price}`, 100, price);
  market.buy(`Y/${price}`, 100, price);
}

describe('negotiated trades', () => {
  it('need two orders that agree in every term, and the others expire at 18:00', () => {
    const market = opened();
    market.must(negotiated('A/1', 'sell', 'B'));
    const misses = [
      { price: 501 },
      { quantity: 400 },
      { settlement: 'same-day' },
      { counterparty: 'C' },
      { side: 'sell' },
    ];
    for (const [index, miss] of misses.entries())
      expect(fillsOf(market.must(negotiated(`B/${index}`, 'buy', 'A', miss)), 'buyer')).toEqual({});
    expect(fillsOf(market.must(negotiated('B/hit', 'buy', 'A', { price: '500.0' })), 'seller')).toEqual({ 'A/1': 500 });
    expect(expiries(market.at('18:00')).sort()).toEqual(['B 400 18:00', ...Array(4).fill('B 500 18:00')]);
  });

  it("obey a member's own limits and its kill switch", () => {
    const market = opened();
    market.must({ type: 'member.limit', symbol: undefined, member: 'A', maxValue: '250000' });
    expect(market.refused(negotiated('A/1', 'sell', 'B', { price: 501 })).reason).toBe('over-cap');
    market.must(negotiated('A/1', 'sell', 'B'));
    const events = market.must({ type: 'member.suspend', symbol: undefined, member: 'A' });
    expect(only('order.cancelled', events)).toMatchObject([{ member: 'A', orderId: '1', quantity: 500 }]);
    expect(market.refused(negotiated('A/2', 'sell', 'B')).reason).toBe('not-eligible');
  });

  it("take one member's cross, which may settle the same day", () => {
    expect(agree(opened(), { settlement: 'same-day' }, ['A/1', 'A/2'])).toMatchObject([
      { method: 'negotiated', buyer: { orderId: '2' }, seller: { orderId: '1' }, settlementDate: '2026-12-21' },
    ]);
  });

  it('are within 7% of the base price, the last trade or the quote (OA 4(1))', () => {
    const market = new TestMarket({ restarts: false });
    const range = () => market.refused(negotiated('A/1', 'sell', 'B', { price: 1 })).message;
    market.at('08:20');
    expect(range()).toContain('465 to 535');
    market.open(505);
    expect(range()).toContain('469.65 to 540.35');
    market.buy('C/1', 100, 560);
    expect(market.last('quote.displayed').price).toBe('515');
    expect(range()).toContain('478.95 to 551.05');
    market.cancel('C/1');
    expect(agree(market, { price: 540 })).toHaveLength(1);
    expect(market.refused(negotiated('A/2', 'sell', 'B', { price: 541 })).reason).toBe('outside-limits');
  });

  it('are in whole sen for a convertible, and bonds have none', () => {
    const listing = { kind: 'convertible', unit: 100_000, basePrice: '100' };
    const market = new TestMarket({ listing, restarts: false });
    market.must({ type: 'instrument.list', ...listing, symbol: 'JGB', kind: 'bond', listedQuantity: 1e9 });
    market.at('09:00');
    expect(agree(market, { price: '106.99', quantity: 100_000 })).toHaveLength(1);
    expect(market.refused(negotiated('A/2', 'sell', 'B', { price: '100.001', quantity: 100_000 })).reason).toBe(
      'off-tick',
    );
    expect(market.refused(negotiated('A/2', 'sell', 'B', { symbol: 'JGB', price: 100 })).reason).toBe('not-eligible');
  });

  it.each([
    ['07:30', {}, 'outside-window'],
    ['08:19:59', {}, 'outside-window'],
    ['18:00', {}, 'outside-window'],
    ['2026-12-26 10:00', {}, 'market-closed'],
    ['10:00', { price: '500.5' }, 'off-tick'],
    ['10:00', { quantity: 150 }, 'odd-lot'],
    ['10:00', { counterparty: 'Z' }, 'unknown-member'],
    ['10:00', { symbol: '9999' }, 'unknown-symbol'],
  ])('at %s, %j is refused as %s', (time, more, reason) => {
    const market = new TestMarket({ restarts: false });
    market.at(time);
    expect(market.refused(negotiated('A/1', 'sell', 'B', more)).reason).toBe(reason);
  });

  it('can be retried and cancelled, and their ids are free the next day', () => {
    const market = opened();
    const [answer] = market.must(negotiated('A/1', 'sell', 'B'));
    expect(market.refused(negotiated('A/1', 'sell', 'B')).firstAnswer).toEqual(answer);
    expect(market.refused(closing('A/1', 'sell', 100))).not.toHaveProperty('firstAnswer');
    const cancel = { type: 'off-auction.cancel', ...idsOf('A/1') };
    expect(market.must(cancel)).toMatchObject([{ type: 'order.cancelled', quantity: 500 }]);
    expect(market.refused(cancel).reason).toBe('unknown-order');
    expect(fillsOf(market.must(negotiated('B/1', 'buy', 'A')), 'buyer')).toEqual({});
    market.at('2026-12-22 09:00');
    expect(agree(market)).toHaveLength(1);
  });

  it('wait for the first price of a new listing (OA 5(3))', () => {
    const market = new TestMarket({ listing: { newListing: true }, restarts: false });
    market.at('08:30');
    for (const command of [negotiated('A/1', 'sell', 'B'), closing('A/1', 'sell', 100)])
      expect(market.refused(command).reason).toBe('not-eligible');
    expect(agree(market.open())).toHaveLength(1);
  });

  it('need an exemption for an own-account buy during a tender offer (BR 56)', () => {
    const market = opened();
    const period = { ground: 'tender-offer', from: '2026-12-21', through: '2026-12-22' };
    market.must({ type: 'buying.restrict', restrictionId: 'r', members: ['B'], ...period });
    expect(market.refused(negotiated('B/1', 'buy', 'A', { capacity: 'principal' })).rule).toBe('BR 56');
    market.must(negotiated('B/1', 'buy', 'A', { capacity: 'principal', exemption: 1 }));
  });
});

describe('closing-price trades', () => {
  it("are at the previous day's, the morning's and the day's final price", () => {
    const market = new TestMarket({ restarts: false });
    market.at('08:20');
    expect(crossAtClosingPrice(market, 1)).toBe('500');
    market.open(503).at('11:30');
    expect(crossAtClosingPrice(market, 2)).toBe('503');
    market.at('12:15');
    expect(market.refused(closing('A/9', 'buy', 100)).reason).toBe('outside-window');
    market.open(507, '12:30').at('15:30');
    expect(crossAtClosingPrice(market, 3)).toBe('507');
    market.must({ type: 'corporate-action.schedule', recordDate: '2026-12-23', dividend: 10 });
    market.at('2026-12-22 08:44');
    expect(crossAtClosingPrice(market, 1)).toBe('497');
  });

  it('fill in order of arrival, and expire with each period (OA 5(2), 6)', () => {
    const market = opened({ restarts: true });
    market.at('11:45');
    for (const who of ['A/1', 'B/1', 'C/1']) market.must(closing(who, 'buy', 300));
    expect(fillsOf(market.must(closing('D/1', 'sell', 400)), 'buyer')).toEqual({ 'A/1': 300, 'B/1': 100 });
    expect(expiries(market.at('15:30'))).toEqual(['B 200 12:15', 'C 300 12:15']);
    expect(fillsOf(market.must(closing('D/2', 'sell', 400)), 'buyer')).toEqual({});
    expect(expiries(market.at('17:00'))).toEqual(['D 400 16:30']);
  });

  it('wait for a close that has been put back', () => {
    const market = opened();
    const morning = { ordersFrom: '08:00', open: '09:00', close: '11:45' };
    market.must({ type: 'hours.change', symbol: undefined, date: '2026-12-21', market: 'equity', hours: { morning } });
    market.at('11:40');
    expect(market.refused(closing('A/1', 'buy', 100)).message).toContain('no final price yet');
  });
});

describe('buybacks', () => {
  function filed(options = {}) {
    const market = opened(options);
    expect(market.refused(FILING).reason).toBe('outside-window');
    market.at('15:30');
    market.must({ type: 'corporate-action.schedule', recordDate: '2026-12-23', dividend: 20 });
    expect(market.must(FILING)).toMatchObject([{ executionDate: '2026-12-22', expectedPrice: '480' }]);
    market.at('2026-12-22 08:19');
    expect(market.refused(offer('A/0', 100)).reason).toBe('outside-window');
    market.at('08:20');
    market.must(offer('A/1', 1000, { capacity: 'principal' }));
    market.must(offer('B/1', 700));
    return market;
  }

  it("trade at 08:45 at that day's base price, customers first (OA 6-3, 6-5)", () => {
    const market = filed({ restarts: true });
    market.must(offer('C/1', 5000));
    market.must({ type: 'off-auction.cancel', ...idsOf('C/1') });
    const events = market.at('08:45');
    expect(fillsOf(events, 'seller')).toEqual({ 'A/1': 800, 'B/1': 700 });
    expect(market.last('trade.executed')).toMatchObject({ price: '480', settlementDate: '2026-12-24' });
    expect(market.last('buyback.completed')).toMatchObject({ quantity: 1500 });
    expect(expiries(events)).toEqual(['A 200 08:45']);
    expect(market.refused(offer('D/1', 100)).reason).toBe('outside-window');
    expect(market.refused(offer('D/1', 100, { buybackId: 'none' })).reason).toBe('unknown-order');
    expect(market.refused(FILING).firstAnswer).toEqual(market.last('buyback.filed'));
  });

  it.each([
    ['filer', { type: 'buyback.cancel', buybackId: 'b', member: 'X' }],
    ['operator', { type: 'buyback.withdraw', buybackId: 'b', operator: 'sato' }],
    ['halted', HALT],
  ])('are withdrawn with the ground %s, and their offers expire', (ground, command) => {
    const market = filed();
    expect(market.refused({ type: 'buyback.cancel', buybackId: 'b', member: 'A' }).reason).toBe('not-eligible');
    const events = [...market.must(command), ...market.at('08:50')];
    expect(only('buyback.withdrawn', events)).toMatchObject([{ ground }]);
    expect(only('order.expired', events)).toMatchObject([{ quantity: 1000 }, { quantity: 700 }]);
    expect(fillsOf(events, 'seller')).toEqual({});
  });

  it('run as the example says', () => {
    const market = new TestMarket({ listing: false, restarts: false });
    const lines = readFileSync(join(ROOT, 'examples/buyback.jsonl'), 'utf8').trim().split('\n');
    const events = lines.flatMap((line) => market.must({ symbol: undefined, ...JSON.parse(line) }));
    expect(fillsOf(events, 'seller')).toEqual({ 'KITA/1': 6000, 'MINAMI/1': 4000 });
  });
});

describe('halts', () => {
  it.each([{}, { only: 'off-auction' }, { symbol: undefined }])(
    '%j stops new orders, and keeps the others',
    (scope) => {
      const market = opened({ partitions: 2 });
      market.must(negotiated('A/1', 'sell', 'B'));
      market.must({ ...HALT, ...scope });
      expect(market.refused(negotiated('B/1', 'buy', 'A')).reason).toBe('halted');
      market.must(step('halt.lift', { ...scope, only: undefined }));
      expect(fillsOf(market.must(negotiated('B/1', 'buy', 'A')), 'seller')).toEqual({ 'A/1': 500 });
    },
  );

  it('of options alone stop nothing here', () => {
    const market = opened();
    market.must({ ...HALT, only: 'options' });
    expect(agree(market)).toHaveLength(1);
  });

  it('may void the waiting orders (OA 5(2))', () => {
    const market = opened();
    market.must(negotiated('A/1', 'sell', 'B'));
    market.must({ ...HALT, only: 'off-auction' });
    expect(expiries(market.must(step('halt.void-orders')))).toEqual(['A 500 09:00']);
  });

  it('end both orders of a trade that reached matching too late', () => {
    const market = opened();
    market.at('15:30');
    market.must(closing('A/1', 'sell', 500));
    const { runner } = market.simulation.shards.find(({ service }) => service === 'off-auction');
    const delayed = jest.spyOn(runner, 'take').mockImplementation(() => undefined);
    market.must(HALT);
    const [[record]] = delayed.mock.calls.filter(([{ source }]) => source === 'halts');
    delayed.mockRestore();

    const events = market.must(closing('B/1', 'buy', 200));
    runner.take(record, runner.offset);
    expect(only('trade.refused', events)).toHaveLength(1);
    expect(expiries(events)).toEqual(['B 200 15:30', 'A 500 15:30']);
    expect([fillsOf(events, 'buyer'), expiries(market.at('17:00'))]).toEqual([{}, []]);
  });
});

describe('cancellation', () => {
  function cancelTradesOf(market, who, applicationId) {
    market.must({ type: 'cancellation.apply', applicationId, ...idsOf(who) });
    return ['sato', 'ito'].flatMap((operator) =>
      market.must({ type: 'cancellation.approve', applicationId, operator }),
    );
  }

  it('of an off-auction order leaves the auction market alone (OA 6-7)', () => {
    const market = opened();
    agree(market, { quantity: 2_500_000 }, ['E/bad', 'B/1']);
    expect(market.all('order.flagged')).toContainEqual(expect.objectContaining(idsOf('E/bad')));
    trade(market, 501);
    market.must({ ...HALT, reason: 'possible-cancellation', only: 'off-auction' });
    const events = cancelTradesOf(market, 'E/bad', 'k');
    expect(only('settlement.revoked', events)).toMatchObject([{ method: 'negotiated', quantity: 2_500_000 }]);
  });

  it('restates the reference, and restorations in both markets share one cap (OA 8-2(3))', () => {
    const market = opened();
    market.buy('A/book', 30_000, 495, { customer: 'c' });
    market.buy('D/1', 2_500_000, 495);
    market.sell('E/bad', 2_530_000, 495);
    agree(market, { quantity: 30_000, customer: 'c' }, ['B/1', 'A/off']);
    market.must({ ...HALT, reason: 'possible-cancellation' });
    expect(only('trade.cancelled', cancelTradesOf(market, 'E/bad', 'k'))).toHaveLength(3);

    const restore = (who, quantity) => {
      return { type: 'restoration.apply', applicationId: who, ...idsOf(who), quantity, ground: 'chain-trade' };
    };
    market.must(restore('A/book', 30_000));
    expect(market.refused(restore('A/off', 10_100)).reason).toBe('over-cap');
    market.must(restore('A/off', 10_000));
    const events = market.must({ type: 'restoration.approve', applicationId: 'A/off', operator: 'sato' });
    expect(only('settlement.instructed', events)).toMatchObject([
      { method: 'restoration', price: '500', quantity: 10_000, seller: { member: 'E' }, settlementDate: '2026-12-23' },
    ]);
    market.must(step('halt.lift'));
    expect(market.refused(negotiated('C/1', 'sell', 'B', { price: 1 })).message).toContain('465 to 535');
  });
});
