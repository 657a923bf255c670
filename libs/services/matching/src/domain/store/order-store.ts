import type { Price } from '@tachiai/contracts';
import {
  hashOf,
  layoutOf,
  NO_ROW,
  OpenOrders,
  OrderIndex,
  type PackedIndex,
  type PackedRecords,
  Records,
} from '@tachiai/order-book';
import { flagsOf, Order } from '../orders/order';
import { type OrderColumns, packOrders, unpackOrders } from './columns';

/** The parts of an ended order that do not fit in a row of numbers. Orders with the same terms share one copy. */
type Terms = Pick<Order, 'flags' | 'customer' | 'channel'>;

const LAYOUT = layoutOf({ price: 4, enteredMs: 4, endedMs: 4, termsAndSide: 4, quantity: 2, filled: 2, cancelled: 2 });
const FIELDS = LAYOUT.fields;
const AMENDMENT = layoutOf({ row: 4, price: 4, timeMs: 4, quantity: 2, filled: 2 });
const MAX_SPARES = 64;
/** Ended orders shrink in groups of this size, because the processor can then fetch their rows side by side. */
const SHRUNK_TOGETHER = 16;
/** An ended order shares its terms if one of the latest few has the same. */
const RECENT_TERMS = 8;

/** An order's terms from one moment on. */
export interface Amendment {
  readonly price: Price;
  readonly quantity: number;
  /** What the order had filled by then. */
  readonly filled: number;
  /** Since the day's midnight. */
  readonly timeMs: number;
}

export interface PackedOrderStore {
  readonly amendments: PackedRecords;
  readonly index: PackedIndex;
  readonly records: PackedRecords;
  readonly terms: Terms[];
  readonly open: OrderColumns;
}

/**
 * Every order that one book has taken today. Most have ended, and are needed only to answer a retry or an inquiry, so
 * they shrink to a record of numbers. That happens only as a new order arrives, so an order is one object for the whole of
 * a command. After that only its row names it, and the object may become another order.
 */
export class OrderStore {
  private readonly open = new OpenOrders<Order>();
  /** The orders that have ended and not yet shrunk are the first `retiringCount` in this list. */
  private readonly retiring: Order[] = [];
  private retiringCount = 0;
  private readonly spares: Order[] = [];

  constructor(
    private readonly index = new OrderIndex(),
    /** One record for each row of the index. It is blank until its order has shrunk. */
    private readonly records = new Records(LAYOUT),
    private readonly terms: Terms[] = [],
    private readonly amendments = new Records(AMENDMENT),
  ) {}

  /** Also gives the open orders, for the book to be rebuilt from. */
  static unpack(packed: PackedOrderStore): { store: OrderStore; open: Order[] } {
    const terms = packed.terms.map(({ flags, customer, channel }) => ({ flags: flagsOf(flags), customer, channel }));
    const store = new OrderStore(
      OrderIndex.unpack(packed.index),
      Records.unpack(LAYOUT, packed.records),
      terms,
      Records.unpack(AMENDMENT, packed.amendments),
    );
    const open = unpackOrders(packed.open);
    for (const order of open) {
      order.hash = store.index.hashAt(order.row);
      store.open.add(order);
    }
    return { store, open };
  }

  pack(): PackedOrderStore {
    this.shrink();
    const { index, records, terms } = this;
    const open = this.open.all().sort((one, other) => one.row - other.row);
    return {
      index: index.pack(),
      records: records.pack(),
      terms,
      amendments: this.amendments.pack(),
      open: packOrders(open),
    };
  }

  /** An object for a new order. One that has just been shrunk is still in the cache, and makes no garbage. */
  blank(): Order {
    return this.spares.pop() ?? new Order();
  }

  /** Keeps the objects of ended orders from being used again. A reader that holds on to orders calls it before each command. */
  dropSpares(): void {
    this.spares.length = 0;
  }

  /** Adds an order, unless its id is taken: then it gives the order that has the id. */
  add(order: Order): Order | undefined {
    if (this.retiringCount >= SHRUNK_TOGETHER) this.shrink();
    const { index } = this;
    const { size } = index;
    const row = index.add(order.member, order.orderId);
    if (row < size) return this.at(row);
    order.row = this.records.add();
    order.hash = index.hashAt(row);
    this.open.add(order);
    return undefined;
  }

  find(member: string, orderId: string): Order | undefined {
    const hash = hashOf(member, orderId);
    const open = this.open.find(hash, member, orderId);
    if (open !== undefined) return open;
    const row = this.index.rowOf(hash, member, orderId);
    return row === NO_ROW ? undefined : this.at(row);
  }

