import { formatAmount, toAmount } from '@tachiai/contracts';
import { accruedInterest, settlementDueOn } from '@tachiai/rulebook';
import { STOCK, TestMarket } from '@tachiai/testing';
import fc from 'fast-check';

const [MONDAY, TUESDAY, WEDNESDAY, THURSDAY] = ['2026-12-21', '2026-12-22', '2026-12-23', '2026-12-24'];
const only = (type, events) => events.filter((event) => event.type === `settlement.${type}`);
const linesOf = (events, date) =>
  only('due', events)
    .filter(({ settlementDate }) => settlementDate === date)
    .map(({ member, quantity, cash, version }) => `v${version} ${member} ${quantity} ${cash}`)
    .sort();
const arrange = (member, clearingMember, from = WEDNESDAY) => {
  return { type: 'clearing.arrange', symbol: undefined, member, clearingMember, from, operator: 'sato' };
};
const report = (type, member, more = {}) => {
  return { type: `settlement.${type}`, member, settlementDate: WEDNESDAY, version: 1, operator: 'jscc', ...more };
};
const runnerOf = ({ simulation }, name = 'settlement') =>
  simulation.shards.find(({ service }) => service === name).runner;
const stateOf = (market) => runnerOf(market).state;

/** A negotiated trade. `buying` and `selling` are one side's own fields. */
function deal(market, buyer, seller, { buying = {}, selling = {}, ...more } = {}) {
  const terms = {
    type: 'negotiated.place',
    quantity: 100,
    price: 500,
    capacity: 'agency',
    settlement: 'regular',
    ...more,
  };
  const side = (member, counterparty) => ({ ...terms, member, counterparty, orderId: `n${market.commands.length}` });
  market.must({ ...side(buyer, seller), side: 'buy', ...buying });
  market.must({ ...side(seller, buyer), side: 'sell', ...selling });
}

/** A buys 300 from B, and C buys 100 from A, for Wednesday. */
function traded(options = {}) {
  const market = new TestMarket({ restarts: false, ...options });
  market.at('10:00');
  deal(market, 'A', 'B', { quantity: 300 });
  deal(market, 'C', 'A', { price: 510 });
  return market;
}

