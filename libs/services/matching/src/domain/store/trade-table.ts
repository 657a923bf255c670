import { type IsoDate, type Method, type Price, startOf } from '@tachiai/contracts';
import { type Field, layoutOf, type PackedRecords, Records } from '@tachiai/order-book';
import { isOrder, type Trader } from '../orders/order';
import { OrderStore, type PackedOrderStore } from './order-store';

export interface Deal {
  readonly price: Price;
  readonly quantity: number;
  readonly buyer: Trader;
  readonly seller: Trader;
  readonly method: Method;
  readonly settlementDate: IsoDate;
  readonly agreementId?: string;
  readonly originalTradeDate?: IsoDate;
}

export interface Trade extends Deal {
  readonly id: string;
  readonly date: IsoDate;
  /** 1, 2, 3… for each issue and date. */
  readonly number: number;
  /** Since that date's midnight. */
  readonly timeMs: number;
}

type Kind = Pick<Deal, 'method' | 'settlementDate' | 'agreementId' | 'originalTradeDate'>;

export interface PackedTradeTable extends Pick<
  TradeTable,
  'symbol' | 'date' | 'firstNumber' | 'kinds' | 'parties' | 'voided'
> {
  readonly records: PackedRecords;
  /** Only for a day that is over. Today's trades name the orders that the tape holds. */
  readonly pastOrders: PackedOrderStore | undefined;
}

const LAYOUT = layoutOf({ price: 4, timeMs: 4, buyer: 4, seller: 4, quantity: 2, kind: 2 });
const FIELDS = LAYOUT.fields;
const THREE_DIGITS = Array.from({ length: 1000 }, (_, count) => String(count).padStart(3, '0'));

/** One date's trades in one symbol, each a row of numbers. */
export class TradeTable {
  readonly kinds: Kind[] = [];
  /** A row names an order by its row in the store, and any other trader by the complement of its place here. */
  readonly parties: Trader[] = [];
  readonly voided = new Set<number>();
  readonly startMs: number;
  orders: OrderStore | undefined;
  /** The start that a thousand trade ids in a row share. Keeping it makes each id one concatenation. */
  private stem = { thousands: 0, text: '' };

  constructor(
    readonly symbol: string,
    readonly date: IsoDate,
    readonly firstNumber: number,
    readonly records = new Records(LAYOUT),
  ) {
    this.startMs = startOf(date);
  }

  static unpack(
    { symbol, date, firstNumber, records, pastOrders, ...rest }: PackedTradeTable,
    todays: OrderStore,
  ): TradeTable {
    const orders = pastOrders ? OrderStore.unpack(pastOrders).store : todays;
    return Object.assign(new TradeTable(symbol, date, firstNumber, Records.unpack(LAYOUT, records)), rest, { orders });
  }

  pack(todays: OrderStore): PackedTradeTable {
    const { symbol, date, firstNumber, kinds, parties, voided } = this;
    return {
      symbol,
      date,
      firstNumber,
      kinds,
      parties,
      voided,
      records: this.records.pack(),
      pastOrders: this.orders === todays ? undefined : this.orders?.pack(),
    };
  }

  get nextNumber(): number {
    return this.firstNumber + this.records.size;
  }

  /** Gives the trade's number. Any order in it is one of `orders`. */
  add(deal: Deal, timeMs: number, orders: OrderStore): number {
    const row = this.records.add();
    const record = this.records.at(row);
    this.orders = orders;
    record.set(FIELDS.price, deal.price);
    record.set(FIELDS.quantity, deal.quantity);
    record.set(FIELDS.timeMs, timeMs);
    record.set(FIELDS.kind, this.kindOf(deal));
    record.set(FIELDS.buyer, this.nameOf(deal.buyer));
    record.set(FIELDS.seller, this.nameOf(deal.seller));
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

  traderAt(row: number, side: Field): Trader {
    const name = this.records.at(row).get(side);
    return name < 0 ? (this.parties[~name] as Trader) : (this.orders as OrderStore).at(name);
  }

  private nameOf(trader: Trader): number {
    return isOrder(trader) ? trader.row : ~(this.parties.push(trader) - 1);
  }

  private kindOf({ method, settlementDate, agreementId, originalTradeDate }: Kind): number {
    const { kinds } = this;
    // An agreement's trades come together, and a day may have thousands of agreements.
    for (let index = agreementId === undefined ? 0 : Math.max(0, kinds.length - 1); index < kinds.length; index++) {
      const kind = kinds[index] as Kind;
      if (kind.method !== method || kind.settlementDate !== settlementDate) continue;
      if (kind.agreementId === agreementId && kind.originalTradeDate === originalTradeDate) return index;
    }
    return kinds.push({ method, settlementDate, agreementId, originalTradeDate }) - 1;
  }
}

/** A view of one trade's row. Its traders are looked up when asked for, and whether it is void is always current. */
export class TapeEntry implements Trade {
  readonly date: IsoDate;
  readonly number: number;
  readonly timeMs: number;
  readonly price: Price;
  readonly quantity: number;
  readonly method: Method;
  readonly settlementDate: IsoDate;
  readonly agreementId: string | undefined;
  readonly originalTradeDate: IsoDate | undefined;

  constructor(
    private readonly table: TradeTable,
    row: number,
  ) {
    const record = table.records.at(row);
    const kind = table.kinds[record.get(FIELDS.kind)] as Kind;
    this.date = table.date;
    this.number = table.firstNumber + row;
    this.timeMs = record.get(FIELDS.timeMs);
    this.price = record.get(FIELDS.price);
    this.quantity = record.get(FIELDS.quantity);
    this.method = kind.method;
    this.settlementDate = kind.settlementDate;
    this.agreementId = kind.agreementId;
    this.originalTradeDate = kind.originalTradeDate;
  }

  get id(): string {
    return this.table.idOf(this.number);
  }

  get buyer(): Trader {
    return this.table.traderAt(this.number - this.table.firstNumber, FIELDS.buyer);
  }

  get seller(): Trader {
    return this.table.traderAt(this.number - this.table.firstNumber, FIELDS.seller);
  }

  get voided(): boolean {
    return this.table.voided.has(this.number);
  }

  void(): void {
    this.table.voided.add(this.number);
  }
}
