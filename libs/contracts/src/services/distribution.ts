import { z } from 'zod';
import {
  CalendarDate,
  Capacity,
  Count,
  Decimal,
  Id,
  Instant,
  PositiveDecimal,
  Quantity,
  TimeOfDay,
  UnsignedDecimal,
} from '../fields';
import { command, event } from '../message';
import { TradeAgreed } from './agreement';

const distribution = { symbol: Id, distributionId: Id };
const step = { ...distribution, operator: Id };
const filing = { ...distribution, member: Id, quantity: Quantity, maxPerCustomer: Quantity.optional() };
const terms = { ...filing, price: Decimal, feePerShare: Decimal.optional() };
const bidId = { ...distribution, member: Id, orderId: Id };
const bid = { ...bidId, quantity: Quantity, capacity: Capacity, customer: Id.optional() };
const fee = {
  ...distribution,
  payer: Id,
  payee: Id,
  amount: Decimal.describe('In yen.'),
  tradeDate: CalendarDate.optional().describe('From revision 1: the day of the trades that it settles with.'),
  settlementDate: CalendarDate,
};
const Ground = z.enum(['delisting-risk', 'unsuitable']);

export const commands = [
  command('distribution.file', "Files a customer's off-floor distribution, after the close (BR 32(2)).", {
    ...filing,
    price: PositiveDecimal,
    feePerShare: UnsignedDecimal.optional(),
  }),
  command('distribution.accept', 'Accepts a filing, and announces its terms (BR 32(3)).', step),
  command('distribution.withdraw', 'Withdraws a distribution before it trades (BR 32(4), 32(5)).', {
    ...step,
    ground: Ground,
  }),
  command('distribution.reschedule', "Changes a distribution's bidding hours (BR 34(2)).", {
    ...step,
    from: TimeOfDay,
    until: TimeOfDay,
  }),
  command('distribution.bid', 'Bids in a distribution (BR 34).', bid),
  command('distribution.amend-bid', "Changes a bid's quantity. A larger one counts as a new arrival.", {
    ...bidId,
    quantity: Quantity,
  }),
  command('distribution.cancel-bid', 'Withdraws a bid.', bidId),
] as const;

export const events = [
  event('distribution.filed', 'A distribution awaits acceptance.', terms),
  event('distribution.flagged', "The handling member's own account helped to form the final price (BR 36).", {
    ...distribution,
    member: Id,
    quantity: Quantity,
  }),
  event('distribution.announced', 'The terms of a distribution are public.', {
    ...terms,
    operator: Id,
    executionDate: CalendarDate,
    settlementDate: CalendarDate,
    biddingFrom: Instant,
    biddingUntil: Instant,
  }),
  event('distribution.rescheduled', 'The bidding hours changed.', {
    ...step,
    biddingFrom: Instant,
    biddingUntil: Instant,
  }),
  event('distribution.withdrawn', 'A distribution will not trade.', {
    ...distribution,
    operator: Id.optional(),
    ground: z.enum([...Ground.options, 'halted', 'market-closed']),
    announced: z.boolean().describe('False for a filing that was never made public.'),
  }),
  event('distribution.bid-accepted', 'A bid was accepted.', bid),
  event('distribution.bid-amended', "A bid's quantity changed.", { ...bidId, quantity: Quantity }),
  event('distribution.bid-cancelled', 'A bid was withdrawn.', bidId),
  event('distribution.allotted', 'What one bid gets, which may be nothing (BR 35).', { ...bidId, quantity: Count }),
  event('distribution.fee-charged', 'The handling member owes a buying member its fee (BR 37).', fee),
  event(
    'distribution.fee-revoked',
    'This much of a fee is no longer owed, because its trades are void (BR 13(3)).',
    fee,
  ),
  event('distribution.completed', 'A distribution has traded.', { ...distribution, quantity: Count }),
  TradeAgreed,
] as const;
