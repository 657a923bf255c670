import { z } from 'zod';
import { CalendarDate, Count, Decimal, Id, Instant, Quantity, Side } from '../fields';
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

export const Subject = z.union([z.object({ member: Id, orderId: Id }), z.object({ from: Instant, until: Instant })]);

/** ER 19. */
export const OrderFacts = z.object({
  side: Side,
  price: Decimal.optional(),
  quantity: Quantity,
  executedQuantity: Count,
  firstPrice: Decimal.optional(),
  lastPrice: Decimal.optional(),
  enteredAt: Instant,
  endedAt: Instant.optional().describe('When it was cancelled, or else filled or expired.'),
});

export const Preview = z.object({
  tradeCount: Count,
  quantity: Count,
  members: z.array(z.object({ member: Id, bought: Count, sold: Count })),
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
  }),
  event('trade.cancelled', 'A trade is void, as if it had never been made (BR 13(3)).', {
    ...Trade.shape,
    applicationId: Id,
    erringMember: Id.optional(),
    erringOrderId: Id.optional(),
    erringOrderDate: CalendarDate.optional().describe('From revision 1: the day of that order, as ids are used again.'),
    erringMarket: OrderMarket.optional().describe('From revision 1: where that order was placed.'),
    basePrice: Decimal.describe("The issue's base price on the trade date."),
  }),
  event('cancellation.completed', 'Every trade in the scope of a case has been voided.', {
    symbol: Id,
    applicationId: Id,
    tradeCount: Count,
    quantity: Count,
    from: Instant.optional(),
    until: Instant.optional(),
  }),
] as const;
