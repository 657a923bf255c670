import type { IsoDate, Price } from '@tachiai/contracts';
import { addBusinessDays, type Calendar } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import type { Order } from '../orders/order';
import { setReference } from '../session/prices';
import type { Day, ShortSalePeriod } from '../state';
import type { Deal } from '../store/trade-table';
import { bookTrade, type Tape } from './tape';

export interface Match extends Deal {
  readonly buyer: Order;
  readonly seller: Order;
  readonly method: 'auction' | 'continuous';
}

/** Books a trade between two orders whose open quantities have already been reduced. */
export function execute(day: Day, match: Match, context: Context): void {
  bookTrade(day.tape, match, context);
  noteFill(day, match.buyer, match.quantity, context);
  noteFill(day, match.seller, match.quantity, context);
}

function noteFill(day: Day, order: Order, quantity: number, context: Context): void {
  order.filled += quantity;
  if (order.open === 0) day.orders.end(order, (context.nowMs - day.startMs) | 0);
  if (order.filled > day.flaggingSize && order.filled - quantity <= day.flaggingSize)
    flagOrder(day.tape, order, context);
}

/** ER 15: tells operators of an order that has filled so much that its trades may have to be cancelled. */
export function flagOrder(tape: Tape, order: Pick<Order, 'member' | 'orderId' | 'filled'>, context: Context): void {
  const { member, orderId, filled: executedQuantity } = order;
  tape.questioned = true;
  context.emit({ type: 'order.flagged', at: context.at, symbol: tape.symbol, member, orderId, executedQuantity });
}

/** Makes a traded price the last price and the reference. */
export function notePrice(day: Day, price: Price, context: Context): void {
  if (price !== day.reference) setReference(day, price);
  day.quotedMs = undefined;
  if (recordPrice(day, price, context)) {
    const through = (day.shortSale as ShortSalePeriod).through;
    context.emit({ type: 'short-sale.restricted', at: context.at, symbol: day.symbol, through });
  }
}

/** BR 16, TSE: true if the price turns the short-sale rule on, which then lasts through the next business day. */
export function recordPrice(day: Day, price: Price, { reference }: Context): boolean {
  const before = day.lastPrice ?? day.basePrice;
  if (price !== before) day.uptick = price > before;
  day.lastPrice = price;
  if (price > day.shortSaleTrigger || (day.shortSale?.through ?? day.date) > day.date) return false;
  day.shortSale = shortSalePeriodFrom(reference.calendar, day.date);
  return true;
}

export function shortSalePeriodFrom(calendar: Calendar, from: IsoDate): ShortSalePeriod {
  return { from, through: addBusinessDays(calendar, from, 1) };
}
