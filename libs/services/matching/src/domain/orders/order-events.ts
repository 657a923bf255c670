import { type EventOf, formatInstant, formatPrice, type Price } from '@tachiai/contracts';
import type { Context } from '@tachiai/runtime';
import type { Desk } from '../desk';
import type { Order } from './order';

/** A market order has no price outside the book. */
export function priceText(price: Price): string | undefined {
  return Number.isFinite(price) ? formatPrice(price) : undefined;
}

export function acceptedEvent(symbol: string, order: Order, at: string): EventOf<'order.accepted'> {
  const { flags } = order;
  return {
    type: 'order.accepted',
    at,
    symbol,
    member: order.member,
    orderId: order.orderId,
    side: order.side,
    quantity: order.enteredQuantity,
    price: priceText(order.enteredPrice),
    capacity: flags.capacity,
    customer: order.customer,
    condition: flags.condition,
    shortSale: flags.shortSale,
    margin: flags.margin,
    highFrequency: flags.highFrequency,
    manual: flags.manual,
    position: flags.position,
    channel: order.channel,
    exemption: flags.exemption,
  };
}

export function cancelledEvent({ symbol, startMs }: Desk, order: Order): EventOf<'order.cancelled'> {
  const { member, orderId, cancelled: quantity } = order;
  return { type: 'order.cancelled', at: formatInstant(startMs + order.endedMs), symbol, member, orderId, quantity };
}

export function announceAmended({ symbol }: Desk, order: Order, requestId: string | undefined, context: Context): void {
  const { member, orderId, open, filled } = order;
  const price = priceText(order.price);
  context.emit({
    type: 'order.amended',
    at: context.at,
    symbol,
    member,
    orderId,
    price,
    quantity: filled + open,
    openQuantity: open,
    requestId,
  });
}

/** Takes an order out of the book, or from among those held outside it. */
export function withdraw(desk: Desk, order: Order): void {
  if (order.level === undefined) desk.held.delete(order);
  else desk.book.of(order.side).remove(order);
}

export function cancel(desk: Desk, order: Order, requestId: string | undefined, context: Context): void {
  const { member, orderId } = order;
  const quantity = (order.cancelled = end(desk, order, context));
  context.emit({ type: 'order.cancelled', at: context.at, symbol: desk.symbol, member, orderId, quantity, requestId });
}

export function expireOne(desk: Desk, order: Order, context: Context): void {
  const { member, orderId } = order;
  const quantity = end(desk, order, context);
  context.emit({ type: 'order.expired', at: context.at, symbol: desk.symbol, member, orderId, quantity });
}

export function expire(desk: Desk, orders: readonly Order[], context: Context): void {
  for (const order of orders) expireOne(desk, order, context);
}

/** Ends an order, and gives the quantity that it still had open. */
function end(desk: Desk, order: Order, context: Context): number {
  const { open } = order;
  withdraw(desk, order);
  order.open = 0;
  desk.orders.end(order, (context.nowMs - desk.startMs) | 0);
  desk.committed -= open;
  return open;
}
