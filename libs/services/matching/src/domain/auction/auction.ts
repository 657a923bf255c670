import type { Price } from '@tachiai/contracts';
import type { Fill } from '@tachiai/order-book';
import { auctionPrice, type Range } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import type { Order } from '../orders/order';
import { expire } from '../orders/order-events';
import { footingAt, rebase } from '../session/first-price';
import type { Day } from '../state';
import { execute, notePrice } from '../trades/trades';
import { clearQuote } from './quote-display';

export interface Balance {
  readonly price: Price;
  readonly quantity: number;
}

/** BR 12(3), 12(4): the price in range at which every market order and every better-priced order fills. */
export function findBalance(day: Day, range: Range): Balance | undefined {
  const crossing = day.book.crossing();
  const price = crossing && auctionPrice(day.grid, crossing, range, day.reference);
  return crossing && price !== undefined ? { price, quantity: crossing.quantity } : undefined;
}

/** True if the book balanced and traded. */
export function holdAuction(day: Day, range: Range, context: Context): boolean {
  const balance = findBalance(day, range);
  if (balance) tradeAt(day, balance, context);
  return balance !== undefined;
}

/** BR 12(3): fills both sides at one price, each in its order of priority. */
export function tradeAt(day: Day, { price, quantity }: Balance, context: Context): void {
  const buys = day.book.buy.takeBest(quantity, day.terms.unit);
  const sells = day.book.sell.takeBest(quantity, day.terms.unit);
  const { settlementDate } = day;
  let next = 0;
  for (const buy of buys) {
    while (buy.quantity > 0) {
      const sell = sells[next] as Fill<Order>;
      const matched = Math.min(buy.quantity, sell.quantity);
      const [buyer, seller] = [buy.order, sell.order];
      execute(day, { price, quantity: matched, buyer, seller, method: 'auction', settlementDate }, context);
      buy.quantity -= matched;
      sell.quantity -= matched;
      if (sell.quantity === 0) next++;
    }
  }

  clearQuote(day, price, context);
  if (day.search) rebase(day, footingAt(day, price), context);
  notePrice(day, price, context);
  if (day.beforeOpening) {
    expire(
      day,
      day.book.orders().filter(({ flags }) => flags.condition === 'on-open'),
      context,
    );
  }
  day.beforeOpening = day.awaitsAuction = false;
  day.anchor = undefined;
}
