import { idsOf, order, STOCK, tapeOf, TestMarket } from '@tachiai/testing';
import fc from 'fast-check';

it('matches continuously as a naive book does', () => {
  const step = fc.record({
    action: fc.constantFrom('place', 'place', 'place', 'ioc', 'cancel', 'price', 'quantity'),
    side: fc.constantFrom('buy', 'sell'),
    price: fc.integer({ min: 496, max: 504 }),
    quantity: fc.integer({ min: 1, max: 6 }).map((units) => units * 100),
    pick: fc.nat(),
  });
  const property = fc.property(fc.array(step, { minLength: 40, maxLength: 80 }), (steps) => {
    const market = new TestMarket({ restarts: false }).open();
    let resting = [];
    const enter = (taker) => {
      const sign = taker.side === 'buy' ? 1 : -1;
      const makers = resting
        .filter(({ side, price }) => side !== taker.side && sign * price <= sign * taker.price)
        .sort((one, other) => sign * (one.price - other.price));
      const trades = makers.flatMap((maker) => {
        const quantity = Math.min(maker.open, taker.open);
        for (const each of [maker, taker])
          Object.assign(each, { open: each.open - quantity, filled: each.filled + quantity });
        return quantity > 0 ? `${maker.who} ${quantity}@${maker.price}` : [];
      });
      resting = [...resting, ...(taker.isIoc ? [] : [taker])].filter(({ open }) => open > 0);
      return trades;
    };

    steps.forEach(({ action, side, price, quantity, pick }, index) => {
      const chosen = resting[pick % resting.length];
      let [events, expected] = [[], []];
      if (action === 'place' || action === 'ioc') {
        events = market.must(order(`A/${index}`, side, quantity, price, action === 'ioc' ? { condition: 'ioc' } : {}));
        expected = enter({ who: `A/${index}`, side, price, open: quantity, filled: 0, isIoc: action === 'ioc' });
      } else if (chosen && action === 'cancel') {
        expect(market.cancel(chosen.who)[0].quantity).toBe(chosen.open);
        resting = resting.filter((each) => each !== chosen);
      } else if (chosen) {
        const change = action === 'price' ? { price } : { open: quantity };
        const keepsPlace = action === 'price' ? price === chosen.price : quantity <= chosen.open;
        Object.assign(chosen, change);
        events = market.must({
          type: 'order.amend',
          ...idsOf(chosen.who),
          price: chosen.price,
          quantity: chosen.open + chosen.filled,
        });
        resting = resting.filter((each) => keepsPlace || each !== chosen);
        if (!keepsPlace) expected = enter(chosen);
      }
      const takerId = events[0]?.orderId;
      const trades = events.filter(({ type }) => type === 'trade.executed');
      expect(
        trades.map(
          (trade) =>
            `A/${[trade.buyer, trade.seller].find(({ orderId }) => orderId !== takerId).orderId} ${trade.quantity}@${trade.price}`,
        ),
      ).toEqual(expected);
    });
  });
  fc.assert(property, { seed: 11, numRuns: 30 });
});

it('keeps the flags of BR 14(1), and gives a retry its first answer even after the close', () => {
  const market = new TestMarket().open();
  const flagged = order('A/1', 'sell', 100, 505, {
    capacity: 'principal',
    shortSale: 'exempt',
    margin: 'open',
    highFrequency: true,
    manual: false,
    channel: 'fix',
  });
  const [accepted] = market.must(flagged);
  expect(accepted).toMatchObject({
    shortSale: 'exempt',
    margin: 'open',
    highFrequency: true,
    manual: false,
    channel: 'fix',
  });
  market.at('16:00');
  expect(market.refused(flagged)).toMatchObject({ reason: 'duplicate-id', firstAnswer: accepted });
  expect(market.refused({ ...flagged, manual: true }).firstAnswer).toBeUndefined();
  market.at('2026-12-22 08:00');
  expect(market.must(flagged)[0].type).toBe('order.accepted');
});

