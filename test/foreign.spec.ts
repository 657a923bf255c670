import { toPrice } from '@tachiai/contracts';
import { reviewedUnit, unitReviewPeriod } from '@tachiai/rulebook';
import { order, STOCK, TestMarket } from '@tachiai/testing';

const rates = (date) => ({
  type: 'exchange-rate.set',
  symbol: undefined,
  currency: 'USD',
  date,
  selling: '151.26',
  buying: '149.25',
});
const listing = {
  type: 'instrument.list',
  ...STOCK,
  unit: 1,
  basePrice: '33.33',
  tick: '0.01',
  foreign: 'dual',
  currency: 'USD',
};

it("settles in yen at the mean of the previous day's rates, and trades only with them (ER 13-2)", () => {
  const market = new TestMarket({ listing: null });
  expect(market.refused(listing).rule).toBe('ER 13-2');
  market.must(rates('2026-12-18'));
  market.must(listing);
  market.open(33.33, '09:00', 7);
  expect(market.last('settlement.instructed')).toMatchObject({ price: '33.33', amount: '35055' });
  market.at('2026-12-22 08:30');
  expect(market.refused(order('A/1', 'buy', 1, 33))).toMatchObject({ reason: 'market-closed', rule: 'ER 13-2' });
  expect(market.refused(rates('2026-12-21')).reason).toBe('outside-window');
});

describe('an amount for an issue in dollars is in yen (ER 13-2)', () => {
  function listed(terms) {
    const market = new TestMarket({ listing: null, restarts: false });
    market.must({ ...rates('2026-12-18'), selling: 151, buying: 149 });
    market.must({ ...listing, tick: undefined, basePrice: 1_230, ...terms });
    return market;
  }

  it("for an option's premium", () => {
    const market = listed({ unit: 100 });
    market.must({
      type: 'option-class.list',
      firstSection: true,
      tradableUnits: 1e5,
      monthlyVolumeUnits: 4_166,
      annualVolume: 5e6,
    });
    market.at('09:10');
    market.sell('X/1', 1, 40, { symbol: '1001-202701-C-1200' });
    market.buy('Y/1', 1, 40, { symbol: '1001-202701-C-1200' });
    expect(market.last('settlement.instructed').amount).toBe('600000');
  });

  it("for an ETF's margin adjustment", () => {
    const market = listed({ kind: 'etf' });
    market.must({ type: 'corporate-action.schedule', recordDate: '2026-12-25', dividend: 10 });
    market.at('09:10');
    market.sell('X/1', 1_000, 1_230);
    market.buy('Y/1', 1_000, 1_230, { margin: 'open' });
    market.at('2026-12-25 18:00');
    expect(market.last('settlement.margin-adjusted').amount).toBe('1270275');
  });
});

it('lists a foreign fund in the unit that its price calls for (ER 11(1))', () => {
  const market = new TestMarket({ listing: null });
  const fund = { type: 'instrument.list', ...STOCK, kind: 'etf', foreign: 'sole', basePrice: 4_995 };
  expect(market.refused({ ...fund, unit: 1 })).toMatchObject({ reason: 'invalid', rule: 'ER 11(1)' });
  market.must({ ...fund, unit: 10 });
});

it.each([
  ['202905', 10, 5_000, 1],
  ['202908', 10, 5_000, 10],
  ['202902', 1, 999, 10],
  ['202905', 1, 999, 1],
  ['202811', 10, 5_000, 10],
])('in %s, a unit of %s at an average of %s becomes %s (ER 11(2)-(4))', (month, unit, average, reviewed) => {
  const fund = { listing: { at: '2026-12-21T07:00' }, changes: [] };
  expect(reviewedUnit(fund as never, unit, toPrice(average), month)).toBe(reviewed);
});

it('averages over the years of ER 11(4)', () => {
  expect(['202902', '202908', '202911', '202903'].map((month) => unitReviewPeriod(month)?.from)).toEqual([
    '2027-10-01',
    '2028-04-01',
    '2028-10-01',
    undefined,
  ]);
});
