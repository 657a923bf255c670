import { type EventOf, formatPrice, isBookMethod, type IsoDate, startOf } from '@tachiai/contracts';
import type { Context } from '@tachiai/runtime';
import { Ledger } from '../store/order-store';
import { partyOf } from '../orders/order';
import { type Deal, Sheet, TapeEntry, type Trade } from '../store/trade-table';

/** An issue's recent trades of every method, oldest first. */
export interface Tape {
  readonly symbol: string;
  /** For an option series. */
  readonly contractSize: number | undefined;
  sheets: Sheet[];
  /** The orders of the day in hand. */
  orders: Ledger;
  /** How many older trades have been forgotten. */
  dropped: number;
  /** Some of its trades may be cancelled, so it outlasts the night. */
  questioned: boolean;
}

type TradeEvent<Type> = Omit<EventOf<'trade.executed'>, 'type'> & { type: Type };

export function emptyTape(symbol: string, contractSize?: number): Tape {
  return { symbol, contractSize, sheets: [], orders: new Ledger(), dropped: 0, questioned: false };
}

/** BR 22, 23(1): every trade is booked and published here, whoever agreed it. Gives its number. */
export function bookTrade(tape: Tape, deal: Deal, context: Context): number {
  const { date } = context;
  let sheet = tape.sheets.at(-1);
  if (sheet?.date !== date) tape.sheets.push((sheet = new Sheet(tape.symbol, date, 1)));
  const number = sheet.add(deal, (context.nowMs - sheet.startMs) | 0, tape.orders);
  context.emit(eventOf('trade.executed', context.at, tape, deal, date, sheet.idOf(number)));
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
  };
}

/** Forgets the trades before a date. */
export function dropBefore(tape: Tape, oldest: IsoDate): void {
  const end = endOf(tape);
  tape.sheets = tape.sheets.filter(({ date }) => date >= oldest);
  tape.dropped += end - endOf(tape);
}

/** Forgets the day's orders, but for those in the trades that remain. Gives the ledger for the next day. */
export function renewLedger(tape: Tape): Ledger {
  for (const sheet of tape.sheets) sheet.detach();
  return (tape.orders = new Ledger());
}

export function entriesOf({ sheets }: Tape): TapeEntry[] {
  return sheets.flatMap((sheet) => sheet.entries());
}

export function entriesOn({ sheets }: Tape, date: IsoDate): TapeEntry[] {
  return sheets.find((sheet) => sheet.date === date)?.entries() ?? [];
}

/** A trade of the latest date, by its number; or else the last. */
export function latestEntry({ sheets }: Tape, number?: number): TapeEntry | undefined {
  const sheet = sheets.at(-1);
  return sheet && new TapeEntry(sheet, (number ?? sheet.nextNumber - 1) - sheet.firstNumber);
}

/** The standing trades that made one day's prices. */
export function priceTradesOn(tape: Tape, date: IsoDate): TapeEntry[] {
  return entriesOn(tape, date).filter((entry) => !entry.voided && isBookMethod(entry.method));
}

export function timeMsOf({ date, timeMs }: Trade): number {
  return startOf(date) + timeMs;
}

export function endOf({ dropped, sheets }: Tape): number {
  return sheets.reduce((end, { records }) => end + records.size, dropped);
}

export function quantityOf(trades: readonly Trade[]): number {
  return trades.reduce((sum, { quantity }) => sum + quantity, 0);
}
