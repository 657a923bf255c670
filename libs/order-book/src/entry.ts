import type { Level, Queued, Seat } from './level';

export type Side = 'buy' | 'sell';

/** Cohort 0 is no cohort: such an order ranks by its place in the queue alone. */
export const NO_COHORT = 0;

/**
 * What the book needs of an order. The order carries its own place, so that the book allocates nothing for it and
 * can cancel it without a search.
 */
export interface Entry<Order extends Queued> extends Queued {
  readonly member: string;
  readonly side: Side;
  /** A market order has `marketPrice(side)`. */
  price: number;
  open: number;
  /** Rises with the time of entry. */
  arrival: number;
  /** Neighbours in a queue that share a cohort have equal rank, and share fills by rotation. */
  cohort: number;
  level: Level<Order> | undefined;
  seat: Seat<Order> | undefined;
}

export function opposite(side: Side): Side {
  return side === 'buy' ? 'sell' : 'buy';
}

/** A market order bids or offers better than any price. */
export function marketPrice(side: Side): number {
  return side === 'buy' ? Infinity : -Infinity;
}

/** True if `price` is strictly keener than `other` for that side: higher for a buyer, lower for a seller. */
export function isBetter(side: Side, price: number, other: number): boolean {
  return side === 'buy' ? price > other : price < other;
}

export function byArrival(one: { arrival: number }, other: { arrival: number }): number {
  return one.arrival - other.arrival;
}
