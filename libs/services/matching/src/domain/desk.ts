import type { EventOf, HaltReason } from '@tachiai/contracts';
import type { Book } from '@tachiai/order-book';
import type { Order } from './orders/order';
import type { OrderStore } from './store/order-store';
import type { Tape } from './trades/tape';

/* What an issue, an option series and a strategy have in common. */

/** Anything that has a tape of its own: an issue, or an option series. */
export interface Listing {
  readonly symbol: string;
  readonly tape: Tape;
  readonly halts: Map<string, Halt>;
  /** The halts for possible cancellation, and each erroneous order's publication: they end a scope (ER 10). */
  stops: Stop[];
  readonly publications: Map<string, Stop>;
}

/** A book and one day's orders for it: an issue's, a series' or a strategy's. */
export interface Desk {
  readonly symbol: string;
  /** The day's midnight. */
  readonly startMs: number;
  readonly tape: Tape;
  readonly book: Book<Order>;
  /** The orders that wait outside the book: for an issue, the on-close orders. */
  readonly held: Set<Order>;
  /** Every order of the day. The tape names orders by their rows in it. */
  readonly orders: OrderStore;
  /** The open and filled quantity of all the day's orders, which must stay an exact integer. */
  committed: number;
}

export interface Halt {
  readonly reason: HaltReason;
  readonly only: EventOf<'halt.started'>['only'];
  readonly closesEntry: boolean;
}

export interface Stop {
  readonly atMs: number;
  /** How many trades the issue had made by then. */
  readonly position: number;
  readonly only: Halt['only'];
}

/** The orders in the book and those held outside it. */
export function openOrdersOf({ book, held }: Desk): Order[] {
  return book.orders().concat([...held]);
}
