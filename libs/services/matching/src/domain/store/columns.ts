import { flagsOf, Order } from '../orders/order';

/* Snapshots hold open orders as columns: a million objects take seconds to serialise, and their links overflow the stack. */

const ORDER_FIELDS = [
  ...['member', 'orderId', 'customer', 'channel', 'flags', 'side', 'enteredPrice', 'enteredQuantity', 'enteredMs'],
  ...['row', 'arrival', 'price', 'open', 'filled', 'cohort'],
] as const satisfies (keyof Order)[];

export type OrderColumns = { [Field in (typeof ORDER_FIELDS)[number]]: Order[Field][] };

export function packOrders(orders: readonly Order[]): OrderColumns {
  return Object.fromEntries(ORDER_FIELDS.map((field) => [field, orders.map((order) => order[field])])) as OrderColumns;
}

export function unpackOrders(columns: OrderColumns): Order[] {
  return columns.member.map((member, index) => {
    const cell = <Value>(column: readonly Value[]): Value => column[index] as Value;
    const terms = {
      member,
      orderId: cell(columns.orderId),
      customer: cell(columns.customer),
      channel: cell(columns.channel),
      side: cell(columns.side),
      quantity: cell(columns.enteredQuantity),
    };
    const order = new Order().enter(
      terms,
      flagsOf(cell(columns.flags)),
      cell(columns.enteredPrice),
      cell(columns.enteredMs),
    );
    order.row = cell(columns.row);
    order.arrival = cell(columns.arrival);
    order.price = cell(columns.price);
    order.open = cell(columns.open);
    order.filled = cell(columns.filled);
    order.cohort = cell(columns.cohort);
    return order;
  });
}