describe('final sets', () => {
  it('come from every partition on the evening before, with control totals', () => {
    const market = traded({ partitions: 3 });
    expect(linesOf(market.at(`${TUESDAY} 17:59`), WEDNESDAY)).toEqual([]);
    const events = market.at('18:00');
    expect(linesOf(events, WEDNESDAY)).toEqual(['v1 A 200 -99000', 'v1 B -300 150000', 'v1 C 100 -51000']);
    const sets = only('finalised', events);
    expect(sets.map(({ partition, settlementDate }) => [partition, settlementDate])).toEqual(
      [0, 1, 2].map((each) => [each, WEDNESDAY]),
    );
    expect(sets.filter(({ lineCount }) => lineCount > 0)).toMatchObject([
      { version: 1, lineCount: 3, totalQuantity: '300', totalCash: '150000' },
    ]);
  });

  it('are superseded, whole, by same-day trades, and only changed lines need a new report', () => {
    const market = traded({ restarts: true });
    market.at(`${WEDNESDAY} 10:00`);
    for (const member of ['A', 'B']) market.must(report('confirm', member));
    deal(market, 'A', 'C', { price: 510, settlement: 'same-day' });
    expect(linesOf(market.events, WEDNESDAY).slice(3)).toEqual(['v2 A 300 -150000', 'v2 B -300 150000', 'v2 C 0 0']);
    expect(market.refused(report('confirm', 'A')).message).toContain('changed in version 2');
    market.must(report('confirm', 'A', { version: 2 }));
    expect(market.refused(report('confirm', 'B')).firstAnswer).toMatchObject({ type: 'settlement.confirmed' });
    expect(linesOf(market.at('2026-12-28 18:00'), WEDNESDAY)).toEqual([]);
  });

  it('are superseded at the next netting, under revision 0, when a trade is voided after its date', () => {
    const market = new TestMarket({ restarts: false, revision: 0 });
    market.at('10:00');
    deal(market, 'A', 'B', { quantity: 2_500_000, settlement: 'same-day', selling: { orderId: 'bad' } });
    deal(market, 'A', 'C', { settlement: 'regular' });
    market.at(`${TUESDAY} 10:00`);
    market.must({ type: 'cancellation.propose', applicationId: 'k', member: 'B', orderId: 'bad', operator: 'sato' });
    market.must({ type: 'erroneous-order.declare', member: 'B', orderId: 'bad', operator: 'sato' });
    for (const operator of ['sato', 'ito']) market.must({ type: 'cancellation.approve', applicationId: 'k', operator });
    const events = market.at('18:00');
    expect([linesOf(events, MONDAY), linesOf(events, WEDNESDAY)]).toEqual([['v2 A 0 0', 'v2 B 0 0'], []]);
  });

  it('lose a whole cancellation at once, in one version and in the nets', () => {
    const market = new TestMarket({ restarts: false });
    market.at('10:00');
    deal(market, 'A', 'B', { quantity: 2_500_000, selling: { orderId: 'bad' } });
    deal(market, 'C', 'A');
    market.must({ type: 'erroneous-order.declare', member: 'B', orderId: 'bad', operator: 'sato' });
    market.must({ type: 'cancellation.propose', applicationId: 'k', member: 'B', orderId: 'bad', operator: 'sato' });
    market.at(`${TUESDAY} 19:00`);
    const events = ['sato', 'ito'].flatMap((operator) =>
      market.must({ type: 'cancellation.approve', applicationId: 'k', operator }),
    );
    expect(linesOf(events, WEDNESDAY)).toEqual(['v2 A 0 0', 'v2 B 0 0', 'v2 C 0 0']);
    expect(only('netted', events).map(({ cash }) => cash)).toEqual(['0', '0', '0']);
  });

  it('get one version a minute from a run of same-day trades', () => {
    const market = traded();
    market.at(`${WEDNESDAY} 10:00`);
    for (let count = 0; count < 3; count++) deal(market, 'D', 'E', { settlement: 'same-day' });
    expect(linesOf(market.events, WEDNESDAY).at(-2)).toBe('v2 D 100 -50000');
    expect(linesOf(market.at('10:01'), WEDNESDAY).at(-2)).toBe('v3 D 300 -150000');
  });

  it('move at once when their date becomes a closed day, and back if it opens again', () => {
    const market = traded();
    market.at(`${TUESDAY} 10:00`);
    deal(market, 'B', 'C');
    market.at(`${WEDNESDAY} 06:00`);
    const closed = market.must({ type: 'calendar.close', symbol: undefined, date: WEDNESDAY });
    expect(only('rescheduled', closed)).toMatchObject([
      { symbol: '1001', settlementDate: WEDNESDAY, dueDate: THURSDAY },
    ]);
    expect(linesOf(closed, WEDNESDAY)).toEqual(['v2 A 0 0', 'v2 B 0 0', 'v2 C 0 0']);
    expect(linesOf(closed, THURSDAY)).toEqual(['v1 A 200 -99000', 'v1 B -300 150000', 'v1 C 100 -51000']);
    const reopened = market.must({ type: 'calendar.open', symbol: undefined, date: WEDNESDAY });
    expect(linesOf(reopened, WEDNESDAY)).toEqual(['v3 A 200 -99000', 'v3 B -300 150000', 'v3 C 100 -51000']);
    expect(linesOf(reopened, THURSDAY)).toEqual(['v2 A 0 0', 'v2 B 100 -50000', 'v2 C -100 50000']);
  });
});

