import { z } from 'zod';
import { CalendarDate, Count, Decimal, Id, Quantity, Side, SummedQuantity, Text } from '../fields';
import { command, event } from '../message';
import { Method, Trade } from './matching';

const exactQuantity = Decimal.optional().describe('Only beyond 2^53, where `quantity` is rounded.');
const dueDate = CalendarDate.optional().describe('Only if the calendar has moved it from `settlementDate`.');

export const Instruction = Trade.extend({
  amount: Decimal.describe('What the buyer pays, with any interest.'),
  accruedInterest: Decimal.optional(),
  dueDate,
});

export const Obligation = z.object({
  symbol: Id,
  member: Id,
  settlementDate: CalendarDate,
  quantity: SummedQuantity.describe('Positive is to receive.'),
  exactQuantity,
  cash: Decimal.describe('Positive is to receive.'),
});

const Version = z.int().min(1);

/** What one clearing member is to settle in one issue, for itself and the members that it clears for. */
export const SettlementLine = Obligation.extend({
  version: Version,
  sinceVersion: Version.describe('The first version that had these figures.'),
});

/** The control totals of one partition's set for one date. */
export const SettlementSet = z.object({
  settlementDate: CalendarDate,
  partition: Count,
  version: Version,
  lineCount: Count,
  totalQuantity: Decimal.describe('The sum of the quantities to receive, which equals that of those to deliver.'),
  totalCash: Decimal.describe('The sum of the cash to receive, which equals that of the cash to pay.'),
});

export const Arrangement = z.object({
  member: Id,
  clearingMember: Id.describe('The member itself, to clear its own trades again.'),
  from: CalendarDate.describe('The first settlement date.'),
});

export const MarginAdjustment = z.object({
  symbol: Id,
  recordDate: CalendarDate,
  member: Id,
  customer: Id.optional(),
  side: Side.describe('The side that opened the position.'),
  quantity: z.int().min(1),
  amount: Decimal.describe('Positive is for the member to pay its customer, negative to collect.'),
});

const arrangement = { ...Arrangement.shape, operator: Id };
const report = {
  symbol: Id,
  member: Id.describe('The clearing member.'),
  settlementDate: CalendarDate,
  version: Version.describe('Of the set that clearing worked from.'),
  operator: Id.describe("The clearing system's name."),
};
const Unpaid = z
  .string()
  .max(32)
  .regex(/^\d+(\.\d{1,4})?$/, 'must be a decimal string, with at most four decimal places');

export const commands = [
  command('clearing.arrange', "Has another member clear a member's trades (BR 64).", arrangement),
  command('settlement.confirm', 'Reports that a line of a final set has settled in full.', report),
  command('settlement.fail', 'Reports what is outstanding of a line. With neither figure, all of it is.', {
    ...report,
    quantity: Quantity.optional(),
    cash: Unpaid.optional(),
    notice: Text.optional(),
  }),
] as const;

export const events = [
  event('settlement.instructed', 'A trade is to be settled.', Instruction.shape),
  event('settlement.revoked', 'An instruction is withdrawn, because its trade is void (BR 13(3)).', Instruction.shape),
  event('settlement.payment-instructed', 'Cash is to be paid apart from any trade.', {
    symbol: Id,
    paymentId: z.string(),
    ground: z.enum(['distribution-fee', 'exercise']),
    payer: Id,
    payee: Id,
    amount: Decimal,
    settlementDate: CalendarDate,
    dueDate,
    reverses: z
      .string()
      .optional()
      .describe('The payment that this offsets, as far as its trades are void (BR 13(3)).'),
  }),
  event(
    'settlement.netted',
    "A member's net obligation in one issue for one date. It replaces any earlier one.",
    Obligation.shape,
  ),
  event('settlement.rescheduled', "A date with an issue's instructions was closed, or opened again.", {
    symbol: Id,
    settlementDate: CalendarDate.describe('As the instructions give it.'),
    dueDate: CalendarDate.describe('The first business day from then.'),
  }),
  event('settlement.moved', "The calendar has moved some of an issue's instructions and payments to another day.", {
    symbol: Id,
    tradeDate: CalendarDate,
    originalTradeDate: CalendarDate.optional(),
    methods: z.array(Method),
    settlementDate: CalendarDate.describe(
      'As the instructions give it. With the fields above, it says which they are.',
    ),
    from: CalendarDate.describe('The date in whose nets they were.'),
    dueDate: CalendarDate,
    nets: z.array(z.object({ member: Id, quantity: Decimal, cash: Decimal })).describe('What they add up to.'),
  }),
  event('settlement.revalued', "The calendar has changed an instruction's accrued interest (BR 26).", {
    symbol: Id,
    tradeId: z.string(),
    payer: Id,
    payee: Id,
    change: Decimal.describe('How much more the buyer pays. It may be negative.'),
    accruedInterest: Decimal,
    dueDate: CalendarDate,
  }),
  event(
    'settlement.due',
    'One line of a final set. It counts once its `settlement.finalised` follows.',
    SettlementLine.shape,
  ),
  event(
    'settlement.finalised',
    "Ends one partition's final set for a date. It supersedes any lower version.",
    SettlementSet.shape,
  ),
  event('settlement.confirmed', 'A line has settled.', report),
  event('settlement.failed', 'This much of a line is outstanding. It replaces any earlier one.', {
    ...report,
    quantity: SummedQuantity,
    exactQuantity,
    cash: Decimal,
    notice: Text.optional(),
  }),
  event(
    'settlement.margin-adjusted',
    "An ETF's distribution, less tax, is due on a customer's margin position.",
    MarginAdjustment.shape,
  ),
  event('clearing.arranged', "A member's trades are cleared by this member from a date.", arrangement),
] as const;
