import { Book, type BookLayout } from '@tachiai/order-book';
import type { Desk } from '../desk';
import type { OptionBook, OptionClass, SeriesBook, StrategyBook } from '../options/state';
import type { Order } from '../orders/order';
import type { Day, Issue, MatchingState } from '../state';
import type { Tape } from '../trades/tape';
import { OrderStore, type PackedOrderStore } from './order-store';
import { type PackedTradeTable, TradeTable } from './trade-table';

/* Books, orders and trades have a packed form. Everything else is plain data and goes as it is. */

type PackedTape = Omit<Tape, 'tables' | 'orders'> & {
  readonly tables: PackedTradeTable[];
  readonly orders: PackedOrderStore;
};

/** It names its orders by their `arrival`. */
type Packed<Full extends Desk> = Omit<Full, 'book' | 'held' | 'orders' | 'tape'> & {
  readonly book: BookLayout;
  readonly held: number[];
};

type PackedBook<Full extends OptionBook> = Packed<Full> & { readonly tape: PackedTape };

interface PackedClass extends Omit<OptionClass, 'series' | 'strategies'> {
  readonly series: PackedBook<SeriesBook>[];
  readonly strategies: PackedBook<StrategyBook>[];
}

interface PackedIssue extends Omit<Issue, 'day' | 'pastDays' | 'tape' | 'options'> {
  readonly day: Packed<Day> | undefined;
  readonly pastDays: Packed<Day>[];
  readonly tape: PackedTape;
  readonly options: PackedClass | undefined;
}

interface Unpacked {
  readonly tape: Tape;
  readonly orderOf: (arrival: number) => Order;
}

export const codec = {
  pack: (state: MatchingState): unknown => ({ ...state, issues: [...state.issues.values()].map(packIssue) }),
  unpack(packed: unknown): MatchingState {
    const state = packed as Omit<MatchingState, 'issues'> & { issues: PackedIssue[] };
    return { ...state, issues: bySymbol(state.issues.map(unpackIssue)) };
  },
};

function packIssue(issue: Issue): PackedIssue {
  const { day, pastDays, tape, options } = issue;
  return {
    ...issue,
    day: day && packDesk(day),
    pastDays: pastDays.map(packDesk),
    tape: packTape(tape),
    options: options && {
      ...options,
      series: [...options.series.values()].map(packBook),
      strategies: [...options.strategies.values()].map(packBook),
    },
  };
}

function unpackIssue(packed: PackedIssue): Issue {
  const { day, options } = packed;
  const unpacked = unpackTape(packed.tape);
  return {
    ...packed,
    day: day && unpackDesk<Day>(day, unpacked),
    pastDays: packed.pastDays.map((past) => ({ ...unpackDesk<Day>(past, unpacked), orders: new OrderStore() })),
    tape: unpacked.tape,
    options: options && {
      ...options,
      series: bySymbol(options.series.map(unpackBook<SeriesBook>)),
      strategies: bySymbol(options.strategies.map(unpackBook<StrategyBook>)),
    },
  };
}

function packBook<Full extends OptionBook>(book: Full): PackedBook<Full> {
  return { ...packDesk(book), tape: packTape(book.tape) };
}

function unpackBook<Full extends OptionBook>(packed: PackedBook<Full>): Full {
  return unpackDesk<Full>(packed, unpackTape(packed.tape));
}

function packDesk<Full extends Desk>(desk: Full): Packed<Full> {
  const { book, held, orders: _orders, tape: _tape, ...rest } = desk;
  return { ...rest, book: book.layout(), held: [...held].map(({ arrival }) => arrival) };
}

function unpackDesk<Full extends Desk>(packed: Packed<Full>, { tape, orderOf }: Unpacked): Full {
  const [book, held] = [Book.from(packed.book, orderOf), new Set(packed.held.map(orderOf))];
  return { ...packed, tape, orders: tape.orders, book, held } as unknown as Full;
}

function packTape(tape: Tape): PackedTape {
  return { ...tape, tables: tape.tables.map((table) => table.pack(tape.orders)), orders: tape.orders.pack() };
}

function unpackTape(packed: PackedTape): Unpacked {
  const { store: orders, open } = OrderStore.unpack(packed.orders);
  const byArrival = new Map(open.map((order) => [order.arrival, order]));
  const tables = packed.tables.map((table) => TradeTable.unpack(table, orders));
  return { tape: { ...packed, tables, orders }, orderOf: (arrival) => byArrival.get(arrival) as Order };
}

function bySymbol<Item extends { symbol: string }>(items: readonly Item[]): Map<string, Item> {
  return new Map(items.map((item) => [item.symbol, item]));
}
