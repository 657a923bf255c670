import type { Message } from '@tachiai/contracts';
import type { OptionBook } from '../domain/options/state';
import type { Order } from '../domain/orders/order';
import type { Day } from '../domain/state';
import type { Reason } from './schemas';

/** The step in which an order ended. */
export interface Occasion {
  /** None for a timer. */
  readonly cause: Message['type'] | undefined;
  readonly isSessionOver: boolean;
  readonly hasRebased: boolean;
  readonly hasSeriesClosed: boolean;
}

const because = (text: string, rule: string): Reason => ({ text, rule });
const IOC = 'An ioc order takes what it can reach at once, and the rest expires.';
const VOIDED = because('The exchange voided the resting orders in a system failure.', 'BR 27(4)');

export function whyCancelled({ cause }: Occasion, rule: string): Reason {
  if (cause === 'member.suspended') return because('Its member was suspended, which cancels its orders.', 'house');
  if (cause === 'orders.cancel-requested')
    return because("A request to cancel many of its member's orders took it in.", 'house');
  return because('Its member cancelled it.', rule);
}

export function whyExpired(order: Order, day: Day, { cause, isSessionOver, hasRebased }: Occasion): Reason {
  const { condition } = order.flags;
  if (condition === 'ioc') return because(IOC, 'TSE');
  if (cause === 'halt.orders-voided' && !isSessionOver) return VOIDED;
  if (hasRebased && (order.price < day.limits.low || order.price > day.limits.high))
    return because('A new base price put it beyond the daily limits.', 'BR 16(2)');
  if (condition === 'on-open' && !isSessionOver)
    return because("An on-open order ends with the session's first price.", 'TSE');
  if (condition === 'on-close' || condition === 'funari')
    return because(`The session closed, which ends ${condition} orders.`, 'TSE');
  return because("The issue's day ended, and an order lasts only the day.", 'BR 14');
}

export function whyOptionExpired(order: Order, book: OptionBook, occasion: Occasion): Reason {
  const { cause, isSessionOver, hasSeriesClosed } = occasion;
  const { condition } = order.flags;
  if (condition === 'ioc') return because(IOC, 'house');
  if (isSessionOver) return because("The options' day ended, and an order lasts only the day.", 'OP 15');
  if (cause === 'halt.orders-voided') return VOIDED;
  if (cause === 'series.delisted' || hasSeriesClosed)
    return because('Its series expired, or was replaced on an ex-date.', 'OP 7(4), 33');
  if (!Number.isFinite(order.price)) {
    return condition === 'on-open'
      ? because('The book opened with no price for it to become a limit order at.', 'OP 14(5)')
      : because('A market order takes what it can reach at once, and the rest expires.', 'house');
  }
  return condition === 'on-open' || book.kind === 'series'
    ? because('An on-open order with a price ends when the book has opened.', 'house')
    : because('It met an order at a price that no leg prices within their limits add up to.', 'OP 14(7)');
}
