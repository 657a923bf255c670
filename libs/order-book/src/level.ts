/** The orders of one owner in a rotation, oldest first. */
export interface Seat<Order> {
  readonly orders: Order[];
  /** The index of the first order that may still be open. */
  next: number;
  open: number;
}

/** What a queue needs of an order. */
export interface Queued {
  place: number;
}

/**
 * The orders at one price, oldest first. An order that leaves just leaves a gap, so no neighbour is fetched to be
 * relinked. The gaps close when the queue has no room left, which comes to a constant cost for each order.
 */
export class Level<Order extends Queued> {
  quantity = 0;
  onLadder = false;
  /** The seats of the cohort at the head once it has traded, in the order of their next turn. */
  rotation: Seat<Order>[] | undefined = undefined;
  size = 0;
  private queue = emptyQueue<Order>(2);
  /** No order is before `first`, or from `end` on. */
  private first = 0;
  private end = 0;

  constructor(readonly price: number) {}

  get head(): Order | undefined {
    if (this.size === 0) return undefined;
    while (this.queue[this.first] === undefined) this.first++;
    return this.queue[this.first];
  }

  /** Oldest first, for as long as they pass the test. */
  orders(passes: (order: Order) => boolean = () => true): Order[] {
    const orders: Order[] = [];
    for (let place = this.first; place < this.end; place++) {
      const order = this.queue[place];
      if (order === undefined) continue;
      if (!passes(order)) break;
      orders.push(order);
    }
    return orders;
  }

  push(order: Order): void {
    if (this.end === this.queue.length) this.closeGaps();
    order.place = this.end;
    this.queue[this.end++] = order;
    this.size++;
  }

  delete(order: Order): void {
    this.queue[order.place] = undefined;
    if (--this.size > 0) return;
    this.first = this.end = 0;
    this.rotation = undefined;
  }

  private closeGaps(): void {
    const { queue, first, end, size } = this;
    if (size * 2 > queue.length) this.queue = emptyQueue(size * 4);
    this.first = this.end = 0;
    for (let place = first; place < end; place++) {
      const order = queue[place];
      if (order === undefined) continue;
      queue[place] = undefined;
      order.place = this.end;
      this.queue[this.end++] = order;
    }
  }
}

function emptyQueue<Order>(length: number): (Order | undefined)[] {
  return new Array<Order | undefined>(length).fill(undefined);
}
