import { z } from 'zod';
import { CalendarDate, Count, Decimal, Id, Instant, Quantity, Side, SummedQuantity } from '../fields';
import { event } from '../message';
import { isOffAuctionMethod, type Method, Trade } from './matching';

/*
 * Matching alone knows which trades a cancellation covers, so its answers are right however far cancellation lags.
 */

/** Each of these services keeps its own order ids. */
export const OrderMarket = z.enum(['book', 'off-auction', 'distribution']);
export type OrderMarket = z.infer<typeof OrderMarket>;

/** Where the orders behind a trade were placed. The trades of the other methods have no orders of their own. */
export function marketOfMethod(method: Method): OrderMarket | undefined {
  if (method === 'correction' || method === 'restoration' || method === 'exercise') return undefined;
  if (method === 'distribution') return 'distribution';
  return isOffAuctionMethod(method) ? 'off-auction' : 'book';
}

/** An order id names an order only within one day and one market. */
export const OrderPlace = z.object({
  orderDate: CalendarDate.optional().describe(
    "The order's day. If a command leaves it out, the id's latest use is meant.",
  ),
  market: OrderMarket.optional().describe('If a command leaves it out, the order that filled the most is meant.'),
});

/** A run of standing trades. Trades can only leave a scope or extend it, so equal figures mean the same trades. */
export const Scope = z.object({
  tradeCount: Count,
  firstTradeId: z.string().optional(),
  lastTradeId: z.string().optional(),
});
export type Scope = z.infer<typeof Scope>;

export const Subject = z.union([
  z.object({ member: Id, orderId: Id, ...OrderPlace.shape }),
  z.object({ from: Instant, until: Instant }),
]);

/** ER 19. */
export const OrderFacts = z.object({
  side: Side,
  price: Decimal.optional(),
  quantity: Quantity,
  executedQuantity: Count,
  firstPrice: Decimal.optional(),
  lastPrice: Decimal.optional(),
  enteredAt: Instant.describe('ISO 8601, in Japan time. For an order off the book, a whole second has no fraction.'),
  amendedAt: Instant.optional().describe('When it got this price and quantity, if that was by an amendment.'),
  endedAt: Instant.optional().describe('When it was cancelled, or else filled or expired.'),
  ...OrderPlace.shape,
});

const Total = SummedQuantity.nonnegative();
const exact = Decimal.optional().describe('Only beyond 2^53, where the number is rounded.');

export const Preview = z.object({
  tradeCount: Count,
  quantity: Total,
  exactQuantity: exact,
  members: z.array(z.object({ member: Id, bought: Total, sold: Total, exactBought: exact, exactSold: exact })),
  trades: z.array(Trade.extend({ at: Instant })),
});

export type Subject = z.infer<typeof Subject>;
export type OrderFacts = z.infer<typeof OrderFacts>;
export type Preview = z.infer<typeof Preview>;

/** Matching's part in a cancellation. */
export const inquiryEvents = [
  event('inquiry.answered', "Matching's answer to `inquiry.opened`.", {
    symbol: Id,
    inquiryId: Count,
    order: OrderFacts.optional().describe('Absent if matching knows no such order.'),
    stoppedAt: Instant.optional().describe('The halt or the publication, whichever came first.'),
    tradeCount: Count.describe('The standing trades in scope.'),
    preview: Preview.optional(),
    scope: Scope.optional(),
    isScopeOpen: z.boolean().optional().describe('Later trades would still join the scope.'),
  }),
  event('trade.cancelled', 'A trade is void, as if it had never been made (BR 13(3)).', {
    ...Trade.shape,
    applicationId: Id,
    erringMember: Id.optional(),
    erringOrderId: Id.optional(),
    erringOrderDate: CalendarDate.optional().describe('From revision 1: the day of that order, as ids are used again.'),
    erringMarket: OrderMarket.optional().describe('From revision 1: where that order was placed.'),
    basePrice: Decimal.describe("The issue's base price on the trade date: from revision 1, as restated."),
  }),
  event('cancellation.completed', 'Every trade in the scope of a case has been voided.', {
    symbol: Id,
    applicationId: Id,
    tradeCount: Count,
    quantity: Total,
    exactQuantity: exact,
    from: Instant.optional(),
    until: Instant.optional(),
  }),
] as const;
