import {
  addDays,
  dateOf,
  type Decider,
  type Event,
  type EventOf,
  formatPrice,
  type IsoDate,
  MINUTE_MS,
  type OrderMarket,
  type Price,
  symbolOf,
  timeOn,
  toPrice,
  underlyingOf,
  type Unstamped,
} from '@tachiai/contracts';
import type { Random } from '@tachiai/exchange/random';
import { Calendar } from '../calendar';
import { Chain } from '../chain';
import { Listings, tickAt } from '../tables';

/** A command for its own inbox, anything at all for a named inbox, or a record that is not even an envelope. */
export type Sending = Unstamped | { to: Decider; stray: object } | { to: Decider; junk: string };

/** One actor's doings: what it sends, and between these, the instants that it waits for. */
export type Script = Generator<Sending | number, void>;

/** A service's actors for one trading day. */
export type Cast = (scene: Scene) => Script[];

export const MEMBERS = ['M1', 'M2', 'M3', 'M4', 'M5'];
export const OPERATORS = ['ito', 'sato', 'kato'];
export const CAPACITIES = ['agency', 'agency', 'principal'] as const;
export const SIDES = ['buy', 'sell'] as const;

/** What the actors know: the time, and the events that have been published so far. */
export class Scene {
  /** How many business days have been played before today. */
  day = 0;
  readonly calendar = new Calendar();
  readonly listings = new Listings();
  readonly chain = new Chain();
  readonly sent: Unstamped[] = [];
  private readonly events = new Map<string, Event[]>();
  private readonly prices = new Map<string, Price>();
  private readonly orderCounts = new Map<string, number>();
  private ids = 0;

  constructor(
    readonly random: Random,
    public nowMs: number,
  ) {}

  get symbols(): string[] {
    return this.listings.symbols;
  }

  /** Today, open or not, or so many business days ahead by the calendar as it stands. */
  date(daysAhead = 0): IsoDate {
    return this.calendar.add(dateOf(this.nowMs), daysAhead);
  }

  observe(event: Event): void {
    const key = `${event.type} ${symbolOf(event)}`;
    if (!this.events.get(key)?.push(event)) this.events.set(key, [event]);
    this.calendar.apply(event);
    this.listings.apply(event);
    this.chain.apply(event);
    const price = priceIn(event);
    if (price !== undefined) this.prices.set(symbolOf(event) as string, toPrice(price));
  }

  /** Oldest first. */
  seen<Type extends Event['type']>(type: Type, symbol: string): EventOf<Type>[] {
    return (this.events.get(`${type} ${symbol}`) ?? []) as EventOf<Type>[];
  }

  /** One of the latest events of a type. */
  recent<Type extends Event['type']>(type: Type, symbol: string, among: number): EventOf<Type> | undefined {
    return this.random.pick(this.seen(type, symbol).slice(-among));
  }

  /** True if a distribution or a buyback is to trade today or later. */
  awaitsSale(symbol: string): boolean {
    const sales = [...this.seen('distribution.announced', symbol), ...this.seen('buyback.filed', symbol)];
    return sales.some(({ executionDate }) => executionDate >= this.date());
  }

  /** About the reference price. */
  priceOf(symbol: string): Price {
    return this.prices.get(symbol) as Price;
  }

  /** The nearest price on tick, as a command gives it. */
  onTick(symbol: string, price: Price): string {
    const tick = tickAt(this.listings.termsOn(symbol, this.date()), price);
    return formatPrice(Math.max(1, Math.round(price / tick)) * tick);
  }

  /** A quantity of so many trading units. */
  units(symbol: string, least: number, most = least): number {
    const unit = this.seen('day.opened', symbol).at(-1)?.unit ?? this.listings.termsOn(symbol, this.date()).unit;
    return unit * this.random.integer(least, most);
  }

  id(prefix: string): string {
    return `${prefix}${++this.ids}`;
  }

  /** Order ids start again each day, so that the same ones name other orders. Each market has its own. */
  orderId(symbol: string, market: OrderMarket = 'book'): string {
    const key = `${this.date()} ${underlyingOf(symbol)} ${market}`;
    const count = (this.orderCounts.get(key) ?? 0) + 1;
    this.orderCounts.set(key, count);
    return `O${count}`;
  }

  /** Waits until between two times of the next business day, whichever that turns out to be. A few come on a closed day. */
  *nextDay(from: string, until: string): Script {
    do {
      const date = addDays(this.date(), 1);
      yield this.random.integer(timeOn(date, from), timeOn(date, until));
    } while (!this.calendar.isOpen(this.date()) && this.random.chance(0.9));
  }

  /** An instant between two times of day. */
  between(from: string, until: string, daysAhead = 0): number {
    return this.random.integer(timeOn(this.date(daysAhead), from), timeOn(this.date(daysAhead), until));
  }

  /** An instant within so many minutes from now. */
  within(minutes: number): number {
    return this.nowMs + this.random.integer(1, minutes * MINUTE_MS);
  }

  sometimes<Value>(probability: number, value: Value): Value | undefined {
    return this.random.chance(probability) ? value : undefined;
  }

  /** From `least` through `most` actors that follow one script. */
  actors(least: number, most: number, script: (scene: Scene) => Script): Script[] {
    return Array.from({ length: this.random.integer(least, most) }, () => script(this));
  }
}

function priceIn(event: Event): string | undefined {
  if (event.type === 'instrument.listed' || event.type === 'day.opened') return event.basePrice;
  if (event.type === 'quote.displayed') return event.price;
  if (event.type === 'day.closed') return event.finalPrice;
  if (event.type === 'trade.executed')
    return ['auction', 'continuous'].includes(event.method) ? event.price : undefined;
  return 'referencePrice' in event ? event.referencePrice : undefined;
}
