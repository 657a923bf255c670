import {
  checkCommand,
  dateOf,
  formatInstant,
  NEWEST_REVISION,
  parseInstant,
  startOf,
  timeOn,
} from '@tachiai/contracts';
import { rehearsal } from '@tachiai/import/rehearsal';
import type { Fault } from '@tachiai/import/report';
import { emptyReference } from '@tachiai/rulebook';
import type { OrderValues } from './order-columns';
import { impliedIssue, type OrderRow } from './order-issues';
import type { Step } from './scenario';

/** Fixed, so that the same file always gives the same bytes. The date is an ordinary Monday. */
const ASSUMED = { date: '2026-12-21', symbol: '0000', member: 'A', capacity: 'agency' } as const;
const MAX_ISSUES_TOLD = 20;

interface Order extends OrderRow, Step {}

export interface OrderDay {
  readonly steps: Step[];
  readonly faults: Fault[];
  readonly assumptions: string[];
}

/** Makes a scenario of orders alone: it admits their members, lists their issues, and runs to the end of the day. */
export function dayOfOrders(rows: readonly OrderRow[], defaults: OrderValues): OrderDay {
  const day: OrderDay = { steps: [], faults: [], assumptions: [] };
  const orders = ordersOf(rows, defaults, day);
  const late = orders.find(({ timeMs }, index) => timeMs < (orders[index - 1]?.timeMs ?? timeMs));
  if (late) day.assumptions.push(`The rows were put in time order: row ${late.row} is earlier than the one before it.`);
  orders.sort((one, other) => one.timeMs - other.timeMs);
  const [first, last] = [orders[0], orders.at(-1)];
  if (!first || !last) return day;

  const startMs = startOf(dateOf(first.timeMs));
  const members = [...new Set(orders.map(({ values }) => values.member))];
  day.assumptions.push(`Every member in the file is admitted: ${members.length}.`);
  const setup = [...members.map((member) => ({ type: 'member.admit', member })), ...listings(orders, defaults, day)];
  const endMs = Math.max(last.timeMs, timeOn(dateOf(last.timeMs), '23:59'));
  const steps = [
    ...setup.map((command) => stepAt(startMs, command)),
    ...orders,
    stepAt(endMs, { type: 'clock.advance' }),
  ];
  return { ...day, steps };
}

function ordersOf(rows: readonly OrderRow[], defaults: OrderValues, { faults, assumptions }: OrderDay): Order[] {
  const dated = rows.map(({ row, values }) => {
    return { row, values: { ...values, date: values.time?.date ?? values.date ?? defaults.date } };
  });
  // A cell is assumed only if its whole column is empty. A gap among other values is a mistake.
  const isLeftOut = (field: keyof OrderValues): boolean => dated.every(({ values }) => values[field] === undefined);
  const assumed = Object.entries(ASSUMED).filter(([field]) => isLeftOut(field as keyof OrderValues));
  for (const [field, value] of assumed) assumptions.push(`No row has a ${field}, so it is ${value} for every order.`);
  const isUnnumbered = isLeftOut('orderId');
  if (isUnnumbered) assumptions.push('No row has an order id, so the orders are numbered from 1.');

  const filling = Object.fromEntries(assumed);
  return dated.flatMap(({ row, values: own }, index) => {
    const values: OrderValues = { ...own, ...filling };
    if (isUnnumbered && (values.action ?? 'place') === 'place') values.orderId = String(index + 1);
    const step = stepOf(values);
    if (typeof step !== 'string') return { row, values, ...step };
    faults.push({ row, message: step });
    return [];
  });
}

function stepOf(values: OrderValues): Step | string {
  const { time, date, action = 'place', orderType, price } = values;
  if (!time) return 'time: is required.';
  if (!date) return 'date: is required, since other rows have one.';
  if (action === 'place' && orderType === 'limit' && price === undefined)
    return 'price: is required for a limit order.';
  if (orderType === 'market' && price !== undefined && price !== '0') return 'price: a market order has none.';
  if (orderType !== 'market' && price === '0' && action !== 'cancel')
    return 'price: is 0. For a market order, leave it empty or write market.';
  const step = stepAt(parseInstant(`${date}T${time.time}`), commandOf(values));
  return checkCommand(step.command)?.message ?? step;
}

function commandOf(values: OrderValues): object {
  const { action, symbol, member, orderId, side, quantity, capacity, customer } = values;
  const order = { symbol, member, orderId };
  const price = values.orderType === 'market' ? undefined : values.price;
  if (action === 'cancel') return { type: 'order.cancel', ...order };
  if (action === 'amend') return { type: 'order.amend', ...order, quantity, price };
  const [condition, shortSale] = [values.condition, values.shortSale].map((word) =>
    word === 'none' ? undefined : word,
  );
  return { type: 'order.place', ...order, side, quantity, price, capacity, condition, customer, shortSale };
}

function listings(orders: readonly Order[], defaults: OrderValues, { faults, assumptions }: OrderDay): object[] {
  const bySymbol = new Map<string, Order[]>();
  for (const order of orders) {
    const symbol = order.values.symbol as string;
    (bySymbol.get(symbol) ?? bySymbol.set(symbol, []).get(symbol))?.push(order);
  }
  const answerTo = rehearsal(emptyReference(), (orders[0] as Order).timeMs);
  answerTo({ type: 'rules.activate', revision: NEWEST_REVISION });
  const told: string[] = [];
  const commands = [...bySymbol].map(([symbol, own]) => {
    const issue = impliedIssue(symbol, own, defaults);
    const answer = answerTo(issue.command);
    faults.push(...issue.faults);
    if (answer.type === 'command.rejected') {
      const why = issue.command.basePrice ? answer.message : 'No order has a price, so give --base-price.';
      faults.push({ row: (own[0] as Order).row, message: `${symbol} cannot be listed. ${why}`, rule: answer.rule });
    }
    if (issue.assumed.length > 0) told.push(`${symbol}: ${issue.assumed.join(', ')}.`);
    return issue.command;
  });
  assumptions.push(...told.slice(0, MAX_ISSUES_TOLD));
  if (told.length > MAX_ISSUES_TOLD) assumptions.push(`Likewise for ${told.length - MAX_ISSUES_TOLD} more issues.`);
  return commands;
}

function stepAt(timeMs: number, command: object): Step {
  return { timeMs, command: { at: formatInstant(timeMs), ...command } };
}
