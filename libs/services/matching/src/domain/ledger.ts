import {
  hashOf,
  NO_ROW,
  OpenOrders,
  OrderIndex,
  type PackedIndex,
  type PackedRecords,
  Records,
} from '@tachiai/order-book';
import { type OrderColumns, packOrders, unpackOrders } from './columns';
import { flagsOf, Order } from './order';

/** What of an ended order is neither a number nor its name. */
type Terms = Pick<Order, 'flags' | 'customer' | 'channel'>;

const [PRICE, QUANTITY, FILLED, CANCELLED, ENTERED_MS, ENDED_MS, TERMS_AND_SIDE, WIDTH] = [0, 1, 2, 3, 4, 5, 6, 7];
const MAX_SPARES = 64;
/** Ended orders shrink several at a time, so that the waits for their memory overlap. */
const SHRUNK_TOGETHER = 16;
/** An ended order shares its terms if one of the latest few has the same. */
const RECENT_TERMS = 8;

export interface PackedLedger {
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
export class Ledger {
  private readonly open = new OpenOrders<Order>();
  private readonly retiring: Order[] = [];
  private readonly spares: Order[] = [];

  constructor(
    /** Once an order has shrunk, its value is the number of its record. */
    private readonly index = new OrderIndex(),
    private readonly records = new Records(WIDTH),
    private readonly terms: Terms[] = [],
  ) {}

  /** Also gives the open orders, for the book to be rebuilt from. */
  static unpack(packed: PackedLedger): { ledger: Ledger; open: Order[] } {
    const terms = packed.terms.map(({ flags, customer, channel }) => ({ flags: flagsOf(flags), customer, channel }));
    const ledger = new Ledger(OrderIndex.unpack(packed.index), Records.unpack(WIDTH, packed.records), terms);
    const open = unpackOrders(packed.open);
    for (const order of open) {
      order.hash = ledger.index.hashAt(order.row);
      ledger.open.add(order);
    }
    return { ledger, open };
  }

  pack(): PackedLedger {
    this.shrink();
    const { index, records, terms } = this;
    const open = this.open.all().sort((one, other) => one.row - other.row);
    return { index: index.pack(), records: records.pack(), terms, open: packOrders(open) };
  }

  /** An object for a new order. One that has just been shrunk is still in the cache, and makes no garbage. */
  blank(): Order {
    return this.spares.pop() ?? new Order();
  }

  /** For a reader that holds on to orders: called before each command, it keeps their objects from being used again. */
  dropSpares(): void {
    this.spares.length = 0;
  }

  /** Adds an order, unless its id is taken: then it gives the order that has the id. */
  add(order: Order): Order | undefined {
    if (this.retiring.length >= SHRUNK_TOGETHER) this.shrink();
    const { index } = this;
    const { size } = index;
    const row = index.add(order.member, order.orderId);
    if (row < size) return this.at(row);
    order.row = row;
    order.hash = index.hashAt(row);
    this.open.add(order);
    return undefined;
  }

  find(member: string, orderId: string): Order | undefined {
    const hash = hashOf(member, orderId);
    const open = this.open.find(hash, member, orderId);
    if (open) return open;
    const row = this.index.rowOf(hash, member, orderId);
    return row === NO_ROW ? undefined : this.at(row);
  }

  at(row: number): Order {
    return this.open.at(this.index.hashAt(row), row) ?? this.copyOf(row);
  }

  /** Notes that an order has been filled, cancelled or expired. */
  end(order: Order, timeMs: number): void {
    if (order.endedMs < 0) this.retiring.push(order);
    order.endedMs = timeMs;
  }

  /** Only where no ended order is in hand. */
  shrink(): void {
    const { index, open, retiring, spares } = this;
    let record = this.records.size;
    for (const order of retiring) index.setValue(order.row, record++);
    for (const order of retiring) open.delete(order);
    for (const order of retiring) this.write(order);
    while (retiring.length > 0) {
      const order = retiring.pop() as Order;
      if (spares.length < MAX_SPARES) spares.push(order);
    }
  }

  private write(order: Order): void {
    const { records } = this;
    records.add();
    records.set(PRICE, order.enteredPrice);
    records.set(QUANTITY, order.enteredQuantity);
    records.set(FILLED, order.filled);
    records.set(CANCELLED, order.cancelled);
    records.set(ENTERED_MS, order.enteredMs);
    records.set(ENDED_MS, order.endedMs);
    records.set(TERMS_AND_SIDE, this.termsOf(order) * 2 + (order.side === 'buy' ? 1 : 0));
  }

  private termsOf({ flags, customer, channel }: Order): number {
    const { terms } = this;
    for (let place = terms.length - 1; place >= Math.max(0, terms.length - RECENT_TERMS); place--) {
      const recent = terms[place] as Terms;
      if (recent.flags === flags && recent.customer === customer && recent.channel === channel) return place;
    }
    return terms.push({ flags, customer, channel }) - 1;
  }

  /** An ended order as it was entered, and what became of it. It has no rank. */
  private copyOf(row: number): Order {
    const { index, records } = this;
    const record = index.valueAt(row);
    const termsAndSide = records.get(record, TERMS_AND_SIDE);
    const { flags, customer, channel } = this.terms[termsAndSide >> 1] as Terms;
    const { member, orderId } = index.nameAt(row);
    const entered = {
      member,
      orderId,
      side: (termsAndSide & 1) === 1 ? 'buy' : 'sell',
      quantity: records.get(record, QUANTITY),
      customer,
      channel,
    } as const;
    const order = new Order().enter(entered, flags, records.get(record, PRICE), records.get(record, ENTERED_MS));
    order.row = row;
    order.open = 0;
    order.filled = records.get(record, FILLED);
    order.cancelled = records.get(record, CANCELLED);
    order.endedMs = records.get(record, ENDED_MS);
    return order;
  }
}
