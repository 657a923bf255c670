import type { OrderName } from './names';

export interface Indexed extends OrderName {
  readonly row: number;
  readonly hash: number;
}

const BUCKET_BITS = 3;
const BUCKET_PLACES = 1 << BUCKET_BITS;
const FREE = 0;

/**
 * The orders that are still objects. They are few beside a day's orders, so this table stays in the cache where the
 * day's index does not, and it leads straight to the order. A hash has one bucket, and may take any place in it.
 */
export class OpenOrders<Order extends Indexed> {
  /** For each place, a byte of its order's hash, so that the other orders in a bucket need not be fetched. */
  private tags = new Uint8Array(BUCKET_PLACES);
  private orders = new Array<Order | undefined>(BUCKET_PLACES).fill(undefined);
  private size = 0;
  /** By row: the few whose bucket was full. */
  private spilled = new Map<number, Order>();

  /** Nothing for an order that has spilled, which only `at` finds. */
  find(hash: number, member: string, orderId: string): Order | undefined {
    const { tags, orders } = this;
    const tag = tagOf(hash);
    for (let place = this.bucketOf(hash), end = place + BUCKET_PLACES; place < end; place++) {
      // The order is read first, so that the waits for the two arrays overlap.
      const order = orders[place];
      if (order === undefined || tags[place] !== tag) continue;
      if (order.orderId === orderId && order.member === member) return order;
    }
    return undefined;
  }

  at(hash: number, row: number): Order | undefined {
    const { tags, orders } = this;
    const tag = tagOf(hash);
    for (let place = this.bucketOf(hash), end = place + BUCKET_PLACES; place < end; place++) {
      if (tags[place] === tag && orders[place]?.row === row) return orders[place];
    }
    return this.spilled.get(row);
  }

  add(order: Order): void {
    if (++this.size * 2 > this.tags.length) this.grow();
    this.place(order);
  }

  delete(order: Order): void {
    const { tags, orders } = this;
    const tag = tagOf(order.hash);
    this.size--;
    for (let place = this.bucketOf(order.hash), end = place + BUCKET_PLACES; place < end; place++) {
      if (tags[place] !== tag || orders[place] !== order) continue;
      tags[place] = FREE;
      orders[place] = undefined;
      return;
    }
    this.spilled.delete(order.row);
  }

  all(): Order[] {
    return [...this.orders.filter((order) => order !== undefined), ...this.spilled.values()];
  }

  private bucketOf(hash: number): number {
    return (hash << BUCKET_BITS) & (this.tags.length - 1);
  }

  private place(order: Order): void {
    const { tags, orders } = this;
    for (let place = this.bucketOf(order.hash), end = place + BUCKET_PLACES; place < end; place++) {
      if (tags[place] !== FREE) continue;
      tags[place] = tagOf(order.hash);
      orders[place] = order;
      return;
    }
    this.spilled.set(order.row, order);
  }

  private grow(): void {
    const all = this.all();
    this.tags = new Uint8Array(this.tags.length * 2);
    this.orders = new Array<Order | undefined>(this.tags.length).fill(undefined);
    this.spilled = new Map();
    for (const order of all) this.place(order);
  }
}

function tagOf(hash: number): number {
  return hash >>> 24 || 1;
}
