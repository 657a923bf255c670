import { inForce, isBookMethod } from '@tachiai/contracts';
import type { Range } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { openOrdersOf } from '../desk';
import { fitOrders } from '../orders/new-limits';
import { expire } from '../orders/order-events';
import type { Issue } from '../state';
import type { TapeEntry } from '../store/trade-table';
import { entriesOf, latestEntry, type Tape } from '../trades/tape';
import { hasLapsed } from './lapse';
import { countTrade } from './limits';
import { limitsOf, marketOf } from './market';
import { booksOf, type OptionBook, type OptionClass, type Package } from './state';

export interface Booked {
  readonly tape: Tape;
  readonly entry: TapeEntry;
}

/** OP 33: a trade in a series that has lapsed is final, and so is every leg that goes with it. */
export function withoutFinal(issue: Issue, { symbol }: Tape, trades: TapeEntry[], context: Context): TapeEntry[] {
  const isFinal = (leg: { symbol: string }): boolean =>
    leg.symbol !== issue.symbol && hasLapsed(issue, leg.symbol, context);
  if (!issue.options || trades.length === 0) return trades;
  if (isFinal({ symbol })) return [];
  const legs = issue.options.packages.flatMap((each) => (each.legs.some(isFinal) ? each.legs : []));
  const final = new Set(legs.flatMap((leg) => (leg.symbol === symbol ? leg.number : [])));
  return trades.filter(({ method, number }) => method !== 'strategy' || !final.has(number));
}

/** A strategy's legs stand or fall together: the trades in other symbols that go with these, and their strategy fills. */
export function linkedTo(
  issue: Issue,
  tape: Tape,
  trades: readonly TapeEntry[],
): { linked: Booked[]; packages: Package[] } {
  const { options } = issue;
  const numbers = new Set(
    trades.filter(({ method, date }) => method === 'strategy' && date === options?.date).map(({ number }) => number),
  );
  if (!options || numbers.size === 0) return { linked: [], packages: [] };
  const packages = options.packages.filter(({ legs }) =>
    legs.some(({ symbol, number }) => symbol === tape.symbol && numbers.has(number)),
  );
  const linked = packages
    .flatMap(({ legs }) => legs)
    .flatMap(({ symbol, number }) => {
      const other = symbol === issue.symbol ? issue.tape : options.series.get(symbol)?.tape;
      const entry = other && latestEntry(other, number);
      return other && other !== tape && entry ? { tape: other, entry } : [];
    });
  return { linked, packages };
}

/** OP 14-2(3): net positions and last prices read as if the void trades had never been made. */
export function restateOptions(
  options: OptionClass,
  voided: readonly Booked[],
  packages: readonly Package[],
  context: Context,
): void {
  for (const { executions } of packages) {
    for (const execution of executions) context.emit({ type: 'strategy.cancelled', at: context.at, ...execution });
  }
  for (const { tape, entry } of voided) {
    const book = options.series.get(tape.symbol);
    if (book) countTrade(options, book, entry, -1);
  }
  for (const book of new Set(voided.flatMap(({ tape }) => options.series.get(tape.symbol) ?? []))) {
    const madePrice = ({ voided: isVoid, method, buyer, seller }: TapeEntry): boolean =>
      !isVoid && (isBookMethod(method) || (method === 'strategy' && !(buyer.strategy && seller.strategy)));
    book.lastPrice = entriesOf(book.tape).findLast(madePrice)?.price ?? book.priorPrice;
  }
}

/** The limits of each series and strategy that has open orders. */
export function optionLimitsOf(issue: Issue, context: Context): Map<OptionBook, Range> {
  const market = marketOf(issue, context);
  if (!market) return new Map();
  const books = booksOf(market.options).filter((book) => openOrdersOf(book).length > 0);
  return new Map(books.map((book) => [book, limitsOf(market, book)]));
}

/**
 * OP 14-2(3), 15(7), 15(8): a restated last price or underlying base price moves limits, and no order may stay outside
 * them. A strategy's limit need not be on a tick, so its orders expire rather than move (house).
 */
export function followOptionLimits(issue: Issue, before: ReadonlyMap<OptionBook, Range>, context: Context): void {
  if (!inForce('restatement-complete', context)) return;
  for (const [book, limits] of optionLimitsOf(issue, context)) {
    const { low, high } = limits;
    if (low === before.get(book)?.low && high === before.get(book)?.high) continue;
    if (book.kind === 'series') fitOrders(book, limits, context);
    else {
      const outside = book.book.orders().filter(({ price }) => price < low || price > high);
      expire(book, outside, context);
    }
  }
}
