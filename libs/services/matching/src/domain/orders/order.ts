import { type CommandOf, Condition, type OrderFlags, type Party, type Price } from '@tachiai/contracts';
import { type Entry, type Level, NO_COHORT, NO_ROW, type Seat, type Side } from '@tachiai/order-book';

/** One side of a trade as the tape keeps it: an order, or a party to a trade made off the book. */
export interface Trader {
  readonly member: string;
  readonly orderId: string | undefined;
  readonly customer: string | undefined;
  readonly flags: OrderFlags;
  /** The strategy that the order is for, in the trade of one of its legs. */
  readonly strategy?: string;
}

type Entered = Pick<CommandOf<'order.place'>, 'member' | 'orderId' | 'customer' | 'channel' | 'side' | 'quantity'>;

const NO_FLAGS: OrderFlags = { capacity: 'agency' };

/** An order, from its acceptance until its store shrinks it. Its times are milliseconds since its day's midnight. */
export class Order implements Entry<Order>, Trader {
  /** Its place in its day's store. */
  row = NO_ROW;
  /** Of its member and id. */
  hash = 0;
  member = '';
  orderId = '';
  side: Side = 'buy';
  price: Price = 0;
  open = 0;
  level: Level<Order> | undefined = undefined;
  seat: Seat<Order> | undefined = undefined;
  place = 0;
  cohort = NO_COHORT;
  arrival = 0;
  filled = 0;
  /** What was left when its member cancelled it. */
  cancelled = 0;
  /** When it was filled, cancelled or expired; -1 until then. */
  endedMs = -1;
  flags = NO_FLAGS;
  customer: string | undefined = undefined;
  channel: string | undefined = undefined;
  enteredPrice: Price = 0;
  enteredQuantity = 0;
  enteredMs = 0;

  /** Makes this a new order. It must not be in a book. */
  enter(entered: Entered, flags: OrderFlags, price: Price, enteredMs: number): this {
    this.row = NO_ROW;
    this.member = entered.member;
    this.orderId = entered.orderId;
    this.side = entered.side;
    this.price = this.enteredPrice = price;
    this.open = this.enteredQuantity = entered.quantity;
    this.cohort = NO_COHORT;
    this.arrival = this.filled = this.cancelled = 0;
    this.endedMs = -1;
    this.flags = flags;
    this.customer = entered.customer;
    this.channel = entered.channel;
    this.enteredMs = enteredMs;
    return this;
  }
}

export function isOrder(trader: Trader): trader is Order {
  return (trader as Partial<Order>).row !== undefined;
}

export function partyOf({ member, orderId, customer, flags, strategy }: Trader): Party {
  return {
    member,
    capacity: flags.capacity,
    orderId,
    customer,
    margin: flags.margin,
    position: flags.position,
    strategy,
  };
}

export function traderOf({ member, capacity, orderId, customer, margin }: Party): Trader {
  return { member, orderId, customer, flags: { capacity, margin } };
}

const CONDITIONS: readonly (Condition | undefined)[] = [undefined, ...Condition.options];
const sharedFlags = new Array<OrderFlags | undefined>(16 * CONDITIONS.length * 3 ** 6);

/** Orders with equal flags share one object: there are only a few thousand combinations. */
export function flagsOf(command: OrderFlags): OrderFlags {
  const { capacity, condition, shortSale, margin, highFrequency, manual, position, exemption } = command;
  let code = (exemption ?? 0) * CONDITIONS.length + (condition === undefined ? 0 : CONDITIONS.indexOf(condition));
  code = code * 3 + digit(capacity, 'agency');
  code = code * 3 + digit(shortSale, 'exempt');
  code = code * 3 + digit(margin, 'open');
  code = code * 3 + digit(position, 'open');
  code = code * 3 + digit(highFrequency, true);
  code = code * 3 + digit(manual, true);
  return (sharedFlags[code] ??= { capacity, condition, shortSale, margin, highFrequency, manual, position, exemption });
}

function digit<Value>(value: Value | undefined, one: Value): number {
  if (value === undefined) return 0;
  return value === one ? 1 : 2;
}
