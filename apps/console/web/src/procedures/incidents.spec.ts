import { incidentsOf, stageOf } from './incidents';

const order = { symbol: '1001', member: 'E', orderId: '1' };
const flag = (at) => ({ ...order, at });
const published = (at, enteredAt = '1') => ({ ...order, at, enteredAt });
const opened = (openedAt, status, about = order) => ({ ...about, applicationId: openedAt, openedAt, status });
const stages = (...lists) => incidentsOf(...lists).map(stageOf);

it('follows an order from its flag to its case', () => {
  expect(stages([flag('1')], [], [])).toEqual(['flagged']);
  expect(stages([flag('1')], [published('2')], [])).toEqual(['published']);
  expect(stages([flag('1')], [published('2')], [opened('4', 'pending'), opened('3', 'declined')])).toEqual(['pending']);
});

it("does not take yesterday's case for that of today's order with the same id", () => {
  expect(stages([flag('3'), flag('1')], [], [opened('2', 'approved')])).toEqual(['flagged', 'approved']);
});

it("puts a case with the day's order that it names", () => {
  const late = { ...opened('4', 'pending'), orderDate: '1' };
  expect(stages([flag('3'), flag('1')], [], [late])).toEqual(['flagged', 'pending']);
});

it('hides no open case', () => {
  const lost = { symbol: '1001' };
  const cases = [
    opened('1', 'pending'),
    opened('2', 'pending'),
    opened('3', 'pending', lost),
    opened('4', 'pending', lost),
  ];
  expect(new Set(incidentsOf([], [], cases).map(({ id }) => id)).size).toBe(4);
});
