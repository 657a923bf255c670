import { z } from 'zod';
import { CalendarDate, Count, Decimal, Id, Instant, PositiveDecimal, Quantity, Side, Text } from '../fields';
import { command, event } from '../message';
import { TradeAgreed } from './agreement';
import { events as matchingEvents, OrderFlags } from './matching';

const { capacity, margin, exemption } = OrderFlags.shape;
const order = { symbol: Id, member: Id, orderId: Id };
const offer = { ...order, quantity: Quantity, capacity, customer: Id.optional(), margin };
const terms = { ...offer, side: Side, exemption };
const Settlement = z.enum(['regular', 'same-day']);
const buyback = { symbol: Id, buybackId: Id };
const filing = { ...buyback, member: Id, quantity: Quantity };

export const OffAuctionOrder = z.object({
  ...terms,
  method: z.enum(['negotiated', 'closing-price', 'buyback']),
  price: Decimal.optional().describe('Of a negotiated order, as are `counterparty` and `settlement`.'),
  counterparty: Id.optional(),
  settlement: Settlement.optional(),
  buybackId: Id.optional(),
});

export const Buyback = z.object({
  ...filing,
  executionDate: CalendarDate,
  expectedPrice: Decimal.describe("The execution date's base price, as far as it is known."),
  offersFrom: Instant,
  offersUntil: Instant,
});

export const commands = [
  command('negotiated.place', 'Places one side of a negotiated trade. For a cross, both sides name their own member.', {
    ...terms,
    price: PositiveDecimal,
    counterparty: Id,
    settlement: Settlement,
  }),
  command('closing-price.place', 'Places an order to trade at the latest final price (OA 6).', terms),
  command('off-auction.cancel', 'Cancels what is left of an off-auction order or a buyback offer.', order),
  command('buyback.file', "Files an issuer's buyback for the next business day, after the close (OA 6-2).", filing),
  command('buyback.offer', 'Offers shares to a buyback (OA 6-4).', { ...offer, buybackId: Id }),
  command('buyback.cancel', "Withdraws the member's own buyback before it trades.", { ...buyback, member: Id }),
  command('buyback.withdraw', 'Withdraws any buyback before it trades.', {
    ...buyback,
    operator: Id,
    notice: Text.optional(),
  }),
] as const;

const SHARED = ['order.accepted', 'order.cancelled', 'order.expired'] as const;
type Shared = Extract<(typeof matchingEvents)[number], { shape: { type: z.ZodLiteral<(typeof SHARED)[number]> } }>;

export const events = [
  event(
    'off-auction.accepted',
    'An off-auction order or a buyback offer was accepted, on these terms. Its `order.accepted` follows.',
    OffAuctionOrder.shape,
  ),
  event('off-auction.unfilled', "Matching refused a trade of an earlier day's order, which filled this much less.", {
    ...order,
    date: CalendarDate,
    quantity: Quantity,
  }),
  event('buyback.filed', 'The terms of a buyback are public.', Buyback.shape),
  event(
    'buyback.revised',
    "The calendar or the base price changed, so these are a buyback's day, hours and price now.",
    Buyback.omit({ member: true, quantity: true }).shape,
  ),
  event('buyback.withdrawn', 'A buyback will not trade.', {
    ...buyback,
    ground: z.enum(['filer', 'operator', 'halted', 'market-closed', 'quantity-unfit', 'suspended', 'rates-missing']),
    operator: Id.optional(),
    notice: Text.optional(),
  }),
  event('buyback.completed', 'A buyback has traded. It replaces any earlier one.', {
    ...buyback,
    price: Decimal,
    quantity: Count,
  }),
  ...matchingEvents.filter((schema): schema is Shared => SHARED.some((type) => type === schema.shape.type.value)),
  TradeAgreed,
] as const;
