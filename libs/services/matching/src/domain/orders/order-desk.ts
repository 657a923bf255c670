import {
  type CommandOf,
  formatInstant,
  type Price,
  type Refusal,
  refuse,
  toPrice,
  type Verdict,
} from '@tachiai/contracts';
import { type Context, duplicate } from '@tachiai/runtime';
import type { Desk } from '../desk';
import type { Order } from './order';
import { acceptedEvent, announceAmended, cancel, cancelledEvent, withdraw } from './order-events';

/* What taking, amending and cancelling an order have in common, for an issue, a series or a strategy. */

export interface AmendedTerms {
  readonly price: Price;
  readonly open: number;
  readonly isNewArrival: boolean;
}

/** Accepts an order unless there is an objection or its id is taken. A retry gets its first answer, whatever has changed since. */
export function register(desk: Desk, order: Order, objection: Verdict, context: Context): Verdict {
  const { symbol, orders } = desk;
  const first = objection === undefined ? orders.add(order) : orders.find(order.member, order.orderId);
  if (first !== undefined) {
    const firstAnswer = acceptedEvent(symbol, first, formatInstant(desk.startMs + first.enteredMs));
    return duplicate('order', order.orderId, firstAnswer, acceptedEvent(symbol, order, context.at));
  }
  if (objection !== undefined) return objection;
  desk.committed += order.open;
  context.emit(acceptedEvent(symbol, order, context.at));
  return undefined;
}

/** TSE: a smaller quantity keeps the order's place. A new price or a larger quantity is a new arrival. */
export function amendedTerms(order: Order, command: CommandOf<'order.amend'>): AmendedTerms {
  const price = command.price === undefined ? order.price : toPrice(command.price);
  const open = command.quantity === undefined ? order.open : command.quantity - order.filled;
  return { price, open, isNewArrival: price !== order.price || open > order.open };
}

export function checkAmendment({ filled }: Order, { price, quantity }: CommandOf<'order.amend'>): Verdict {
  if (quantity === undefined) return price === undefined ? refuse('amendment-empty') : undefined;
  return quantity > filled ? undefined : refuse('quantity-already-filled', { filled });
}

/** A new arrival is left outside the book, for the caller to enter again. */
export function applyAmendment(
  desk: Desk,
  order: Order,
  { price, open, isNewArrival }: AmendedTerms,
  requestId: string | undefined,
  context: Context,
): void {
  desk.committed += open - order.open;
  if (isNewArrival) withdraw(desk, order);
  else if (order.level) desk.book.of(order.side).reduce(order, order.open - open);
  order.price = price;
  order.open = open;
  desk.orders.noteAmended(order, (context.nowMs - desk.startMs) | 0);
  announceAmended(desk, order, requestId, context);
}

/** Cancels an open order, unless the market is shut. A retry gets its first answer. */
export function cancelOpen(desk: Desk, command: CommandOf<'order.cancel'>, shut: Verdict, context: Context): Verdict {
  const order = desk.orders.find(command.member, command.orderId);
  if (order === undefined) return shut ?? notOpen(desk, command);
  if (order.cancelled > 0) return { ...notOpen(desk, command, order), firstAnswer: cancelledEvent(desk, order) };
  if (shut !== undefined) return shut;
  if (order.open === 0) return notOpen(desk, command, order);
  cancel(desk, order, command.requestId, context);
  return undefined;
}

export function notOpen(
  { symbol }: Desk,
  { member, orderId }: { member: string; orderId: string },
  order?: Order,
): Refusal {
  if (!order) return refuse('no-such-order', { member, orderId, symbol });
  return refuse('order-not-open', { orderId, filled: order.filled });
}
