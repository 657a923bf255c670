import { z } from 'zod';
import {
  CalendarDate,
  Capacity,
  Count,
  Decimal,
  Id,
  Party,
  PositiveDecimal,
  Quantity,
  Side,
  SignedDecimal,
  Volume,
} from '../fields';
import { command, event } from '../message';
import { ActionTerms, Kind } from './reference-data';

export const Condition = z.enum(['on-open', 'on-close', 'funari', 'ioc']);
export const Method = z.enum([
  'auction',
  'continuous',
  'same-day',
  'distribution',
  'correction',
  'restoration',
  'negotiated',
  'closing-price',
  'buyback',
  'strategy',
  'exercise',
]);
export const HaltReason = z.enum([
  'lottery-redemption',
  'information',
  'abnormal-trading',
  'system-failure',
  'possible-cancellation',
]);
export const SessionName = z.enum(['morning', 'afternoon']);
export const Phase = z.enum(['closed', 'pre-open', 'open', 'closing-call']);
export const Quote = z.object({ kind: z.enum(['special', 'sequential']), side: Side, price: Decimal });

export type Condition = z.infer<typeof Condition>;
export type Method = z.infer<typeof Method>;
export type HaltReason = z.infer<typeof HaltReason>;
export type SessionName = z.infer<typeof SessionName>;
export type Phase = z.infer<typeof Phase>;

/** Auction and continuous trades are the ones that make an issue's prices. */
export function isBookMethod(method: Method): boolean {
  return method === 'auction' || method === 'continuous';
}

export function isOffAuctionMethod(method: Method): boolean {
  return method === 'negotiated' || method === 'closing-price' || method === 'buyback';
}

const exemption = z
  .int()
  .min(1)
  .max(15)
  .optional()
  .describe('For an own-account buy in a restricted period: the item of BR 56 or BR 57 that allows it.');

/** What a member declares with an order (BR 14(1), ER 18-2). */
export const OrderFlags = z.object({
  capacity: Capacity,
  condition: Condition.optional(),
  shortSale: z.enum(['restricted', 'exempt']).optional(),
  margin: z.enum(['open', 'close']).optional(),
  highFrequency: z.boolean().optional(),
  manual: z.boolean().optional(),
  position: z.enum(['open', 'close']).optional(),
  exemption,
});
export type OrderFlags = z.infer<typeof OrderFlags>;

const channel = Id.optional().describe("The member's own name for where the order came from, such as a FIX session.");
const requestId = Id.optional().describe("The member's own name for the request. The answer repeats it.");

const order = { symbol: Id, member: Id, orderId: Id };
const terms = { ...order, side: Side, quantity: Quantity, customer: Id.optional(), channel, ...OrderFlags.shape };
const cross = {
  ...order,
  quantity: Quantity,
  buyCapacity: Capacity,
  sellCapacity: Capacity,
  exemption,
  ...OrderFlags.pick({ shortSale: true, highFrequency: true, manual: true }).shape,
  buyMargin: OrderFlags.shape.margin,
  sellMargin: OrderFlags.shape.margin,
};

/** What a service may add, from revision 1, to a trade that it agrees off the book. Matching repeats it with the trade. */
export const Provenance = z.object({
  agreementId: Id.optional().describe(
    'The id of the distribution, the buyback or the application that led to it. Other off-auction trades have DATE-NUMBER.',
  ),
  originalTradeDate: CalendarDate.optional().describe(
    'For a correction or a restoration: the day of the trade that it stands in for, whose terms it has.',
  ),
});

export const Trade = z.object({
  symbol: Id,
  tradeId: z.string(),
  price: Decimal,
  quantity: Quantity,
  buyer: Party,
  seller: Party,
  tradeDate: CalendarDate,
  settlementDate: CalendarDate,
  method: Method,
  contractSize: Quantity.optional().describe('For an option: the shares that each contract is for.'),
  ...Provenance.shape,
});

/** Auction and continuous trades only. */
export const Statistics = z.object({
  open: Decimal.optional(),
  high: Decimal.optional(),
  low: Decimal.optional(),
  close: Decimal.optional(),
  volume: Volume,
  exactVolume: Decimal.optional().describe('Only beyond 2^53, where `volume` is rounded.'),
  value: Decimal,
});
export type Statistics = z.infer<typeof Statistics>;

export function volumeOf(sum: bigint): Pick<Statistics, 'volume' | 'exactVolume'> {
  const volume = Number(sum);
  return { volume, exactVolume: Number.isSafeInteger(volume) ? undefined : String(sum) };
}

