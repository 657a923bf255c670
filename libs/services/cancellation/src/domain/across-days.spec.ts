import { idsOf, TestMarket } from '@tachiai/testing';

const [MONDAY, TUESDAY, WEDNESDAY] = ['2026-12-21', '2026-12-22', '2026-12-23'];
const halt = (haltId = 'h', more = {}) => ({
  type: 'halt.impose',
  haltId,
  reason: 'possible-cancellation',
  operator: 'op1',
  ...more,
});
const lift = (haltId = 'h') => ({ type: 'halt.lift', haltId, operator: 'op1' });
const declare = (more = {}) => ({ type: 'erroneous-order.declare', operator: 'op1', ...idsOf('E/1'), ...more });
const propose = (more = {}) => ({
  type: 'cancellation.propose',
  applicationId: 'k',
  operator: 'op1',
  ...idsOf('E/1'),
  ...more,
});
const step = (action, operator) => ({ type: `cancellation.${action}`, applicationId: 'k', operator });
const approveTwice = (market) => ['op1', 'op2'].flatMap((operator) => market.must(step('approve', operator)));
const voided = (market) => market.all('trade.cancelled').map(({ tradeDate, quantity }) => `${tradeDate} ${quantity}`);
const answer = (market, command) => market.send(command).at(-1);

function trade(market, seller, quantity, price = 500) {
  market.sell(seller, quantity, price);
  market.buy(`A/${market.commands.length}`, quantity, price);
}

/** E's order 1 trades 300 on Monday and is halted for; on Tuesday E uses the id again. */
function twoDays(options = {}) {
  const market = new TestMarket(options).open();
  market.at('09:10');
  trade(market, 'E/1', 300);
  market.must(halt());
  market.must(lift());
  return market;
}

describe('an order id that is used again', () => {
  it('means its latest day, or the day that the command names', () => {
    const market = twoDays().open(500, `${TUESDAY} 09:00`);
    market.at('09:10');
    trade(market, 'E/1', 100);
    expect(answer(market, propose({ applicationId: 'today' }))).toMatchObject({ orderDate: TUESDAY, market: 'book' });
    expect(answer(market, propose({ orderDate: MONDAY }))).toMatchObject({ orderDate: MONDAY });
    approveTwice(market);
    expect(voided(market)).toEqual([`${MONDAY} 300`]);
    expect(market.last('trade.cancelled')).toMatchObject({ erringOrderDate: MONDAY, erringMarket: 'book' });
  });

  it("still means the order in question while today's has not traded, and otherwise today's", () => {
    const questioned = twoDays();
    const innocent = new TestMarket().open();
    trade(innocent, 'E/1', 300);
    for (const market of [questioned, innocent]) {
      market.at(`${TUESDAY} 08:10`);
      market.sell('E/1', 900, 500);
    }
    expect(answer(questioned, declare())).toMatchObject({ orderDate: MONDAY, quantity: 300 });
    expect(answer(innocent, declare())).toMatchObject({ orderDate: TUESDAY, quantity: 900 });
    expect(answer(innocent, propose())).toMatchObject({ code: 'no-standing-trades' });
  });

  it("gives a retry on the next day its first answer, and does not let Monday's publication end Tuesday's scope", () => {
    const market = twoDays();
    market.must(declare());
    const first = answer(market, propose());
    market.open(500, `${TUESDAY} 09:00`).at('09:10');
    trade(market, 'E/1', 100);
    expect(answer(market, propose()).firstAnswer).toEqual(first);
    market.must(propose({ applicationId: 'k2' }));
    expect(answer(market, { ...step('approve', 'op1'), applicationId: 'k2' }).code).toBe('scope-open');
  });

  it('is told apart from an off-auction order of the same day', () => {
    const market = new TestMarket().open();
    const terms = {
      type: 'negotiated.place',
      orderId: '1',
      quantity: 100,
      price: 500,
      capacity: 'agency',
      settlement: 'regular',
    };
    market.must({ ...terms, member: 'E', side: 'sell', counterparty: 'B' });
    market.must({ ...terms, member: 'B', side: 'buy', counterparty: 'E' });
    market.at('10:00');
    trade(market, 'E/1', 300);
    market.must(halt());
    expect(answer(market, declare({ market: 'off-auction' }))).toMatchObject({ quantity: 100 });
    market.must(propose());
    approveTwice(market);
    expect(market.all('trade.cancelled').map(({ method }) => method)).toEqual(['continuous']);
  });

  it('stays with a case that was opened before the upgrade, whose approvals are given afresh', () => {
    const market = twoDays({ revision: 0 });
    market.must(propose());
    market.must(step('approve', 'op1'));
    expect(answer(market, propose({ orderDate: MONDAY })).message).toContain('orderDate');
    market.must({ type: 'rules.activate', revision: 1, symbol: undefined });
    market.open(500, `${TUESDAY} 09:00`).at('09:10');
    trade(market, 'E/1', 100);
    market.must(halt('h2'));
    expect(answer(market, step('approve', 'op2'))).toMatchObject({ approvalsLeft: 1, lapsed: ['op1'] });
    market.must(step('approve', 'op1'));
    expect(voided(market)).toEqual([`${MONDAY} 300`]);
  });
});

