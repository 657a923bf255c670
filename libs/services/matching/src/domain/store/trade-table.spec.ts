import { TradeTable } from './trade-table';

it('writes a trade id the same in whatever order the numbers are asked for', () => {
  const numbers = [1, 999, 1_000, 1_001, 1_010, 12_345_000, 7, 1_999, 2_000, 1_100];
  const table = new TradeTable('1001', '2026-12-21', 1);
  expect(numbers.map((number) => table.idOf(number))).toEqual(numbers.map((number) => `1001:2026-12-21:${number}`));
});
