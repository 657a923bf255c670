import { type Account, type EventOf, inForce, type Side, type Verdict } from '@tachiai/contracts';
import { checkLargestItem, checkPositionLimit, type NetPosition } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import type { Trader } from '../orders/order';
import type { Deal } from '../store/trade-table';
import { type OptionBook, type OptionClass, type SeriesBook, sideInLeg } from './state';

const FLAT: NetPosition = { call: 0, put: 0 };

export function accountKey({ member, capacity, customer }: Account): string {
  return `${member}\n${capacity}\n${customer ?? ''}`;
}

function accountOf({ member, customer, flags }: Trader): string {
  return accountKey({ member, capacity: flags.capacity, customer });
}

/** Matching keeps its own net positions, so that a limit holds however far the options service lags. */
export function addToNet(options: OptionClass, book: SeriesBook, account: string, change: number): void {
  const net = options.nets.get(account) ?? FLAT;
  const { right } = book.series;
  options.nets.set(
    account,
    right === 'call' ? { call: net.call + change, put: net.put } : { call: net.call, put: net.put + change },
  );
  book.nets.set(account, (book.nets.get(account) ?? 0) + change);
}

export function countTrade(
  options: OptionClass,
  book: SeriesBook,
  { buyer, seller, quantity }: Deal,
  sign: 1 | -1,
): void {
  addToNet(options, book, accountOf(buyer), sign * quantity);
  addToNet(options, book, accountOf(seller), -sign * quantity);
}

export function applyExemption(options: OptionClass, exempted: EventOf<'position.exempted'>): void {
  options.exemptions.set(accountKey(exempted), exempted.quantity);
}

/** Each series that an order trades, with the side and the contracts for each unit of the order. */
export function seriesLegsOf(
  options: OptionClass,
  book: OptionBook,
  side: Side,
): { series: SeriesBook; side: Side; ratio: number }[] {
  if (book.kind === 'series') return [{ series: book, side, ratio: 1 }];
  return book.defined.legs.flatMap((leg) => {
    const series = options.series.get(leg.symbol);
    return series ? { series, side: sideInLeg(side, leg), ratio: leg.ratio } : [];
  });
}

/** OP 44, 78: the limit counts the position and the new order. */
export function checkPosition(
  options: OptionClass,
  book: OptionBook,
  order: Trader & { side: Side },
  quantity: number,
  context: Context,
): Verdict {
  const account = accountOf(order);
  const before = options.nets.get(account) ?? FLAT;
  const after = { ...before };
  for (const { series, side, ratio } of seriesLegsOf(options, book, order.side)) {
    after[series.series.right] += (side === 'buy' ? quantity : -quantity) * ratio;
  }
  const exempt = options.exemptions.get(account) ?? 0;
  const check = inForce('limit-by-item', context) ? checkPositionLimit : checkLargestItem;
  return check(
    { before, after },
    { limit: options.positionLimit, exempt, isOwnAccount: order.flags.capacity === 'principal' },
  );
}