  at(row: number): Order {
    return this.open.at(this.index.hashAt(row), row) ?? this.copyOf(row);
  }

  /** Notes the terms that an order has just been given. */
  noteAmended(order: Order, timeMs: number): void {
    const record = this.amendments.at(this.amendments.add());
    record.set(AMENDMENT.fields.row, order.row);
    record.set(AMENDMENT.fields.price, order.price);
    record.set(AMENDMENT.fields.quantity, order.filled + order.open);
    record.set(AMENDMENT.fields.filled, order.filled);
    record.set(AMENDMENT.fields.timeMs, timeMs);
  }

  /** Oldest first. It reads all of the day's amendments, so it is only for an inquiry. */
  amendmentsOf({ row }: Order): Amendment[] {
    const { fields } = AMENDMENT;
    const found: Amendment[] = [];
    for (let index = 0; index < this.amendments.size; index++) {
      const record = this.amendments.at(index);
      if (record.get(fields.row) !== row) continue;
      const [price, quantity] = [record.get(fields.price), record.get(fields.quantity)];
      found.push({ price, quantity, filled: record.get(fields.filled), timeMs: record.get(fields.timeMs) });
    }
    return found;
  }

  /** The same orders once their day is over, without the room that open ones needed. */
  closed(): OrderStore {
    this.shrink();
    const store = new OrderStore(this.index, this.records, this.terms, this.amendments);
    for (const order of this.open.all()) store.open.add(order);
    return store;
  }

  /** The orders that have not been filled, cancelled or expired, oldest first. */
  unended(): Order[] {
    return this.open
      .all()
      .filter(({ endedMs }) => endedMs < 0)
      .sort((one, other) => one.row - other.row);
  }

  /** Notes that an order has been filled, cancelled or expired. */
  end(order: Order, timeMs: number): void {
    if (order.endedMs < 0) this.retiring[this.retiringCount++] = order;
    order.endedMs = timeMs;
  }

  /** Turns the ended orders into rows. Their objects may then become other orders, so the caller must not be holding one. */
  shrink(): void {
    const { open, retiring, retiringCount, spares } = this;
    for (let index = 0; index < retiringCount; index++) open.delete(retiring[index] as Order);
    for (let index = 0; index < retiringCount; index++) {
      const order = retiring[index] as Order;
      this.write(order);
      if (spares.length < MAX_SPARES) spares[spares.length] = order;
    }
    this.retiringCount = 0;
    // A long list, as after a close, must not keep its orders alive.
    if (retiring.length > MAX_SPARES) retiring.length = 0;
  }

  private write(order: Order): void {
    const record = this.records.at(order.row);
    record.set(FIELDS.price, order.enteredPrice);
    record.set(FIELDS.quantity, order.enteredQuantity);
    record.set(FIELDS.filled, order.filled);
    record.set(FIELDS.cancelled, order.cancelled);
    record.set(FIELDS.enteredMs, order.enteredMs);
    record.set(FIELDS.endedMs, order.endedMs);
    record.set(FIELDS.termsAndSide, this.termsOf(order) * 2 + (order.side === 'buy' ? 1 : 0));
  }

  private termsOf({ flags, customer, channel }: Order): number {
    const { terms } = this;
    const oldest = Math.max(0, terms.length - RECENT_TERMS);
    for (let place = terms.length - 1; place >= oldest; place--) {
      const recent = terms[place] as Terms;
      if (recent.flags === flags && recent.customer === customer && recent.channel === channel) return place;
    }
    return terms.push({ flags, customer, channel }) - 1;
  }

  /** An ended order as it was entered, and what became of it. It has no rank. */
  private copyOf(row: number): Order {
    const record = this.records.at(row);
    const termsAndSide = record.get(FIELDS.termsAndSide);
    const { flags, customer, channel } = this.terms[termsAndSide >> 1] as Terms;
    const { member, orderId } = this.index.nameAt(row);
    const entered = {
      member,
      orderId,
      side: (termsAndSide & 1) === 1 ? 'buy' : 'sell',
      quantity: record.get(FIELDS.quantity),
      customer,
      channel,
    } as const;
    const order = new Order().enter(entered, flags, record.get(FIELDS.price), record.get(FIELDS.enteredMs));
    order.row = row;
    order.open = 0;
    order.filled = record.get(FIELDS.filled);
    order.cancelled = record.get(FIELDS.cancelled);
    order.endedMs = record.get(FIELDS.endedMs);
    return order;
  }
}
