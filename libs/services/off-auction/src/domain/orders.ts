import { type CommandOf, type Party, refuse, type Verdict } from '@tachiai/contracts';
import type { Context } from '@tachiai/runtime';
import { type Accepted, type Day, keyOf, type OffAuctionState, type Order } from './state';

/** Records an order, announces it, and puts it at the back of its queue. */
export function enter(state: OffAuctionState, day: Day, entry: Omit<Order, 'open'>, context: Context): Order {
  const { accepted, queue, expiresMs } = entry;
  const order = { ...entry, open: accepted.quantity };
  day.orders.set(keyOf(accepted.member, accepted.orderId), order);
  day.queues.set(queue, (day.queues.get(queue) ?? new Set<Order>()).add(order));
  state.dueMs = Math.min(state.dueMs, expiresMs);
  const { method: _method, counterparty: _other, settlement: _when, buybackId: _buyback, ...common } = accepted;
  context.emit(accepted);
  context.emit({ ...common, type: 'order.accepted' });
  return order;
}

export function reduce({ queues }: Day, order: Order, quantity: number): void {
  order.open -= quantity;
  if (order.open > 0) return;
  const queue = queues.get(order.queue);
  queue?.delete(order);
  if (queue?.size === 0) queues.delete(order.queue);
}

export function partyOf({ member, capacity, orderId, customer, margin }: Accepted): Party {
  return { member, capacity, orderId, customer, margin };
}

/** `unmade` is what the order had agreed to trade, and matching then refused. */
export function expire(day: Day, order: Order, context: Context, unmade = 0): void {
  const { symbol, member, orderId } = order.accepted;
  context.emit({ type: 'order.expired', at: context.at, symbol, member, orderId, quantity: order.open + unmade });
  reduce(day, order, order.open);
}

export function openOrdersOf({ queues }: Day): Order[] {
  return [...queues.values()].flatMap((queue) => [...queue]);
}

export function cancel({ days }: OffAuctionState, command: CommandOf<'off-auction.cancel'>, context: Context): Verdict {
  const { symbol, member, orderId } = command;
  const day = days.get(symbol);
  const order = day?.orders.get(keyOf(member, orderId));
  if (!day || !order?.open) return refuse('no-open-off-auction-order', { member, orderId, symbol });
  return void withdrawOrder(day, order, context);
}

/** The kill switch. */
export function cancelAllOf({ days }: OffAuctionState, member: string, context: Context): void {
  for (const day of days.values()) {
    for (const order of openOrdersOf(day)) if (order.accepted.member === member) withdrawOrder(day, order, context);
  }
}

function withdrawOrder(day: Day, order: Order, context: Context): void {
  const { symbol, member, orderId } = order.accepted;
  context.emit({ type: 'order.cancelled', at: context.at, symbol, member, orderId, quantity: order.open });
  reduce(day, order, order.open);
}
