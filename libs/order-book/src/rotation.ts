import { byArrival, type Entry } from './entry';
import type { Seat } from './level';

export interface Fill<Order> {
  readonly order: Order;
  quantity: number;
}

/** Seats each member's orders, and ranks the seats by open quantity. Ties keep the order of the queue. */
export function seatMembers<Order extends Entry<Order>>(orders: readonly Order[]): Seat<Order>[] {
  const byMember = new Map<string, Order[]>();
  for (const order of orders) {
    const own = byMember.get(order.member);
    if (own) own.push(order);
    else byMember.set(order.member, [order]);
  }
  return [...byMember.values()].map((own) => seat(own.sort(byArrival))).sort((one, other) => other.open - one.open);
}

export function seat<Order extends Entry<Order>>(orders: Order[]): Seat<Order> {
  const taken: Seat<Order> = { orders, next: 0, open: 0 };
  for (const order of orders) {
    order.seat = taken;
    taken.open += order.open;
  }
  return taken;
}

/**
 * Deals up to `quantity` as if one unit at a time to each seat in turn, at a cost that depends on the seats alone.
 * Returns the fills, without applying them, and the seats in the order of their next turn.
 */
export function deal<Order extends Entry<Order>>(
  seats: readonly Seat<Order>[],
  quantity: number,
  unit: number,
): { fills: Fill<Order>[]; rotation: Seat<Order>[] } {
  const { each, spare } = wholeRounds(seats, quantity, unit);
  const fills: Fill<Order>[] = [];
  let spareLeft = spare;
  let nextTurn = 0;
  seats.forEach((taken, index) => {
    let share = Math.min(taken.open, each);
    if (spareLeft > 0 && taken.open > each) {
      share += unit;
      spareLeft -= unit;
      nextTurn = index + 1;
    }
    fillOldestFirst(taken, share, fills);
  });
  return { fills, rotation: [...seats.slice(nextTurn), ...seats.slice(0, nextTurn)] };
}

/** What the whole rounds give each seat that is large enough, and what is left for one last, partial round. */
function wholeRounds(seats: readonly Seat<unknown>[], quantity: number, unit: number): { each: number; spare: number } {
  const sizes = seats.map(({ open }) => open).sort((one, other) => one - other);
  let left = quantity;
  let each = 0;
  for (const [index, size] of sizes.entries()) {
    const takers = sizes.length - index;
    const step = Math.min(size - each, Math.floor(left / unit / takers) * unit);
    each += step;
    left -= step * takers;
    if (each < size) return { each, spare: left };
  }
  return { each, spare: 0 };
}

function fillOldestFirst<Order extends Entry<Order>>(taken: Seat<Order>, share: number, fills: Fill<Order>[]): void {
  while (share > 0 && taken.orders[taken.next]?.seat !== taken) taken.next++;
  for (let index = taken.next, left = share; left > 0; index++) {
    const order = taken.orders[index] as Order;
    if (order.seat !== taken) continue;
    const quantity = Math.min(order.open, left);
    fills.push({ order, quantity });
    left -= quantity;
  }
}
