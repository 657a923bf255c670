import { idsOf, STOCK, TestMarket } from '@tachiai/testing';

const decide = (type, applicationId) => ({ type, applicationId, operator: 'op1' });

describe('an error correction (BR 31)', () => {
  const apply = {
    type: 'correction.apply',
    applicationId: 'e',
    member: 'A',
    customer: 'c1',
    side: 'sell',
    quantity: 100,
    price: 497,
    intendedTradeDate: '2026-12-21',
    reason: 'Keyed twice.',
  };

  it('trades during a halt, and moves no price', () => {
    const market = new TestMarket().open();
    market.must({ type: 'halt.impose', haltId: 'h', reason: 'information', operator: 'op1' });
    market.must(apply);
    market.must(decide('correction.approve', 'e'));
    expect(market.last('trade.executed')).toMatchObject({
      method: 'correction',
      seller: { customer: 'c1' },
      buyer: { capacity: 'principal' },
    });
    expect(market.refused(decide('correction.approve', 'e')).reason).toBe('not-eligible');
    expect(market.at('15:30').at(-1)).toMatchObject({ type: 'day.closed', volume: 100, finalPrice: '500' });
  });

  it('is refused for a day before the listing', () => {
    const market = new TestMarket({ restarts: false });
    expect(market.refused({ ...apply, intendedTradeDate: '2026-12-18' }).code).toBe('not-a-trading-day');
  });

  it.each([
    ['15:29', true],
    ['15:30', false],
  ])('is taken for the day of a listing at %s only if a session was left', (time, isTaken) => {
    const market = new TestMarket({ listing: null });
    market.at(time);
    market.must({ type: 'instrument.list', ...STOCK });
    market.at('2026-12-22 10:00');
    expect(market.all('day.opened')[0].date).toBe(isTaken ? '2026-12-21' : '2026-12-22');
    if (isTaken) expect(market.must(apply)).toMatchObject([{ settlementDate: '2026-12-23' }]);
    else expect(market.refused(apply).code).toBe('not-a-trading-day');
  });

  it("needs the intended day's exchange rates, and not today's (ER 13-2)", () => {
    const market = new TestMarket({ listing: null });
    const rates = { currency: 'USD', date: '2026-12-18', selling: 151, buying: 149 };
    market.must({ type: 'exchange-rate.set', symbol: undefined, ...rates });
    market.must({ type: 'instrument.list', ...STOCK, foreign: 'dual', currency: 'USD' });
    market.at('2026-12-22 10:00');
    expect(market.refused({ ...apply, intendedTradeDate: '2026-12-22' }).code).toBe('rates-missing');
    market.must(apply);
    market.must(decide('correction.approve', 'e'));
    expect(market.last('settlement.instructed').amount).toBe('7455000');
  });

  it('follows the calendar, and a retry is still one', () => {
    const market = new TestMarket();
    market.must({ ...apply, margin: 'close' });
    market.must({ type: 'calendar.close', symbol: undefined, date: '2026-12-22' });
    expect(market.last('correction.rescheduled').settlementDate).toBe('2026-12-24');
    expect(market.refused({ ...apply, margin: 'close' }).code).toBe('repeated');
    market.at('2026-12-24 09:00');
    market.must(decide('correction.approve', 'e'));
    expect(market.last('trade.executed')).toMatchObject({
      seller: { margin: 'close' },
      settlementDate: '2026-12-24',
      originalTradeDate: '2026-12-21',
      agreementId: 'e',
    });
  });

  it.each([
    ['member-suspended', { type: 'membership.suspend', symbol: undefined, member: 'A', operator: 'op1' }],
    ['delisted-since', { type: 'instrument.delist', date: '2026-12-22' }],
    ['not-a-trading-day', { type: 'calendar.close', symbol: undefined, date: '2026-12-21' }],
  ])('is checked again at approval: %s', (code, change) => {
    const market = new TestMarket({ restarts: false });
    market.must(apply);
    market.must(change);
    market.at('2026-12-22 09:00');
    expect(market.refused(decide('correction.approve', 'e')).code).toBe(code);
  });

  it('is refused for a day to come, or once its settlement date has passed', () => {
    const market = new TestMarket({ restarts: false });
    expect(market.refused({ ...apply, intendedTradeDate: '2026-12-22' }).reason).toBe('invalid');
    market.must(apply);
    market.at('2026-12-24 09:00');
    expect(market.refused(decide('correction.approve', 'e'))).toMatchObject({
      reason: 'outside-window',
      rule: 'BR 31(2)',
    });
    expect(market.refused({ ...apply, applicationId: 'late' }).reason).toBe('outside-window');
  });
});

describe('a restoration (BR 31-2)', () => {
  let market;
  const apply = (applicationId, who, quantity, more = {}) => ({
    type: 'restoration.apply',
    applicationId,
    ...idsOf(who),
    quantity,
    ground: 'chain-trade',
    ...more,
  });

  // At 10,000 yen in units of 100, the cap is 20 units.
  beforeEach(() => {
    market = new TestMarket({ listing: { basePrice: 10_000 } }).open(10_000);
    market.sell('E/slip', 1_000, 9_990);
    market.sell('B/1', 3_000, 10_010);
    market.buy('A/1', 1_500, 10_010, { customer: 'c1' });
    market.buy('A/2', 1_500, 10_010, { customer: 'c1' });
    market.must({ type: 'halt.impose', haltId: 'h', reason: 'possible-cancellation', operator: 'op1' });
    market.must({ type: 'cancellation.propose', applicationId: 'k', operator: 'op1', ...idsOf('E/slip') });
    for (const operator of ['op1', 'op2']) market.must({ type: 'cancellation.approve', applicationId: 'k', operator });
  });

  it('repeats the fills oldest first, against the member that erred', () => {
    market.must(apply('r', 'A/1', 1_200));
    const trades = market.must(decide('restoration.approve', 'r')).filter(({ type }) => type === 'trade.executed');
    expect(trades.map(({ quantity, price, seller }) => `${quantity}@${price} ${seller.member}`)).toEqual([
      '1000@9990 E',
      '200@10010 E',
    ]);
  });

  it('caps a customer across its orders, counting what is pending until it is declined (ER 17(3))', () => {
    market.must(apply('r1', 'A/1', 1_500));
    expect(market.refused(apply('r2', 'A/2', 600))).toMatchObject({ reason: 'over-cap', rule: 'ER 17(3)' });
    market.must(decide('restoration.decline', 'r1'));
    expect(market.refused(apply('r2', 'A/2', 1_600)).reason).toBe('over-cap');
    market.must(apply('r2', 'A/2', 600));
  });

  it.each([
    ['a discretionary order', apply('r', 'A/1', 100, { discretionary: true }), 'not-eligible'],
    ['the erroneous order itself', apply('r', 'E/slip', 100), 'not-eligible'],
    ['an order with no voided trade', apply('r', 'C/1', 100), 'unknown-order'],
    ['an odd lot', apply('r', 'A/1', 150), 'odd-lot'],
  ])('is refused for %s', (_, command, reason) => expect(market.refused(command).reason).toBe(reason));
});