const awaitsFirstPrice = z.boolean().optional().describe('The limits are then only those for orders (BR 12(6)).');
const neverTraded = z.boolean().optional().describe('From revision 1: a new convertible has yet to trade on the book.');
const finalPriceFrom = z
  .enum(['trade', 'quote', 'base-price'])
  .optional()
  .describe('From revision 1: what the final price is. The base price stands in on a day with no trade and no quote.');

export const commands = [
  command('order.place', 'Places an order. Without a price it is a market order.', {
    ...terms,
    price: SignedDecimal.optional(),
  }),
  command('order.amend', 'Changes an open order. A new price or a larger quantity loses its place.', {
    ...order,
    price: SignedDecimal.optional(),
    quantity: Quantity.optional().describe('The new total, with the filled part.'),
    requestId,
  }),
  command('order.cancel', 'Cancels what is left of an order.', { ...order, requestId }),
  command('cross.place', "Trades a member's own cross for same-day settlement (BR 14(10)).", {
    ...cross,
    price: PositiveDecimal,
  }),
] as const;

export const events = [
  event('order.accepted', 'An order was accepted.', { ...terms, price: Decimal.optional() }),
  event('order.amended', "An order's price or quantity changed.", {
    ...order,
    price: Decimal.optional(),
    quantity: Quantity,
    openQuantity: Quantity,
    requestId,
  }),
  event('order.cancelled', 'An order was cancelled, with this quantity left.', {
    ...order,
    quantity: Quantity,
    requestId,
  }),
  event('order.expired', 'An order expired, with this quantity left.', { ...order, quantity: Quantity }),
  event('cross.accepted', 'A same-day cross was accepted. Its trade follows.', { ...cross, price: Decimal }),
  event('trade.executed', 'A trade was made.', Trade.shape),
  event('quote.displayed', 'A special or sequential trade quote appeared or changed.', { symbol: Id, ...Quote.shape }),
  event('quote.cleared', 'The quote ended.', {
    symbol: Id,
    referencePrice: Decimal.describe('The reference price from here on.'),
  }),
  event('day.opened', "An issue's day began.", {
    symbol: Id,
    date: CalendarDate,
    kind: Kind,
    unit: Quantity,
    goingEx: z.array(ActionTerms).optional().describe('From revision 1: the corporate actions that go ex today.'),
    awaitsFirstPrice,
    neverTraded,
    basePrice: Decimal,
    lowerLimit: Decimal,
    upperLimit: Decimal,
  }),
  event(
    'limits.changed',
    "The day's base price changed: to a new listing's first price (BR 16(2)), or after a cancellation.",
    {
      symbol: Id,
      date: CalendarDate,
      awaitsFirstPrice,
      basePrice: Decimal,
      lowerLimit: Decimal,
      upperLimit: Decimal,
    },
  ),
  event('phase.changed', 'An issue entered another phase of its day.', {
    symbol: Id,
    phase: Phase,
    session: SessionName,
    referencePrice: Decimal,
  }),
  event('day.closed', "An issue's last session ended.", {
    symbol: Id,
    date: CalendarDate,
    ...Statistics.shape,
    finalPrice: Decimal,
    finalPriceFrom,
  }),
  event('short-sale.restricted', 'A fall in price turned the short-sale price rule on.', {
    symbol: Id,
    through: CalendarDate,
  }),
  event('day.restated', "A cancellation changed a day's figures. They replace any earlier ones.", {
    symbol: Id,
    date: CalendarDate,
    ...Statistics.shape,
    referencePrice: Decimal,
    finalPrice: Decimal.optional().describe('If the day has closed.'),
    finalPriceFrom,
    neverTraded,
  }),
  event('final-price.formed', "The members whose own accounts helped to form a day's final price (BR 36).", {
    symbol: Id,
    date: CalendarDate,
    ownAccounts: z.array(z.object({ member: Id, quantity: Count })),
  }),
  event('trading.halted', 'The book stopped.', { symbol: Id, reason: HaltReason }),
  event('trading.resumed', 'The last halt ended. The next price is an auction price.', { symbol: Id }),
  event('order.flagged', "An order's fills passed the size of ER 15.", { ...order, executedQuantity: Count }),
  event(
    'trade.published',
    'A negotiated trade is made public (OA 9).',
    Trade.omit({ buyer: true, seller: true }).shape,
  ),
  event(
    'trade.refused',
    'An agreed trade reached matching after a halt or the end of its series, and was not made.',
    Trade.omit({ tradeId: true, tradeDate: true }).shape,
  ),
  event('trade.repeated', 'Members are told of a trade again (BR 23(4)). It is not a new trade.', {
    ...Trade.shape,
    resendId: Id,
    member: Id.optional().describe('The one side that is told, if not both.'),
    cancelled: z.boolean(),
  }),
] as const;
