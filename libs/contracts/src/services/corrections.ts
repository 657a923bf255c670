import { z } from 'zod';
import { CalendarDate, Decimal, Id, Party, PositiveDecimal, Quantity, Side, Text } from '../fields';
import { command, event } from '../message';
import { TradeAgreed } from './agreement';
import { OrderMarket } from './inquiry';

const application = { symbol: Id, applicationId: Id };
const step = { ...application, operator: Id };
const decline = { ...step, notice: Text.optional() };

const correction = {
  ...application,
  member: Id,
  customer: Id,
  side: Side.describe("The customer's."),
  quantity: Quantity,
  intendedTradeDate: CalendarDate,
  reason: Text,
  margin: Party.shape.margin.describe("As on the customer's order."),
};

const restoration = {
  ...application,
  member: Id,
  orderId: Id.describe('The order whose trades were voided.'),
  quantity: Quantity,
  ground: z.enum(['chain-trade', 'margin-repayment']),
  discretionary: z.boolean().optional(),
  orderDate: CalendarDate.optional().describe('The day of the order, as ids are used again.'),
  market: OrderMarket.optional().describe('Where the order was placed.'),
  side: Side.optional().describe("For a cross. Without it, the buyer's side is restored first, and then the seller's."),
  filing: z.boolean().optional().describe("Whether the id is a buyback's or a distribution's, and not an order's."),
};

export const commands = [
  command('correction.apply', 'Applies to trade against a customer whose order was mishandled (BR 31).', {
    ...correction,
    price: PositiveDecimal,
  }),
  command('correction.approve', 'Approves an error correction, which then trades.', step),
  command('correction.decline', 'Declines an error correction.', decline),
  command('restoration.apply', "Applies to repeat a customer's voided trades (BR 31-2).", restoration),
  command('restoration.approve', 'Approves a restoration, which then trades.', step),
  command('restoration.decline', 'Declines a restoration.', decline),
] as const;

export const events = [
  event('correction.applied', 'An error correction awaits approval.', {
    ...correction,
    price: Decimal,
    settlementDate: CalendarDate,
  }),
  event('correction.rescheduled', 'The calendar has moved the settlement date of a correction that awaits approval.', {
    ...application,
    member: Id,
    settlementDate: CalendarDate,
  }),
  event('correction.approved', 'An error correction was approved.', step),
  event('correction.declined', 'An error correction was declined.', decline),
  event('restoration.applied', 'A restoration awaits approval.', {
    ...restoration,
    customer: Id.optional(),
    cancellationId: Id.describe('The `applicationId` of the cancellation that voided the trades.'),
    laterCancellationIds: z.array(Id).optional().describe('If other cancellations voided some of them.'),
  }),
  event('restoration.approved', 'A restoration was approved.', step),
  event('restoration.declined', 'A restoration was declined.', decline),
  TradeAgreed,
] as const;
