import { type EventOf, formatPrice, inForce, isBookMethod, type IsoDate, startOf } from '@tachiai/contracts';
import type { Context } from '@tachiai/runtime';
import { partyOf } from '../orders/order';
import { OrderStore } from '../store/order-store';
import { type Deal, TapeEntry, type Trade, TradeTable } from '../store/trade-table';

/** An issue's recent trades of every method, oldest first. */
export interface Tape {
  readonly symbol: string;
  /** For an option series. */
  readonly contractSize: number | undefined;
  tables: TradeTable[];
  /** The orders of the day in hand. */
  orders: OrderStore;
  /** How many older trades have been forgotten. */
  dropped: number;
  /** An order in it was flagged or asked about. Before `unsettled-trades-kept`, only such a tape outlasted the night. */
  questioned: boolean;
}

type TradeEvent<Type> = Omit<EventOf<'trade.executed'>, 'type'> & { type: Type };

export function emptyTape(symbol: string, contractSize?: number): Tape {
  return { symbol, contractSize, tables: [], orders: new OrderStore(), dropped: 0, questioned: false };
}

/** BR 22, 23(1): every trade is booked and published here, whoever agreed it. Gives its number. */
export function bookTrade(tape: Tape, deal: Deal, context: Context): number {
  const { date } = context;
  let table = tape.tables.at(-1);
  if (table?.date !== date) tape.tables.push((table = new TradeTable(tape.symbol, date, 1)));
  const number = table.add(deal, (context.nowMs - table.startMs) | 0, tape.orders);
  context.emit(eventOf('trade.executed', context.at, tape, deal, date, table.idOf(number)));
  return number;
}

export function tradeEvent<Type extends string>(type: Type, at: string, tape: Tape, trade: Trade): TradeEvent<Type> {
  return eventOf(type, at, tape, trade, trade.date, trade.id);
}

function eventOf<Type extends string>(
  type: Type,
  at: string,
  { symbol, contractSize }: Tape,
  deal: Deal,
  tradeDate: IsoDate,
  tradeId: string,
): TradeEvent<Type> {
  return {
    type,
    at,
    symbol,
    tradeId,
    price: formatPrice(deal.price),
    quantity: deal.quantity,
    buyer: partyOf(deal.buyer),
    seller: partyOf(deal.seller),
    tradeDate,
    settlementDate: deal.settlementDate,
    method: deal.method,
    contractSize,
    agreementId: deal.agreementId,
    originalTradeDate: deal.originalTradeDate,
  };
}

/** Forgets the trades before a date. */
export function dropBefore(tape: Tape, oldest: IsoDate): void {
  const end = endOf(tape);
  tape.tables = tape.tables.filter(({ date }) => date >= oldest);
  tape.dropped += end - endOf(tape);
}

/** Gives the store for the next day's orders. A day's trades keep that day's store for as long as they are kept. */
export function renewOrderStore(tape: Tape): OrderStore {
  for (const table of tape.tables) if (table.orders === tape.orders) table.orders = tape.orders.closed();
  return (tape.orders = new OrderStore());
}

export function entriesOf({ tables }: Tape): TapeEntry[] {
  return tables.flatMap((table) => table.entries());
}

export function entriesOn({ tables }: Tape, date: IsoDate): TapeEntry[] {
  return tables.find((table) => table.date === date)?.entries() ?? [];
}

/** A trade of the latest date, by its number; or else the last. */
export function latestEntry({ tables }: Tape, number?: number): TapeEntry | undefined {
  const table = tables.at(-1);
  return table && new TapeEntry(table, (number ?? table.nextNumber - 1) - table.firstNumber);
}

/** The standing trades that made one day's prices. */
export function priceTradesOn(tape: Tape, date: IsoDate): TapeEntry[] {
  return entriesOn(tape, date).filter((entry) => !entry.voided && isBookMethod(entry.method));
}

export function timeMsOf({ date, timeMs }: Trade): number {
  return startOf(date) + timeMs;
}

export function endOf({ dropped, tables }: Tape): number {
  return tables.reduce((end, { records }) => end + records.size, dropped);
}

export function quantityOf(trades: readonly Trade[]): number {
  return trades.reduce((sum, { quantity }) => sum + quantity, 0);
}

/** A sum as events give it: `exact` only beyond 2^53. Before `exact-nets`, it was rounded at each addition. */
export function totalOf(trades: readonly Trade[], context: Context): { rounded: number; exact?: string } {
  const rounded = quantityOf(trades);
  if (Number.isSafeInteger(rounded) || !inForce('exact-nets', context)) return { rounded };
  const sum = trades.reduce((total, { quantity }) => total + BigInt(quantity), 0n);
  return { rounded: Number(sum), exact: String(sum) };
}
