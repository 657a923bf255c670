import { addDays } from '@tachiai/contracts';
import { idsOf, order, TestMarket } from '@tachiai/testing';
import fc from 'fast-check';

const [MONDAY, TUESDAY, WEDNESDAY, THURSDAY] = ['2026-12-21', '2026-12-22', '2026-12-23', '2026-12-24'];
const close = (date) => ({ type: 'calendar.close', date, symbol: undefined });
const hours = (date, sessions) => ({
  type: 'hours.change',
  date,
  market: 'equity',
  hours: sessions,
  symbol: undefined,
});
const action = (recordDate, terms) => ({ type: 'corporate-action.schedule', recordDate, ...terms });
const MORNING = { ordersFrom: '08:00', open: '09:00', close: '11:30' };
const SPLIT = { ratio: { from: 1, to: 2 } };

describe('an ex-date', () => {
  it('is applied exactly once, however days are closed and opened around it', () => {
    const change = fc.record({
      hour: fc.integer({ min: 0, max: 24 * 6 }),
      day: fc.integer({ min: 0, max: 8 }),
      closes: fc.boolean(),
    });
    const property = fc.property(
      fc.integer({ min: 2, max: 7 }),
      fc.array(change, { maxLength: 6 }),
      (recordDay, changes) => {
        const market = new TestMarket({ listing: { basePrice: 1_000 }, restarts: false, members: [] });
        market.must(action(addDays(MONDAY, recordDay), SPLIT));
        for (const { hour, day, closes } of changes.sort((one, other) => one.hour - other.hour)) {
          market.at(`${addDays(MONDAY, Math.floor((hour + 7) / 24))} ${String((hour + 7) % 24).padStart(2, '0')}:30`);
          market.send({
            type: closes ? 'calendar.close' : 'calendar.open',
            date: addDays(MONDAY, day),
            symbol: undefined,
          });
        }
        market.at('2027-01-05 08:00');
        expect(market.last('day.opened').basePrice).toBe('500');
        expect(market.all('day.opened').flatMap(({ goingEx }) => goingEx)).toHaveLength(1);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('was lost at revision 0, and a log of that revision still says so', () => {
    const market = new TestMarket({ listing: { basePrice: 1_000 }, revision: 0 });
    market.must(action(THURSDAY, SPLIT));
    market.at(`${TUESDAY} 17:00`);
    market.must(close(WEDNESDAY));
    market.at(`${THURSDAY} 08:00`);
    expect(market.last('day.opened').basePrice).toBe('1000');
  });

  it('is applied before the next one, when the day between had no sessions', () => {
    const market = new TestMarket({ listing: { basePrice: 1_000 } });
    for (const command of [action(WEDNESDAY, SPLIT), action(THURSDAY, { dividend: 20 }), hours(TUESDAY, {})])
      market.must(command);
    market.at(`${WEDNESDAY} 08:00`);
    expect(market.last('day.opened').basePrice).toBe('480');
  });
});

describe('a set base price, when the calendar moves an ex-date (BR 16(1))', () => {
  const FRIDAY = '2026-12-25';
  const set = (date, basePrice) => ({ type: 'base-price.set', date, basePrice });
  const openSaturday = { type: 'calendar.open', date: '2026-12-26', symbol: undefined };

  it.each([
    [
      'follows its ex-date to a later day',
      [action('2026-12-28', SPLIT), set(FRIDAY, 490), openSaturday],
      { 24: '1000', 25: '1000', 26: '490', 28: '490' },
    ],
    [
      'does so if it was set before the action was scheduled',
      [set(FRIDAY, 490), action('2026-12-28', SPLIT), openSaturday],
      { 25: '1000', 26: '490', 28: '490' },
    ],
    [
      'gives way to a price that is set for the new ex-date',
      [action(THURSDAY, SPLIT), set(WEDNESDAY, 480), close(WEDNESDAY), set(TUESDAY, 470)],
      { 22: '470', 24: '470' },
    ],
    [
      'is adjusted for an ex-date that moves onto its day',
      [action(FRIDAY, SPLIT), set(WEDNESDAY, 990), close(THURSDAY)],
      { 22: '1000', 23: '495', 25: '495' },
    ],
    [
      'is adjusted for an ex-date that moves to before its day',
      [action(FRIDAY, SPLIT), set(WEDNESDAY, 990), close(THURSDAY), close(WEDNESDAY)],
      { 22: '500', 25: '495' },
    ],
    [
      'is not adjusted for an ex-date that had already moved when it was set',
      [action(FRIDAY, SPLIT), close(THURSDAY), set(WEDNESDAY, 490)],
      { 23: '490', 25: '490' },
    ],
  ])('%s', (_, commands, expected) => {
    const market = new TestMarket({ listing: { basePrice: 1_000 } });
    for (const command of commands) market.must(command);
    market.at('2026-12-28 08:00');
    const prices = market.all('day.opened').map(({ date, basePrice }) => [date.slice(8), basePrice]);
    expect(Object.fromEntries(prices)).toMatchObject(expected);
  });

  it('follows its ex-date to an earlier day, and does not override the close there', () => {
    const market = new TestMarket({ listing: { basePrice: 1_000 } });
    for (const command of [action(THURSDAY, SPLIT), set(WEDNESDAY, 480), close(WEDNESDAY)]) market.must(command);
    market.at(`${TUESDAY} 08:00`);
    market.open(485);
    market.at(`${THURSDAY} 08:00`);
    expect(market.all('day.opened').map(({ basePrice }) => basePrice)).toEqual(['1000', '480', '485']);
  });
});

describe('a day that is closed later', () => {
  it('passes its set base price on, with the action that the price took in', () => {
    const market = new TestMarket({ listing: { basePrice: 1_000 } });
    market.must(action(WEDNESDAY, SPLIT));
    market.must({ type: 'base-price.set', date: TUESDAY, basePrice: 600, untilFirstPrice: true });
    market.at('17:00');
    market.must(close(TUESDAY));
    market.at(`${WEDNESDAY} 08:00`);
    expect(market.last('day.opened')).toMatchObject({ basePrice: '600', awaitsFirstPrice: true });
  });

  it('keeps a set price after an upgrade, though revision 0 lost the action that it took in', () => {
    const market = new TestMarket({ listing: { basePrice: 1_000 }, revision: 0 });
    market.must(action(WEDNESDAY, SPLIT));
    market.must({ type: 'base-price.set', date: TUESDAY, basePrice: 600 });
    market.at('17:00');
    market.must(close(WEDNESDAY));
    market.must({ type: 'rules.activate', revision: 1, symbol: undefined });
    market.at(`${TUESDAY} 08:00`);
    expect(market.last('day.opened')).toMatchObject({ basePrice: '600', goingEx: [] });
  });

  it('does not count towards the short-sale rule', () => {
    const market = new TestMarket({ listing: { basePrice: 50 } }).open(45);
    market.at('17:00');
    market.must(close(TUESDAY));
    expect(market.last('short-sale.restricted').through).toBe(WEDNESDAY);
    market.at(`${WEDNESDAY} 08:10`);
    expect(market.refused(order('A/1', 'sell', 100, 44, { shortSale: 'restricted' })).code).toBe(
      'short-sale-at-base-price',
    );
  });

  it('puts off the publication of a trade of 5 billion yen, which dollars are converted to', () => {
    const market = new TestMarket({ listing: null });
    market.must({
      type: 'exchange-rate.set',
      currency: 'USD',
      date: '2026-12-18',
      selling: 151,
      buying: 149,
      symbol: undefined,
    });
    market.must({
      type: 'instrument.list',
      kind: 'stock',
      unit: 100,
      basePrice: 500,
      listedQuantity: 1e7,
      foreign: 'dual',
      currency: 'USD',
    });
    market.must({ type: 'member.limit', member: 'C', maxValue: 1_000_000, symbol: undefined });
    market.at('10:00');
    expect(market.refused(order('C/1', 'buy', 100, 500)).values).toEqual({ value: '7500000', maxValue: '1000000' });
    const terms = {
      type: 'negotiated.place',
      orderId: 'n',
      quantity: 100_000,
      price: 500,
      capacity: 'agency',
      settlement: 'regular',
    };
    market.must({ ...terms, member: 'A', side: 'buy', counterparty: 'B' });
    market.must({ ...terms, member: 'B', side: 'sell', counterparty: 'A' });
    market.must(close(TUESDAY));
    market.at(`${THURSDAY} 08:00`);
    expect(market.all('trade.published').map(({ at }) => at)).toEqual([`${WEDNESDAY}T16:30:00.000+09:00`]);
  });
});

describe('a suspension (BR 4)', () => {
  it('stops a running session without a closing auction', () => {
    const market = new TestMarket().open(500, '12:30');
    market.buy('A/1', 100, undefined, { condition: 'on-close' });
    market.sell('B/1', 100, 518);
    market.must(hours(MONDAY, { morning: MORNING }));
    expect(market.last('day.closed')).toMatchObject({ finalPrice: '500', volume: 100 });
  });

  it('of a whole day can be undone until that day has opened, and not afterwards', () => {
    const market = new TestMarket();
    market.must(hours(MONDAY, {}));
    market.at('08:30');
    market.must(hours(MONDAY, { morning: MORNING }));
    market.must(hours(MONDAY, {}));
    expect(market.refused(hours(MONDAY, { morning: MORNING })).code).toBe('day-ended-by-suspension');
  });
});

it('expires the own-account buys that a restriction from today forbids (BR 56)', () => {
  const market = new TestMarket();
  market.at('08:10');
  market.buy('B/own', 100, 500, { capacity: 'principal' });
  market.buy('B/exempt', 100, 500, { capacity: 'principal', exemption: 1 });
  market.buy('B/customer', 100, 500);
  market.must({
    type: 'buying.restrict',
    restrictionId: 't',
    ground: 'tender-offer',
    from: MONDAY,
    through: THURSDAY,
    members: ['B'],
  });
  expect(market.all('order.expired')).toMatchObject([idsOf('B/own')]);
});

it("checks a cross's short sale, keeps its margin flags, and flags it for size (BR 14(1), ER 15)", () => {
  const market = new TestMarket({ listing: { listedQuantity: 2_000 } }).open();
  const cross = { type: 'cross.place', ...idsOf('A/x'), quantity: 300, buyCapacity: 'agency', sellCapacity: 'agency' };
  expect(market.refused({ ...cross, price: 450, shortSale: 'restricted' }).reason).toBe('short-sale-price');
  market.must({ ...cross, price: 500, buyMargin: 'open' });
  expect(market.last('trade.executed').buyer.margin).toBe('open');
  expect(market.last('order.flagged')).toMatchObject({ ...idsOf('A/x'), executedQuantity: 300 });
});
