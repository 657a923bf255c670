import { ByPrice } from './by-price';
import { type Entry, isBetter, NO_COHORT, type Side } from './entry';
import { Level } from './level';
import { deal, type Fill, seatMembers } from './rotation';

/** One side of a book. Adding at a known price, reducing and removing take constant time. */
export class BookSide<Order extends Entry<Order>> {
  /** The open quantity of the whole side. */
  quantity = 0;
  /** From the worst price to the best. An emptied level stays until it is the best. */
  private readonly ladder: Level<Order>[] = [];
  /** Every price that has had an order: the same few are used again and again. */
  private readonly levelsByPrice = new ByPrice<Level<Order>>();

  constructor(readonly side: Side) {}

  best(): Level<Order> | undefined {
    const { ladder } = this;
    while (ladder.length > 0) {
      const level = ladder[ladder.length - 1] as Level<Order>;
      if (level.size > 0) return level;
      ladder.pop();
      level.onLadder = false;
    }
    return undefined;
  }

  /** The levels that hold orders, best first. */
  *levels(): Generator<Level<Order>, undefined> {
    for (let index = this.ladder.length - 1; index >= 0; index--) {
      const level = this.ladder[index] as Level<Order>;
      if (level.size > 0) yield level;
    }
  }

  /** The orders in queue order, best price first; with `price`, only those at that price. */
  orders(price?: number): Order[] {
    if (price !== undefined) return this.levelsByPrice.get(price)?.orders() ?? [];
    return [...this.levels()].flatMap((level) => level.orders());
  }

  /** The open quantity at `price` and better. */
  quantityThrough(price: number): number {
    let quantity = 0;
    for (const level of this.levels()) {
      if (isBetter(this.side, price, level.price)) break;
      quantity += level.quantity;
    }
    return quantity;
  }

  /** Puts an order at the back of its price's queue. */
  add(order: Order): void {
    const level = this.levelsByPrice.get(order.price) ?? this.levelsByPrice.add(new Level(order.price));
    if (!level.onLadder) this.climb(level);
    order.level = level;
    level.push(order);
    level.quantity += order.open;
    this.quantity += order.open;
  }

  /** Takes an order out of the book. Its `open` stays as it is. */
  remove(order: Order): void {
    this.discount(order, order.open).delete(order);
    order.level = order.seat = undefined;
  }

  /** Lowers an order's open quantity. It keeps its place, or leaves the book at zero. */
  reduce(order: Order, quantity: number): void {
    if (quantity === order.open) this.remove(order);
    else this.discount(order, quantity);
    order.open -= quantity;
  }

  /** Fills up to `quantity` for whoever is next at the level: one order, or one cohort. */
  take(level: Level<Order>, quantity: number, unit: number): Fill<Order>[] {
    const head = level.head as Order;
    if (head.cohort !== NO_COHORT) return this.takeInTurn(level, quantity, unit);
    const filled = Math.min(head.open, quantity);
    this.reduce(head, filled);
    return [{ order: head, quantity: filled }];
  }

  /** Fills exactly `quantity`, which the side must hold, in order of priority. */
  takeBest(quantity: number, unit: number): Fill<Order>[] {
    const fills: Fill<Order>[] = [];
    for (let left = quantity; left > 0;) {
      for (const fill of this.take(this.best() as Level<Order>, left, unit)) {
        fills.push(fill);
        left -= fill.quantity;
      }
    }
    return fills;
  }

  /** Makes every order one cohort, and forgets all turns. */
  regroup(cohort: number): void {
    for (const level of this.ladder) {
      level.rotation = undefined;
      for (const order of level.orders()) {
        order.cohort = cohort;
        order.seat = undefined;
      }
    }
  }

  private takeInTurn(level: Level<Order>, quantity: number, unit: number): Fill<Order>[] {
    const head = level.head as Order;
    const seats = (head.seat && level.rotation) ?? seatMembers(level.orders(({ cohort }) => cohort === head.cohort));
    const { fills, rotation } = deal(seats, quantity, unit);
    for (const fill of fills) this.reduce(fill.order, fill.quantity);
    level.rotation = level.head?.seat && rotation.filter(({ open }) => open > 0);
    return fills;
  }

  private discount(order: Order, quantity: number): Level<Order> {
    const level = order.level as Level<Order>;
    level.quantity -= quantity;
    this.quantity -= quantity;
    if (order.seat !== undefined) order.seat.open -= quantity;
    return level;
  }

  private climb(level: Level<Order>): void {
    const { ladder, side } = this;
    const { price } = level;
    let index = ladder.length;
    for (; index > 0 && isBetter(side, (ladder[index - 1] as Level<Order>).price, price); index--) {
      ladder[index] = ladder[index - 1] as Level<Order>;
    }
    ladder[index] = level;
    level.onLadder = true;
  }
}