describe('a change of the calendar (BR 3(3), 9(3))', () => {
  const change = (market, how, date) => market.must({ type: `calendar.${how}`, symbol: undefined, date });
  /** What a reader that knows only `settlement.netted` has for a member. */
  const netsOf = ({ events }, member) =>
    Object.fromEntries(
      only('netted', events).flatMap((net) => (net.member === member ? [[net.settlementDate, net.cash]] : [])),
    );

  it('parts trades that state one date', () => {
    const market = traded({ restarts: true });
    market.at('19:00');
    change(market, 'close', TUESDAY);
    expect(netsOf(market, 'B')).toEqual({ [WEDNESDAY]: '0', [THURSDAY]: '150000' });
    market.at(`${WEDNESDAY} 10:00`);
    deal(market, 'A', 'B', { settlement: 'same-day' });
    expect(linesOf(market.at('18:00'), THURSDAY)).toContain('v1 B -300 150000');
    expect(netsOf(market, 'B')).toEqual({ [WEDNESDAY]: '50000', [THURSDAY]: '150000' });
  });

  it('brings settlement forward to a day that is opened', () => {
    const market = traded({ date: THURSDAY });
    market.at('2026-12-25 19:00');
    const events = change(market, 'open', '2026-12-26');
    expect(linesOf(events, '2026-12-26')).toContain('v1 B -300 150000');
    expect(linesOf(events, '2026-12-28')).toContain('v2 B 0 0');
  });

  it("works a bond's interest out again (BR 26)", () => {
    const bond = { kind: 'bond', unit: 1e6, basePrice: 100, couponRate: '3.65', couponDates: ['06-20', '12-20'] };
    const market = new TestMarket({ listing: bond });
    market.at('10:30');
    market.sell('B/1', 1e6, 100);
    market.buy('A/1', 1e6, 100);
    expect(market.last('settlement.instructed').accruedInterest).toBe('300');
    expect(only('revalued', change(market, 'close', TUESDAY))).toMatchObject([
      { change: '100', accruedInterest: '400' },
    ]);
    expect(netsOf(market, 'B')).toEqual({ [WEDNESDAY]: '0', [THURSDAY]: '1000400' });
  });

  it('leaves out of an adjustment a margin purchase that now settles after the record date', () => {
    const market = new TestMarket({ listing: { kind: 'etf' }, restarts: false });
    market.must({ type: 'corporate-action.schedule', recordDate: WEDNESDAY, dividend: 10 });
    market.at('10:00');
    deal(market, 'A', 'B', { buying: { margin: 'open' } });
    change(market, 'close', TUESDAY);
    expect(only('margin-adjusted', market.at(`${THURSDAY} 18:00`))).toEqual([]);
  });

  it.each([
    [TUESDAY, { [WEDNESDAY]: '0', [THURSDAY]: '150000' }],
    [WEDNESDAY, { [WEDNESDAY]: '150000' }],
  ])('is caught up with by an upgrade on the night of %s, unless the trade has settled', (date, nets) => {
    const market = traded({ revision: 0 });
    change(market, 'close', TUESDAY);
    market.at(`${date} 20:00`);
    market.must({ type: 'rules.activate', revision: 1, symbol: undefined });
    market.at('2026-12-25 18:00');
    expect(netsOf(market, 'B')).toEqual(nets);
  });

  it.each([
    ['07:30', ['2026-12-25', '2026-12-25']],
    ['17:00', [THURSDAY, '2026-12-28']],
  ])('moves a BR 25 date that is closed at %s on the day before', (time, dates) => {
    const market = new TestMarket({ listing: { kind: 'convertible', unit: 1e6, basePrice: 120 }, restarts: false });
    market.must({ type: 'terms-change.schedule', date: TUESDAY, effectiveDate: '2026-12-25' });
    market.at(time);
    change(market, 'close', TUESDAY);
    const settling = { symbol: '1001', method: 'auction', settlementDate: '2026-12-30' } as const;
    expect(
      [MONDAY, WEDNESDAY].map((tradeDate) => settlementDueOn(runnerOf(market).reference, { ...settling, tradeDate })),
    ).toEqual(dates);
  });
});

it('gives the exact quantity of a net beyond 2^53', () => {
  const market = traded();
  stateOf(market).ledgers.get(WEDNESDAY).issues.get('1001').get('A').quantity += 2n ** 53n + 1n;
  const figures = market.at(`${TUESDAY} 18:00`).filter(({ exactQuantity }) => exactQuantity);
  expect(figures.map(({ type, exactQuantity }) => `${type} ${exactQuantity}`)).toEqual([
    'settlement.netted 9007199254741193',
    'settlement.due 9007199254741193',
  ]);
});

it("gives a day's exact volume beyond 2^53", () => {
  const market = new TestMarket({ restarts: false });
  market.at('09:00');
  for (const [member, side] of Object.entries({ A: 'buy', B: 'sell' }))
    market.must({ type: 'order.place', member, orderId: '1', side, quantity: 100, price: 500, capacity: 'agency' });
  const [table] = runnerOf(market, 'matching').state.issues.get('1001').tape.tables;
  const [{ method, price, buyer, seller, settlementDate }] = table.entries();
  table.add({ method, price, buyer, seller, settlementDate, quantity: 2 ** 53 - 1 }, 0, table.orders);
  expect(market.at('16:00').find(({ type }) => type === 'day.closed').exactVolume).toBe('9007199254741091');
});

