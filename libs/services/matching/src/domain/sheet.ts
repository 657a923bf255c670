import { type IsoDate, type Method, type Price, startOf } from '@tachiai/contracts';
import { type PackedRecords, Records } from '@tachiai/order-book';
import type { Ledger } from './ledger';
import { isOrder, type Trader } from './order';

export interface Deal {
  readonly price: Price;
  readonly quantity: number;
  readonly buyer: Trader;
  readonly seller: Trader;
  readonly method: Method;
  readonly settlementDate: IsoDate;
}

export interface Trade extends Deal {
  readonly id: string;
  readonly date: IsoDate;
  /** 1, 2, 3… for each issue and date. */
  readonly number: number;
  /** Since that date's midnight. */
  readonly timeMs: number;
}

type Kind = Pick<Deal, 'method' | 'settlementDate'>;

export interface PackedSheet extends Pick<Sheet, 'symbol' | 'date' | 'firstNumber' | 'kinds' | 'parties' | 'voided'> {
  readonly records: PackedRecords;
}

const [PRICE, QUANTITY, TIME_MS, KIND, BUYER, SELLER, WIDTH] = [0, 1, 2, 3, 4, 5, 6];
const THREE_DIGITS = Array.from({ length: 1000 }, (_, count) => String(count).padStart(3, '0'));

/** One date's trades in one symbol, each a row of numbers. */
export class Sheet {
  readonly kinds: Kind[] = [];
  /** A row names an order by its row in the ledger, and any other trader by the complement of its place here. */
  readonly parties: Trader[] = [];
  readonly voided = new Set<number>();
  readonly startMs: number;
  orders: Ledger | undefined;
  /** What a thousand trades' ids begin with, so that each takes one concatenation. */
  private stem = { thousands: 0, text: '' };

  constructor(
    readonly symbol: string,
    readonly date: IsoDate,
    readonly firstNumber: number,
    public records = new Records(WIDTH),
  ) {
    this.startMs = startOf(date);
  }

  static unpack({ symbol, date, firstNumber, records, ...rest }: PackedSheet, orders: Ledger): Sheet {
    return Object.assign(new Sheet(symbol, date, firstNumber, Records.unpack(WIDTH, records)), rest, { orders });
  }

  pack(): PackedSheet {
    const { symbol, date, firstNumber, kinds, parties, voided } = this;
    return { symbol, date, firstNumber, kinds, parties, voided, records: this.records.pack() };
  }

  get nextNumber(): number {
    return this.firstNumber + this.records.size;
  }

  /** Gives the trade's number. Any order in it is one of `orders`. */
  add(deal: Deal, timeMs: number, orders: Ledger): number {
    const { records } = this;
    const row = records.add();
    this.orders = orders;
    records.set(PRICE, deal.price);
    records.set(QUANTITY, deal.quantity);
    records.set(TIME_MS, timeMs);
    records.set(KIND, this.kindOf(deal));
    records.set(BUYER, this.nameOf(deal.buyer));
    records.set(SELLER, this.nameOf(deal.seller));
    return this.firstNumber + row;
  }

  idOf(number: number): string {
    const thousands = Math.floor(number / 1000);
    if (thousands === 0) return `${this.symbol}:${this.date}:${number}`;
    if (thousands !== this.stem.thousands)
      this.stem = { thousands, text: [this.symbol, this.date, thousands].join(':') };
    return this.stem.text + (THREE_DIGITS[number % 1000] as string);
  }

  entries(): TapeEntry[] {
    return Array.from({ length: this.records.size }, (_, row) => new TapeEntry(this, row));
  }

  /** Takes its own copy of each order that it names, so that the ledger can be forgotten. */
  detach(): void {
    const { records, orders, parties } = this;
    if (!orders) return;
    orders.shrink();
    const copy = (this.records = new Records(WIDTH));
    while (copy.size < records.size) {
      const row = copy.add();
      for (let field = 0; field < WIDTH; field++) {
        const value = records.get(row, field);
        const isOrderRow = (field === BUYER || field === SELLER) && value >= 0;
        copy.set(field, isOrderRow ? ~(parties.push(orders.at(value)) - 1) : value);
      }
    }
    this.orders = undefined;
  }

  traderAt(row: number, side: number): Trader {
    const name = this.records.get(row, side);
    return name < 0 ? (this.parties[~name] as Trader) : (this.orders as Ledger).at(name);
  }

  private nameOf(trader: Trader): number {
    return isOrder(trader) ? trader.row : ~(this.parties.push(trader) - 1);
  }

  private kindOf({ method, settlementDate }: Kind): number {
    const { kinds } = this;
    for (let index = 0; index < kinds.length; index++) {
      const kind = kinds[index] as Kind;
      if (kind.method === method && kind.settlementDate === settlementDate) return index;
    }
    return kinds.push({ method, settlementDate }) - 1;
  }
}

/** A window on one row. Its traders are looked up when asked for, and whether it is void is always current. */
export class TapeEntry implements Trade {
  readonly date: IsoDate;
  readonly number: number;
  readonly timeMs: number;
  readonly price: Price;
  readonly quantity: number;
  readonly method: Method;
  readonly settlementDate: IsoDate;

  constructor(
    private readonly sheet: Sheet,
    row: number,
  ) {
    const { records } = sheet;
    const kind = sheet.kinds[records.get(row, KIND)] as Kind;
    this.date = sheet.date;
    this.number = sheet.firstNumber + row;
    this.timeMs = records.get(row, TIME_MS);
    this.price = records.get(row, PRICE);
    this.quantity = records.get(row, QUANTITY);
    this.method = kind.method;
    this.settlementDate = kind.settlementDate;
  }

  get id(): string {
    return this.sheet.idOf(this.number);
  }

  get buyer(): Trader {
    return this.sheet.traderAt(this.number - this.sheet.firstNumber, BUYER);
  }

  get seller(): Trader {
    return this.sheet.traderAt(this.number - this.sheet.firstNumber, SELLER);
  }

  get voided(): boolean {
    return this.sheet.voided.has(this.number);
  }

  void(): void {
    this.sheet.voided.add(this.number);
  }
}