describe('an approval', () => {
  /** The order is published after one trade, and another trade follows. */
  function published() {
    const market = new TestMarket().open();
    market.at('09:10');
    trade(market, 'E/1', 300);
    market.must(declare());
    trade(market, 'B/1', 100);
    market.must(propose());
    return market;
  }

  it('is for what the approver previewed, and lapses when a halt widens the scope', () => {
    const market = published();
    for (const operator of ['op1', 'op2']) market.must(step('preview', operator));
    market.must(step('approve', 'op1'));
    market.must(halt());
    expect(answer(market, step('approve', 'op2'))).toMatchObject({
      code: 'scope-changed',
      values: { previewed: 1, tradeCount: 2 },
    });
    market.must(step('preview', 'op2'));
    expect(answer(market, step('approve', 'op2'))).toMatchObject({ approvalsLeft: 1, lapsed: ['op1'] });
    expect(voided(market)).toEqual([]);
    market.must(step('preview', 'op1'));
    market.must(step('approve', 'op1'));
    expect(voided(market)).toEqual([`${MONDAY} 300`, `${MONDAY} 100`]);
  });

  it('voids no more than it covered, though a halt overtakes it on the way to matching', () => {
    const market = published();
    const { scope } = answer(market, step('preview', 'op1'));
    market.must(halt());
    const { runner } = market.simulation.shards.find(({ service }) => service === 'matching');
    const subject = { ...idsOf('E/1'), orderDate: MONDAY, market: 'book' };
    const message = { type: 'cancellation.ordered', at: runner.at, symbol: '1001', applicationId: 'k', subject, scope };
    runner.take({ v: 1, source: 'cancellation', partition: 9, seq: 1, message }, runner.offset);
    expect(voided(market)).toEqual([`${MONDAY} 300`]);
  });

  it('waits for a business day', () => {
    const market = published();
    market.must({ type: 'calendar.close', date: TUESDAY, symbol: undefined });
    market.at(`${TUESDAY} 10:00`);
    expect(answer(market, step('approve', 'op1'))).toMatchObject({ reason: 'market-closed', rule: 'BR 3(3)' });
    // The closed day has also put off the settlement, so the trade can still be cancelled.
    market.at(`${WEDNESDAY} 10:00`);
    approveTwice(market);
    expect(voided(market)).toEqual([`${MONDAY} 300`]);
  });
});

describe('a trade of an earlier day', () => {
  it('can be cancelled, flagged or not, until the day that it settles', () => {
    const market = new TestMarket().open();
    market.at('09:10');
    trade(market, 'E/1', 300);
    market.at(`${TUESDAY} 23:59`);
    expect(answer(market, propose()).type).toBe('cancellation.opened');
    market.at(`${WEDNESDAY} 00:00`);
    expect(answer(market, propose({ applicationId: 'late' })).code).toBe('no-cancellable-order');
  });

  it('stands if it has settled, as a same-day cross has', () => {
    const market = new TestMarket().open();
    market.at('09:10');
    trade(market, 'E/1', 300);
    market.must({
      type: 'cross.place',
      ...idsOf('B/x'),
      price: 500,
      quantity: 200,
      buyCapacity: 'agency',
      sellCapacity: 'agency',
    });
    market.at(`${TUESDAY} 07:00`);
    market.must(halt());
    market.must(propose());
    approveTwice(market);
    expect(voided(market)).toEqual([`${MONDAY} 300`]);
  });
});

describe('the publication (ER 19)', () => {
  const amend = (terms) => ({ type: 'order.amend', ...idsOf('E/1'), ...terms });

  it('gives the terms that an amendment made wrong, also on the next day', () => {
    const market = new TestMarket().open();
    market.buy('A/1', 500, 495);
    market.sell('E/1', 300, 505);
    market.at('09:10');
    market.must(amend({ price: 495, quantity: 500 }));
    market.at(`${TUESDAY} 07:00`);
    expect(answer(market, declare())).toMatchObject({
      ...{ price: '495', quantity: 500, executedQuantity: 500 },
      ...{ enteredAt: `${MONDAY}T09:00:00.000+09:00`, amendedAt: `${MONDAY}T09:10:00.000+09:00` },
    });
  });

  it('gives the terms that traded, if an amendment mended them afterwards', () => {
    const market = new TestMarket().open();
    market.buy('A/1', 500, 495);
    market.sell('E/1', 9_000, 495);
    market.must(amend({ price: 505, quantity: 600 }));
    const published = answer(market, declare());
    expect([published.price, published.quantity, published.amendedAt]).toEqual(['495', 9_000, undefined]);
  });

  it('gives an off-auction order that never traded, with the time of its cancellation', () => {
    const market = new TestMarket().open();
    market.must({
      type: 'negotiated.place',
      ...idsOf('E/1'),
      side: 'buy',
      quantity: 700,
      price: 510,
      capacity: 'agency',
      counterparty: 'B',
      settlement: 'regular',
    });
    market.at('09:05');
    market.must({ type: 'off-auction.cancel', ...idsOf('E/1') });
    expect(answer(market, declare())).toMatchObject({
      side: 'buy',
      price: '510',
      quantity: 700,
      executedQuantity: 0,
      endedAt: `${MONDAY}T09:05:00.000+09:00`,
    });
  });
});

describe('the hour for applying (ER 9(1))', () => {
  const apply = { type: 'cancellation.apply', applicationId: 'k', ...idsOf('E/1') };

  it("runs from a publication that came before the order's first fill", () => {
    const market = new TestMarket({ listing: { listedQuantity: 1_000 } }).open();
    market.sell('E/1', 300, 500);
    market.must(declare());
    market.at('09:20');
    market.buy('A/1', 300, 500);
    market.at('10:30');
    market.must(halt());
    expect(answer(market, apply)).toMatchObject({
      code: 'application-too-late',
      values: { until: `${MONDAY}T10:00:00.000+09:00` },
    });
  });

  it("runs from an off-auction halt, which does not end a book order's scope", () => {
    const market = new TestMarket({ listing: { listedQuantity: 1_000 } }).open();
    trade(market, 'E/1', 300);
    market.must(halt('h', { only: 'off-auction' }));
    market.must(apply);
    expect(answer(market, step('approve', 'op1')).code).toBe('scope-open');
  });
});