describe('clearing through another member (BR 64)', () => {
  it("puts a member's figures in its clearer's line, in whichever partition, and leaves its own net", () => {
    const market = traded({ partitions: 3 });
    for (const symbol of ['1002', '1003', '1004']) {
      market.must({ type: 'instrument.list', ...STOCK, symbol });
      deal(market, 'C', 'B', { symbol });
    }
    market.must(arrange('C', 'A'));
    const events = market.at(`${TUESDAY} 18:00`);
    expect(only('finalised', events).filter(({ lineCount }) => lineCount > 0).length).toBeGreaterThan(1);
    expect(new Set(only('due', events).map(({ member }) => member))).toEqual(new Set(['A', 'B']));
    expect(linesOf(events, WEDNESDAY)).toContain('v1 A 300 -150000');
    expect(only('netted', events).filter(({ member }) => member === 'C')).toHaveLength(4);
  });

  it('refuses chains on any date, and dates that are final', () => {
    const market = traded();
    market.must(arrange('C', 'A', THURSDAY));
    expect(market.refused(arrange('A', 'B')).reason).toBe('not-eligible');
    expect(market.refused(arrange('D', 'C')).reason).toBe('not-eligible');
    expect(market.refused(arrange('D', 'Z')).reason).toBe('unknown-member');
    expect(linesOf(market.at(`${TUESDAY} 18:00`), WEDNESDAY)).toContain('v1 C 100 -51000');
    expect(market.refused(arrange('D', 'A')).reason).toBe('outside-window');
    market.must(arrange('C', 'C', '2026-12-25'));
    market.must(arrange('A', 'B', '2026-12-25'));
  });
});

describe("clearing's reports", () => {
  it('must fit a line that has fallen due', () => {
    const market = traded();
    market.at(`${TUESDAY} 19:00`);
    expect(market.refused(report('confirm', 'A')).reason).toBe('outside-window');
    market.at(`${WEDNESDAY} 15:00`);
    expect(market.refused(report('confirm', 'D')).reason).toBe('unknown-order');
    expect(market.refused(report('confirm', 'A', { version: 2 })).reason).toBe('invalid');
    expect(market.refused(report('fail', 'B', { quantity: 301 })).reason).toBe('over-cap');
    expect(market.refused(report('fail', 'B', { cash: '0' })).reason).toBe('invalid');
    expect(market.must(report('fail', 'B'))).toMatchObject([{ quantity: 300, cash: '150000' }]);
    expect(market.must(report('fail', 'B', { quantity: 100 }))).toMatchObject([{ quantity: 100, cash: '0' }]);
    market.must(report('confirm', 'B'));
    expect(market.refused(report('fail', 'B')).reason).toBe('not-eligible');
  });

  it('keep a date in memory only while a fail is outstanding', () => {
    const market = traded();
    market.at(`${WEDNESDAY} 15:00`);
    market.must(report('fail', 'B'));
    market.at('2027-02-01 10:00');
    market.must(report('confirm', 'B'));
    market.at('18:00');
    const { ledgers, batches, sets } = stateOf(market);
    expect([ledgers.size, batches.size, sets.size]).toEqual([0, 0, 6]);
  });
});

it("adjusts customers' ETF margin positions at the record date, less tax", () => {
  const market = new TestMarket({ listing: { kind: 'etf' } });
  const margin = (margin, customer) => ({ margin, customer });
  const adjustments = (events) =>
    only('margin-adjusted', events).map((each) => `${each.customer} ${each.side} ${each.quantity} ${each.amount}`);
  market.must({ type: 'corporate-action.schedule', recordDate: THURSDAY, ratio: { from: 1, to: 2 } });
  for (const recordDate of [THURSDAY, '2026-12-27'])
    market.must({ type: 'corporate-action.schedule', recordDate, dividend: 10 });
  market.at('09:00');
  market.buy('A/1', 1000, 500, margin('open', 'long'));
  market.sell('B/1', 1000, 500, margin('open', 'short'));
  market.at(`${TUESDAY} 10:00`);
  deal(market, 'C', 'A', { quantity: 400, selling: margin('close', 'long') });
  market.at(`${WEDNESDAY} 10:00`);
  deal(market, 'B', 'C', { quantity: 2000, price: 245, buying: margin('close', 'short') });
  expect(adjustments(market.at(`${THURSDAY} 18:00`))).toEqual(['long buy 600 5082', 'short sell 1000 -8469']);
  expect(adjustments(market.at('2026-12-29 18:00'))).toEqual(['long buy 1200 10163']);
});

