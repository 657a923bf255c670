import type { OrderName } from './names';

export interface Indexed extends OrderName {
  readonly row: number;
  readonly hash: number;
}

/** How many places a hash may take. */
const CHOICES = 8;
/** The table keeps this many places for each order, so that most orders get their first choice. */
const PLACES_AN_ORDER = 4;

/**
 * The orders that are still objects. They are few beside a day's orders, so this table stays in the cache where the
 * day's index does not, and it leads straight to the order. A search looks at every choice, so a delete leaves no mark.
 */
export class OpenOrders<Order extends Indexed> {
  private places = emptyPlaces<Order>(CHOICES);
  private size = 0;
  /** The few orders whose places were all taken, by their rows. */
  private spilled = new Map<number, Order>();

  /** Returns undefined for an order whose places were all taken. Only `at` finds such an order. */
  find(hash: number, member: string, orderId: string): Order | undefined {
    for (let choice = 0; choice < CHOICES; choice++) {
      const order = this.places[this.placeOf(hash, choice)];
      if (order === undefined || order.hash !== hash) continue;
      if (order.orderId === orderId && order.member === member) return order;
    }
    return undefined;
  }

  at(hash: number, row: number): Order | undefined {
    for (let choice = 0; choice < CHOICES; choice++) {
      const order = this.places[this.placeOf(hash, choice)];
      if (order?.row === row) return order;
    }
    return this.spilled.get(row);
  }

  add(order: Order): void {
    if (++this.size * PLACES_AN_ORDER > this.places.length) this.grow();
    this.put(order);
  }

  delete(order: Order): void {
    this.size--;
    if (!this.replace(order.hash, order, undefined)) this.spilled.delete(order.row);
  }

  all(): Order[] {
    return [...this.places.filter((order) => order !== undefined), ...this.spilled.values()];
  }

  /** Neighbouring hashes have neighbouring places. The step between choices is odd, so no two are the same. */
  private placeOf(hash: number, choice: number): number {
    return (hash + choice * ((hash >>> 16) | 1)) & (this.places.length - 1);
  }

  private put(order: Order): void {
    if (!this.replace(order.hash, undefined, order)) this.spilled.set(order.row, order);
  }

  /** False if none of the hash's places holds `held`. */
  private replace(hash: number, held: Order | undefined, next: Order | undefined): boolean {
    for (let choice = 0; choice < CHOICES; choice++) {
      const place = this.placeOf(hash, choice);
      if (this.places[place] !== held) continue;
      this.places[place] = next;
      return true;
    }
    return false;
  }

  private grow(): void {
    const all = this.all();
    this.places = emptyPlaces(this.places.length * 2);
    this.spilled = new Map();
    for (const order of all) this.put(order);
  }
}

function emptyPlaces<Order>(length: number): (Order | undefined)[] {
  return new Array<Order | undefined>(length).fill(undefined);
}
