import { TestMarket } from '@tachiai/testing';

// Corrections plays a service that revision 1 adds.
jest.mock('../libs/contracts/src/revisions/added-services', () => ({ ADDED_SERVICES: { corrections: 'own-words' } }));

const runnersOf = ({ simulation }, name) =>
  simulation.shards.filter(({ service }) => service === name).map(({ runner }) => runner);
const TABLES = [
  'activations',
  'members',
  'series',
  'safeguards',
  'rates',
  'calendar',
  'hours',
  'settings',
  'instruments',
];
const tablesOf = ({ reference }) => Object.fromEntries(TABLES.map((name) => [name, reference[name]]));
const withoutTimes = (series) => new Map([...series].map(([symbol, { at: _at, ...terms }]) => [symbol, terms]));

it('sends a new service nothing until its revision is activated, and then all the reference data so far', () => {
  const market = new TestMarket({ revision: 0, partitions: 2 });
  market.must({
    type: 'instrument.list',
    symbol: '1002',
    kind: 'stock',
    unit: 100,
    basePrice: 900,
    listedQuantity: 1e6,
  });
  market.must({ type: 'option-class.list', annualVolume: 5e6, firstSection: true, tradableUnits: 500_000 });
  market.must({ type: 'corporate-action.schedule', recordDate: '2026-12-28', dividend: 5 });
  market.must({ type: 'calendar.close', date: '2026-12-25', symbol: undefined });
  market.must({ type: 'settings.change', from: '2026-12-22', values: { resumptionMinutes: 5 }, symbol: undefined });
  market.open();
  expect(runnersOf(market, 'corrections').map(({ offset }) => offset)).toEqual([0, 0]);

  market.must({ type: 'rules.activate', revision: 1, symbol: undefined });
  market.must({ type: 'member.admit', member: 'LATE', symbol: undefined });
  market.at('2026-12-22 10:00');
  const [added, old] = ['corrections', 'cancellation'].map((service) =>
    runnersOf(market, service)
      .map(tablesOf)
      .map((tables) => ({ ...tables, series: withoutTimes(tables.series) })),
  );
  expect(added).toEqual(old);
  expect(added.reduce((count, { series }) => count + series.size, 0)).toBeGreaterThan(0);

  const terms = { member: 'LATE', customer: 'c', side: 'buy', quantity: 100, price: 500, reason: 'Keyed wrongly.' };
  market.must({ type: 'correction.apply', applicationId: 'c1', intendedTradeDate: '2026-12-22', ...terms });
  market.must({ type: 'correction.approve', applicationId: 'c1', operator: 'op1' });
  expect(market.last('trade.executed').method).toBe('correction');
});