describe('over mixed products', () => {
  const coupon = { unit: 100_000, basePrice: '100', listedQuantity: 1e10, couponRate: '1.37' };
  const PRODUCTS = [
    { ...STOCK, tickTable: 'fine' },
    { ...STOCK, symbol: '1306', kind: 'etf', unit: 10 },
    { ...STOCK, symbol: '1001W', kind: 'warrant' },
    { ...STOCK, symbol: '1001N', whenIssuedUntil: THURSDAY },
    { ...coupon, symbol: 'JGB', kind: 'bond', couponDates: ['06-24', '12-24'] },
    { ...coupon, symbol: 'CB', kind: 'convertible', couponDates: ['03-31', '09-30'] },
  ];
  const member = fc.constantFrom('A', 'B', 'C', 'D');
  const step = fc.record({
    product: fc.constantFrom(...PRODUCTS),
    how: fc.constantFrom(
      'book',
      'book',
      'regular',
      'same-day',
      'closing-price',
      'correction',
      'void',
      'buyback',
      'distribution',
    ),
    buyer: member,
    seller: member,
    units: fc.integer({ min: 1, max: 9 }),
    offset: fc.integer({ min: -1, max: 1 }),
  });
  const day = fc.record({ steps: fc.array(step, { minLength: 4, maxLength: 10 }), closesNext: fc.nat(4) });

  /** The commands of a step, each with its time of day. `next` is the morning after. Some are refused, as on any day. */
  function commandsOf({ product, how, buyer, seller, units, offset }, id, date) {
    const { symbol, unit } = product;
    const [quantity, price] = [units * unit, Number(product.basePrice) + offset * (unit > 100 ? 0.05 : 1)];
    const at = (time, ...commands) => commands.map((command) => ({ time, symbol, ...command }));
    const sides = (type, more) =>
      [
        [buyer, 'buy', seller],
        [seller, 'sell', buyer],
      ].map(([member, side, other]) => {
        const counterparty = type === 'negotiated.place' ? other : undefined;
        return { type, member, side, counterparty, orderId: `${id}${side}`, quantity, capacity: 'agency', ...more };
      });
    const approve = (what, operator) => ({ type: `${what}.approve`, applicationId: id, operator });
    const bid = { orderId: id, quantity, capacity: 'agency' };
    switch (how) {
      case 'book':
        return at('10:00', ...sides('order.place', { price }));
      case 'closing-price':
        return at('15:40', ...sides('closing-price.place', {}));
      case 'correction': {
        const mistake = { member: buyer, customer: 'c', side: 'buy', quantity, price, reason: 'Keyed wrongly' };
        const applied = { type: 'correction.apply', applicationId: id, intendedTradeDate: MONDAY, ...mistake };
        return at('19:00', applied, approve('correction', 'sato'));
      }
      case 'void': {
        const period = { applicationId: id, operator: 'sato', from: `${date}T10:00`, until: `${date}T11:00` };
        const approvals = ['sato', 'ito'].map((operator) => approve('cancellation', operator));
        return at('13:00', { type: 'cancellation.propose-lost', ...period }, ...approvals);
      }
      case 'buyback':
        return [
          ...at('16:00', { type: 'buyback.file', buybackId: id, member: buyer, quantity }),
          ...at('next', { type: 'buyback.offer', buybackId: id, member: seller, ...bid }),
        ];
      case 'distribution': {
        const terms = { distributionId: id, member: seller, quantity: 10 * unit, price: 495, feePerShare: '0.35' };
        const accepted = { type: 'distribution.accept', distributionId: id, operator: 'sato' };
        return [
          ...at('16:00', { type: 'distribution.file', ...terms }, accepted),
          ...at('next', { type: 'distribution.bid', distributionId: id, member: buyer, ...bid }),
        ];
      }
      default:
        return at('10:40', ...sides('negotiated.place', { price, settlement: how }));
    }
  }

  function play(days, clearer) {
    const market = new TestMarket({ listing: false, restarts: false, partitions: 3 });
    for (const product of PRODUCTS) market.must({ type: 'instrument.list', ...product });
    market.must(arrange('D', clearer, THURSDAY));
    const dates = [MONDAY, TUESDAY, WEDNESDAY, THURSDAY, '2026-12-25'];
    for (const [index, { steps, closesNext }] of days.entries()) {
      const [date, next] = dates.slice(index);
      const commands = steps.flatMap((each, number) => commandsOf(each, `${index}.${number}`, date));
      if (closesNext === 0) commands.push({ time: '20:00', type: 'calendar.close', symbol: undefined, date: next });
      for (const { time, ...command } of commands.sort((one, other) => one.time.localeCompare(other.time))) {
        market.at(time === 'next' ? `${next} 08:30` : `${date} ${time}`);
        market.send(command);
      }
    }
    market.at('2027-01-06 18:00');
    return market;
  }

  /** Sums of `[key, quantity, cash]`, without those that are zero. */
  function sums(entries) {
    const all = new Map();
    for (const [key, quantity, cash] of entries) {
      const [quantityBefore, cashBefore] = all.get(key) ?? [0, 0n];
      all.set(key, [quantityBefore + quantity, cashBefore + cash]);
    }
    return new Map(
      [...all].filter(([, [quantity, cash]]) => quantity !== 0 || cash !== 0n).map(([key, sum]) => [key, sum.join()]),
    );
  }

  const keyOf = ({ settlementDate, symbol }, member) => `${settlementDate} ${symbol} ${member}`;
  const latest = (events) => [...new Map(events.map((event) => [keyOf(event, event.member), event])).values()];
  const entriesOf = (events, key) => events.map((event) => [key(event), event.quantity, toAmount(event.cash)]);

  /** Each instruction and payment as it would have been, had the last calendar been known from the start. */
  function recounted(events, reference) {
    return events.map((event) => {
      if (!/^settlement\.(instructed|revoked|payment-instructed)$/.test(event.type)) return event;
      const settlementDate = settlementDueOn(reference, {
        method: 'distribution',
        tradeDate: event.at.slice(0, 10),
        ...event,
      });
      if (event.accruedInterest === undefined) return { ...event, settlementDate };
      const { listing } = reference.instruments.get(event.symbol);
      const more =
        accruedInterest(reference.calendar, listing, event.quantity, settlementDate) - toAmount(event.accruedInterest);
      return { ...event, settlementDate, amount: formatAmount(toAmount(event.amount) + more) };
    });
  }

  /** What the instructions and payments add up to, worked out apart from the machine. */
  function owed(events, key) {
    const flows = events.flatMap((event) => {
      if (event.type === 'settlement.payment-instructed') return [[event, event.payer, event.payee, 0]];
      if (event.type === 'settlement.instructed')
        return [[event, event.buyer.member, event.seller.member, event.quantity]];
      return event.type === 'settlement.revoked'
        ? [[event, event.seller.member, event.buyer.member, event.quantity]]
        : [];
    });
    return sums(
      flows.flatMap(([event, payer, payee, quantity]) => [
        [key(event, payer), quantity, -toAmount(event.amount)],
        [key(event, payee), -quantity, toAmount(event.amount)],
      ]),
    );
  }

  it('cash and securities net to zero on every settlement date', () => {
    const seen = new Set();
    const property = fc.property(fc.array(day, { minLength: 4, maxLength: 4 }), member, (days, clearer) => {
      const market = play(days, clearer);
      const events = recounted(market.events, runnerOf(market, 'reference-data').reference);
      const [nets, lines] = [latest(only('netted', events)), latest(only('due', events))];
      for (const figures of [nets, lines])
        expect(sums(entriesOf(figures, (each) => keyOf(each, '')))).toEqual(new Map());
      const byMember = (figures) => sums(entriesOf(figures, (each) => keyOf(each, each.member)));
      expect(byMember(nets)).toEqual(owed(events, keyOf));

      const finalKey = (event, member) =>
        keyOf(event, member === 'D' && event.settlementDate >= THURSDAY ? clearer : member);
      expect(byMember(lines)).toEqual(owed(events, finalKey));
      const closed = events.filter(({ type }) => type === 'calendar.closed').map(({ date }) => date);
      expect([...byMember(lines).keys()].filter((key) => closed.includes(key.slice(0, 10)))).toEqual([]);
      for (const { type } of events) seen.add(type);
      for (const { symbol, method } of only('instructed', events)) seen.add(symbol).add(method);
    });
    fc.assert(property, { seed: 64, numRuns: 20, endOnFailure: true });
    const methods = ['auction', 'negotiated', 'closing-price', 'buyback', 'distribution', 'correction'];
    const types = ['settlement.revoked', 'settlement.moved', 'settlement.revalued', 'settlement.payment-instructed'];
    expect([...seen]).toEqual(expect.arrayContaining([...PRODUCTS.map(({ symbol }) => symbol), ...methods, ...types]));
  });
});
