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
import { OrderFlags } from './matching';

const distribution = { symbol: Id, distributionId: Id };
const step = { ...distribution, operator: Id };
const filing = { ...distribution, member: Id, quantity: Quantity, maxPerCustomer: Quantity.optional() };
const alsoElsewhere = z
  .boolean()
  .optional()
  .describe('It is held on another domestic exchange at the same time, so this one may set the price (BR 33).');
const referencePrice =
  'The top of the range, where the exchange sets it: with no final price, or with `alsoElsewhere` (BR 33).';
const terms = { ...filing, price: Decimal, feePerShare: Decimal.optional(), alsoElsewhere };
const bidId = { ...distribution, member: Id, orderId: Id };
const { exemption } = OrderFlags.shape;
const bid = { ...bidId, quantity: Quantity, capacity: Capacity, customer: Id.optional(), exemption };
const schedule = {
  executionDate: CalendarDate,
  settlementDate: CalendarDate,
  biddingFrom: Instant,
  biddingUntil: Instant,
};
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
    alsoElsewhere,
  }),
  command('distribution.accept', 'Accepts a filing, and announces its terms (BR 32(3)).', {
    ...step,
    referencePrice: PositiveDecimal.optional().describe(referencePrice),
  }),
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
  event('distribution.unflagged', "The handling member's trades that formed the final price are void.", {
    ...distribution,
    member: Id,
  }),
  event('distribution.announced', 'The terms of a distribution are public.', {
    ...terms,
    operator: Id,
    ...schedule,
    referencePrice: Decimal.optional().describe(referencePrice),
  }),
  event('distribution.moved', 'The calendar or the issue changed, so a distribution has these dates now.', {
    ...distribution,
    ...schedule,
  }),
  event('distribution.rescheduled', 'The bidding hours changed.', {
    ...step,
    biddingFrom: Instant,
    biddingUntil: Instant,
  }),
  event('distribution.withdrawn', 'A distribution will not trade.', {
    ...distribution,
    operator: Id.optional(),
    ground: z.enum([
      ...Ground.options,
      'halted',
      'market-closed',
      'lapsed',
      'price-out-of-range',
      'quantity-unfit',
      'suspended',
      'rates-missing',
    ]),
    announced: z.boolean().describe('False for a filing that was never made public.'),
  }),
  event('distribution.bid-accepted', 'A bid was accepted.', bid),
  event('distribution.bid-amended', "A bid's quantity changed.", { ...bidId, quantity: Quantity }),
  event('distribution.bid-cancelled', 'A bid was withdrawn, or the exchange ended it.', {
    ...bidId,
    ground: z
      .enum(['withdrawn', 'moved', 'suspended', 'buying-restricted', 'odd-lot'])
      .optional()
      .describe('From revision 1: why the exchange ended it. The first two are what became of the distribution.'),
  }),
  event('distribution.allotted', 'What one bid gets, which may be nothing (BR 35).', { ...bidId, quantity: Count }),
  event('distribution.allotment-voided', "A bid's trade is void, so this much less was sold (BR 13(3)).", {
    ...bidId,
    quantity: Quantity,
  }),
  event('distribution.fee-charged', 'The handling member owes a buying member its fee (BR 37).', fee),
  event(
    'distribution.fee-revoked',
    'This much of a fee is no longer owed, because its trades are void (BR 13(3)).',
    fee,
  ),
  event('distribution.fee-moved', 'A fee now settles on another day, as its trades do (BR 3(3), 37).', fee),
  event('distribution.completed', 'A distribution has traded.', { ...distribution, quantity: Count }),
  TradeAgreed,
] as const;
