import { emptyReference } from '@tachiai/rulebook';
import { TotalRow } from '../projection/rows';
import { readDailyReport } from './daily-report';
import { reportCsv } from './report-csv';

it('keeps volumes exact beyond 2^53', async () => {
  const total = (symbol, method, volume) => ({ symbol, method, tradeCount: 1, volume, value: '1' });
  const rows = [
    total('1001', 'negotiated', '9007199254740991'),
    total('1001', 'auction', '2'),
    total('1002', 'negotiated', '9007199254740994'),
  ];
  const tables = { findBy: async (entity) => (entity === TotalRow ? rows : []) };
  const report = await readDailyReport({ transaction: (_, read) => read(tables) }, emptyReference(), '2026-12-21');
  expect(report.issues.map(({ exactVolume }) => exactVolume)).toEqual(['9007199254740993', '9007199254740994']);
  expect(report.totals.map(({ volume, exactVolume }) => exactVolume ?? volume)).toEqual([2, '18014398509481985']);
  expect(reportCsv(report, 'en')).toContain(',9007199254740993,');
});
