import type { Price, Side } from '@tachiai/contracts';
import { marketPrice, NO_COHORT, opposite, orderKey } from '@tachiai/order-book';
import { clamp, edgeAt, edgeFor, type Instrument, type Range } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { stepOf } from '../domain/auction/quote-display';
import type { Order } from '../domain/orders/order';
import { around, boundsOf } from '../domain/session/prices';
import { sessionsAhead } from '../domain/session/schedule';
import type { Day, Issue } from '../domain/state';
import type { TapeEntry, Trade } from '../domain/store/trade-table';
import { latestEntry } from '../domain/trades/tape';
import { type Heading, headingOf } from './book';
import type { TradeExplanation } from './schemas';
import { inPriority, isKeener, reaches, SIDES, type Standing, standingOf, totalOf } from './standing';

/** Matching as it published one trade, whose fills have already left the book. */
export interface Moment {
  readonly tradeNumber: number;
  /** A copy from the start of the match, before the prices moved. */
  readonly day: Day;
  readonly heading: Heading;
  readonly isClosing: boolean;
  readonly range: Range;
  readonly arriving: Order | undefined;
  readonly left: readonly Standing[];
  readonly held: readonly Standing[];
  readonly priceOf: (order: Order) => Price;
}

export interface Queued extends Standing {
  readonly filled: number;
}

/** One auction, or one arriving order's trades at one price. */
export interface Match extends Moment {
  readonly kind: TradeExplanation['kind'];
  readonly price: Price;
  readonly quantity: number;
  /** The whole book before it, each side in the order served. */
  readonly orders: readonly Queued[];
  /** The side whose orders a close moved to its price. */
  readonly moved: Side | undefined;
}

/** The trade on the book that is being published. Its orders are taken now, before the store shrinks them. */
export function lastTradeOf({ tape }: Issue): Trade & Record<'buyer' | 'seller', Order> {
  const entry = latestEntry(tape) as TapeEntry;
  return { ...entry, id: entry.id, buyer: entry.buyer as Order, seller: entry.seller as Order };
}

/** `amended` has the latest price of each order that has been amended: a close may have overwritten it in the book. */
export function momentOf(issue: Issue, day: Day, amended: ReadonlyMap<string, Price>, context: Context): Moment {
  const { number, method, buyer, seller } = lastTradeOf(issue);
  const isClosing = isSessionOver(day, context);
  const priceOf = (order: Order): Price =>
    isClosing && order.flags.condition === 'funari'
      ? marketPrice(order.side)
      : (amended.get(orderKey(order)) ?? order.enteredPrice);
  const later = buyer.arrival > seller.arrival ? buyer : seller;
  const arriving = method === 'continuous' ? later : undefined;
  const left = [...(arriving ? [arriving] : []), ...SIDES.flatMap((side) => inPriority(day.book.of(side)))];
  return {
    tradeNumber: number,
    day,
    heading: headingOf({ ...issue, day }, context.at),
    isClosing,
    range: rangeOf(day, isClosing, context.nowMs),
    arriving,
    left: left.map((order) => standingOf(order, priceOf(order))),
    held: [...day.held].map((order) => standingOf(order)),
    priceOf,
  };
}

/** True while a session is being ended: the timetable no longer has it. */
export function isSessionOver({ symbol, session }: Day, { reference, date, nowMs }: Context): boolean {
  const ahead = sessionsAhead(reference, reference.instruments.get(symbol) as Instrument, date, nowMs);
  return !ahead.some(({ name }) => name === session?.name);
}

/** A close and a quote's renewal each open the range for their own auction. */
function rangeOf(day: Day, isClosing: boolean, nowMs: number): Range {
  const { quote, settings } = day;
  if (isClosing) {
    const isWide = day.session?.name === 'afternoon' && day.edition === 2024;
    return around(day, day.reference, isWide ? settings.closingWidths : 1);
  }
  if (!quote || quote.renewalMs > nowMs) return day.range;
  const opened = around(day, quote.price);
  const step = stepOf(day, quote.side, quote.price);
  return step === undefined ? opened : { ...opened, high: clamp(edgeAt(day.grid, quote.price + step), boundsOf(day)) };
}

/** Puts the match's fills back into the book. Its trades were made in the order of priority. */
export function matchOf(moment: Moment, trades: readonly Trade[]): Match {
  const left = new Map(moment.left.map((each) => [each.order, each]));
  const served = new Map<Order, Queued>();
  for (const trade of trades) {
    const parties = [trade.buyer, trade.seller] as Order[];
    const resting = moment.arriving && (parties.find((order) => order !== moment.arriving) as Order);
    // An arriving order takes from the book one order at a time, unless they are simultaneous.
    const isTaken = !resting || trade.number <= moment.tradeNumber || left.get(resting)?.cohort !== NO_COHORT;
    for (const order of parties) {
      const standing = left.get(order) ?? { ...standingOf(order, moment.priceOf(order)), open: 0 };
      const { open, filled } = served.get(order) ?? { open: standing.open, filled: 0 };
      served.set(order, { ...standing, open: isTaken ? open + trade.quantity : open, filled: filled + trade.quantity });
    }
  }
  const unserved = moment.left.filter(({ order }) => !served.has(order)).map((each) => ({ ...each, filled: 0 }));
  const orders = [...served.values(), ...unserved];
  const { price } = trades[0] as Trade;
  const quantity = trades.reduce((sum, trade) => sum + trade.quantity, 0);
  return { ...moment, price, quantity, orders, ...classify(moment, orders, price) };
}

function classify(moment: Moment, orders: readonly Queued[], price: Price): Pick<Match, 'kind' | 'moved'> {
  const { day, isClosing, arriving } = moment;
  if (isClosing && day.session?.name === 'afternoon' && !day.search) {
    const hasMarket = (side: Side): boolean => orders.some((each) => each.price === marketPrice(side));
    const atLimit = SIDES.find((side) => price === edgeFor(side, day.limits) && hasMarket(side));
    if (atLimit) return { kind: 'limit-allocation', moved: atLimit };
    const pressing = SIDES.find((side) => shortfallOf(orders, side, price) > 0);
    if (pressing) return { kind: 'special-execution', moved: pressing };
  }
  if (arriving) return { kind: 'continuous', moved: undefined };
  if (isClosing) return { kind: 'closing-auction', moved: undefined };
  if (day.beforeOpening) return { kind: 'opening-auction', moved: undefined };
  return { kind: day.awaitsAuction ? 'reopening-auction' : 'intraday-auction', moved: undefined };
}

/** BR 12(3): how much of a side's market and keener orders would be left at a price. */
export function shortfallOf(orders: readonly Standing[], side: Side, price: Price): number {
  const keener = totalOf(orders, side, (each) => isKeener(each, price));
  return Math.max(0, keener - totalOf(orders, opposite(side), (each) => reaches(each, price)));
}