it.each([
  ['a short buy', order('A/2', 'buy', 100, 500, { shortSale: 'exempt' }), 'invalid'],
  ['a funari order without a price', order('A/2', 'buy', 100, undefined, { condition: 'funari' }), 'invalid'],
  [
    'a restricted short sale that could become a market order',
    order('A/2', 'sell', 100, 505, { condition: 'funari', shortSale: 'restricted' }),
    'short-sale-price',
  ],
  ['a price of zero', order('A/2', 'buy', 100, 0), 'invalid'],
  ['an amendment of nothing', { type: 'order.amend', ...idsOf('A/1') }, 'invalid'],
  ['an amendment down to what has filled', { type: 'order.amend', ...idsOf('A/1'), quantity: 100 }, 'invalid'],
  [
    'an amendment to a price that a short sale may not have',
    { type: 'order.amend', ...idsOf('A/1'), price: 450 },
    'short-sale-price',
  ],
  ["a cancel of another member's order", { type: 'order.cancel', ...idsOf('B/1') }, 'unknown-order'],
  ["a stranger's cancel", { type: 'order.cancel', ...idsOf('Z/1') }, 'unknown-member'],
])('refuses %s', (_, command, reason) => {
  const market = new TestMarket().open();
  market.sell('A/1', 300, 501, { shortSale: 'restricted' });
  market.buy('C/1', 100, 501);
  expect(market.refused(command).reason).toBe(reason);
});

it('refuses the order that would make a sum inexact', () => {
  const market = new TestMarket({ restarts: false, listing: { unit: 1 } });
  market.at('08:00');
  for (let count = 0; count < 9_007; count++) market.send(order(`A/${count}`, 'buy', 1e12, 500));
  expect(market.refused(order('A/last', 'buy', 1e12, 500)).reason).toBe('over-cap');
});

it('lets a restricted member buy for its own account only under a listed item (BR 56)', () => {
  const market = new TestMarket().open();
  market.must({
    type: 'buying.restrict',
    restrictionId: 't',
    ground: 'tender-offer',
    from: '2026-12-21',
    through: '2026-12-22',
    members: ['A'],
  });
  expect(market.refused(order('A/1', 'buy', 100, 499, { capacity: 'principal' }))).toMatchObject({
    reason: 'not-eligible',
    rule: 'BR 56',
  });
  expect(market.refused(order('A/1', 'buy', 100, 499, { capacity: 'principal', exemption: 15 })).reason).toBe(
    'not-eligible',
  );
  market.buy('A/1', 100, 499, { capacity: 'principal', exemption: 2 });
  market.buy('A/2', 100, 499);
});

describe('safeguards', () => {
  const marketWide = { symbol: undefined, member: 'A' };
  const cancelled = (events) => events.filter(({ type }) => type === 'order.cancelled').map(({ orderId }) => orderId);

  it('cancel the orders that fit, and the quote that they caused', () => {
    const market = new TestMarket({ partitions: 3 }).open();
    market.sell('A/1', 100, 590, { channel: 'one' });
    market.buy('A/2', 100, 520, { channel: 'one' });
    market.buy('A/3', 100, 490, { channel: 'two' });
    market.buy('B/1', 100, 490, { channel: 'one' });
    const events = market.must({ type: 'orders.cancel', ...marketWide, requestId: 'r', channel: 'one', side: 'buy' });
    expect([cancelled(events), tapeOf(events)]).toEqual([['2'], ['cleared']]);
  });

  it('stop a member until whoever may resumes it', () => {
    const market = new TestMarket().open();
    market.buy('A/1', 100, 490);
    expect(cancelled(market.must({ type: 'membership.suspend', ...marketWide, operator: 'op1' }))).toEqual(['1']);
    expect(market.refused(order('A/2', 'buy', 100, 490)).reason).toBe('not-eligible');
    market.must({ type: 'member.suspend', ...marketWide });
    expect(market.refused({ type: 'member.resume', ...marketWide }).reason).toBe('not-eligible');
    market.must({ type: 'membership.resume', ...marketWide, operator: 'op1' });
    market.buy('A/2', 100, 490);
  });

  it("limit an order's quantity and value, and its share of the listed quantity", () => {
    const market = new TestMarket();
    market.must({ type: 'settings.change', symbol: undefined, from: '2026-12-21', values: { maxOrderPercent: 30 } });
    market.must({ type: 'member.limit', ...marketWide, maxQuantity: 300, maxValue: 110_000 });
    market.at('08:00');
    market.buy('A/1', 200, 500);
    const tooLarge = [
      order('A/2', 'buy', 400, 400),
      order('A/2', 'buy', 200),
      { type: 'order.amend', ...idsOf('A/1'), price: 551 },
      order('B/1', 'sell', 3_000_100, 600),
    ];
    expect(tooLarge.map((command) => market.refused(command).reason)).toEqual(Array(4).fill('over-cap'));
  });
});

it('tells of the close when an issue is listed after it', () => {
  const late = new TestMarket().open();
  late.at('16:00');
  late.must({ type: 'instrument.list', ...STOCK, symbol: '1002' });
  const order = { symbol: '1002', member: 'A', orderId: '1', side: 'buy', quantity: 100, capacity: 'agency' };
  expect(late.refused({ type: 'order.place', ...order }).message).toBe('1002 has closed for 2026-12-21.');
});
