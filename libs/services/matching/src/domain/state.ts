import {
  addDays,
  type Amount,
  type EventOf,
  type IsoDate,
  type OrderMarket,
  type Phase,
  type Price,
  type Settings,
  type Side,
  toPrice,
  type Verdict,
} from '@tachiai/contracts';
import type { Edition, LimitStreak, PriceGrid, PriceSearch, Range, Session, Terms } from '@tachiai/rulebook';
import type { Desk, Halt, Listing } from './desk';
import type { OptionClass } from './options/state';
import { emptyTape } from './trades/tape';

export interface MatchingState {
  readonly issues: Map<string, Issue>;
  /** The market-wide halts, which an issue that is listed meanwhile starts with. */
  readonly marketHalts: Map<string, Halt>;
  /** No issue is due before this. */
  dueMs: number;
}

export interface Issue extends Listing {
  /** What the next day starts from. */
  carried: Carried;
  /** Today, from its opening until midnight. */
  day: Day | undefined;
  /** When the issue's day next moves on. */
  scheduleMs: number;
  /** Earlier days whose trades may still be cancelled, without their orders. */
  pastDays: Day[];
  options: OptionClass | undefined;
  /** What each off-auction order has filled today. */
  readonly offAuctionFills: Map<string, number>;
  /** The orders placed with the other services, for as long as their day's trades are kept. */
  readonly offBookOrders: Map<string, OffBookOrder>;
  /** The large negotiated trades that wait for their publication, oldest first. */
  unpublished: {
    readonly trade: Omit<EventOf<'trade.published'>, 'type' | 'at'>;
    readonly value: Amount;
    dueMs: number;
  }[];
}

/** An off-auction order or a distribution's bid, as it now stands. */
export interface OffBookOrder extends NamedOrder {
  readonly side: Side;
  readonly price: string | undefined;
  quantity: number;
  readonly enteredAt: string;
  amendedAt?: string;
  /** When it was cancelled or expired. */
  endedAt?: string;
}

/** All that it takes to name one order of an issue. */
export interface NamedOrder {
  readonly member: string;
  readonly orderId: string;
  readonly orderDate: IsoDate;
  readonly market: OrderMarket;
}

/** The days of the short-sale price rule: from the fall that triggered it through the next business day. */
export interface ShortSalePeriod {
  readonly from: IsoDate;
  readonly through: IsoDate;
}

/** What a day's prices start from. */
export interface Footing {
  readonly basePrice: Price;
  readonly limits: Range;
  readonly search: PriceSearch | undefined;
}

/** What one day leaves to the next. */
export interface Carried {
  readonly date: IsoDate;
  readonly finalPrice: Price;
  readonly awaitsFirstPrice: boolean;
  readonly streak: LimitStreak | undefined;
  /** A new convertible has no standing trade on the book yet. */
  readonly neverTraded: boolean;
  readonly shortSale: ShortSalePeriod | undefined;
  readonly arrivals: number;
}

/** How far trades may go from one price. */
export interface Reach {
  /** The next trade. */
  readonly next: Range;
  /** One order's trades, or a minute's. */
  readonly sequence: Range;
}

export interface Quote {
  readonly kind: 'special' | 'sequential';
  readonly side: Side;
  readonly price: Price;
  readonly renewalMs: number;
}

/** A step in a day's quotes. The reference returns to it if the trades after it are voided. */
export interface QuoteStep {
  readonly side: Side;
  /** Nothing if the quote fell away with its orders. */
  readonly price: Price | undefined;
  readonly atMs: number;
  /** When the quote first showed. */
  readonly quotedMs: number;
  /** The number of the day's next trade. */
  readonly nextTrade: number;
}

/** The orders that wait for a first price are simultaneous (BR 10(3)(1), 10(3)(2)). */
export const OPENING_COHORT = 1;
/** The orders for the afternoon's closing auction are simultaneous too (BR 10(3)(3)). */
export const CLOSING_COHORT = 2;

/** One issue's trading day. */
export interface Day extends Desk {
  readonly date: IsoDate;
  readonly terms: Terms;
  readonly settings: Settings;
  readonly edition: Edition;
  readonly grid: PriceGrid;
  settlementDate: IsoDate;
  carried: Carried;
  /** As the day opened, before any first price. */
  opening: Footing;
  /** ER 15. */
  readonly flaggingSize: number;
  readonly maxOrderQuantity: number;
  /** Why no order can be taken today, if its currency's rates are missing. */
  readonly unvalued: Verdict;

  /** The current session, or the next one. It is undefined once the day has ended. */
  session: Session | undefined;
  phase: Phase;
  halted: boolean;
  /** A system-failure halt has closed order entry. */
  entryClosed: boolean;
  /** The session has had no price yet. */
  beforeOpening: boolean;
  /** The session has had no price yet, or none since a halt. */
  awaitsAuction: boolean;

  basePrice: Price;
  /** For orders. Before a new listing's first price they are wider than for trades; see `boundsOf`. */
  limits: Range;
  search: PriceSearch | undefined;
  /** The later of the last trade and the last quote, or the base price before either. */
  reference: Price;
  /** Where the next trade may be. */
  range: Range;
  /** A cache: what `reachFrom` gives for each price that has traded. */
  readonly reaches: Map<Price, Reach>;
  quote: Quote | undefined;
  /** If the reference comes from a quote, which may since have been cleared: when that quote first showed. */
  quotedMs: number | undefined;
  /** Oldest first, without those that a void trade or its erroneous order led to. */
  quoteSteps: QuoteStep[];
  /** How far any orders may move the price until `untilMs`. */
  anchor: { readonly range: Range; readonly untilMs: number } | undefined;
  lastPrice: Price | undefined;
  uptick: boolean;
  shortSaleTrigger: Price;
  shortSale: ShortSalePeriod | undefined;
  /** The time of the afternoon's close, since midnight, if it left orders unfilled at a daily limit. */
  closedStuckMs: number | undefined;

  readonly crosses: Map<string, EventOf<'cross.accepted'>>;
  arrivals: number;
}

export function daysOf({ pastDays, day }: Issue): Day[] {
  return day ? [...pastDays, day] : pastDays;
}

export function dueMsOf({ scheduleMs, day, unpublished, options }: Issue): number {
  let dueMs = scheduleMs;
  if (options !== undefined) dueMs = Math.min(dueMs, options.scheduleMs);
  if (unpublished.length > 0) dueMs = Math.min(dueMs, unpublished[0]?.dueMs as number);
  return day?.quote !== undefined && day.phase === 'open' ? Math.min(dueMs, day.quote.renewalMs) : dueMs;
}

export function newIssue(
  { symbol, basePrice, newListing, kind }: EventOf<'instrument.listed'>,
  marketHalts: ReadonlyMap<string, Halt>,
  today: IsoDate,
): Issue {
  return {
    symbol,
    tape: emptyTape(symbol),
    halts: new Map(marketHalts),
    stops: [],
    publications: new Map(),
    carried: {
      date: addDays(today, -1),
      finalPrice: toPrice(basePrice),
      awaitsFirstPrice: newListing === true && kind !== 'convertible',
      neverTraded: newListing === true && kind === 'convertible',
      streak: undefined,
      shortSale: undefined,
      arrivals: 0,
    },
    day: undefined,
    scheduleMs: Infinity,
    pastDays: [],
    options: undefined,
    offAuctionFills: new Map(),
    offBookOrders: new Map(),
    unpublished: [],
  };
}
