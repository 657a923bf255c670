import type { Leg, Price, Side } from '@tachiai/contracts';
import { isBetter, opposite } from '@tachiai/order-book';
import { type Range, roundDown, roundUp, weightOf } from '@tachiai/rulebook';
import type { Order } from '../orders/order';
import { type ImpliedLeg, matchImplied } from './execution';
import { isTrading, limitsOf, type Market } from './market';
import { type OptionBook, type SeriesBook, sideInLeg, type StrategyBook } from './state';

/** A price that other books make available to an order, and the trade that takes it. */
export interface Implied {
  readonly price: Price;
  take(): void;
}

/** House: only two-leg, one-to-one strategies without the stock are implied. */
export function isImplied({ defined: { legs, underlying } }: StrategyBook): boolean {
  return legs.length === 2 && legs.every(({ symbol, ratio }) => ratio === 1 && symbol !== underlying);
}

export function bestImplied(market: Market, book: OptionBook, order: Order): Implied | undefined {
  if (book.kind === 'series') return book.implied.length > 0 ? impliedOut(market, book, order) : undefined;
  return isImplied(book) ? impliedIn(market, book, order) : undefined;
}

/** OP 15-2: the best real orders in a strategy's legs together meet an order for the strategy. */
function impliedIn(market: Market, book: StrategyBook, order: Order): Implied | undefined {
  const legs: ImpliedLeg[] = [];
  let price = 0;
  for (const leg of book.defined.legs) {
    const counter = counterIn(market, leg, order.side);
    if (!counter) return undefined;
    legs.push(counter);
    price += weightOf(leg) * counter.price;
  }
  return { price, take: () => matchImplied(market, book, order, legs, price) };
}

/** OP 15-3: a resting strategy order, with the best real order in its other leg, meets an order in this leg. */
function impliedOut(market: Market, book: SeriesBook, order: Order): Implied | undefined {
  const side = opposite(order.side);
  let best: (Implied & { arrival: number }) | undefined;
  let limits: Range | undefined;
  for (const symbol of book.implied) {
    const strategy = market.options.strategies.get(symbol) as StrategyBook;
    const [first, second] = strategy.defined.legs as [Leg, Leg];
    const [here, there] = first.symbol === book.symbol ? [first, second] : [second, first];
    const resting = strategy.book.of(sideInLeg(side, here)).best()?.head;
    const counter = resting && isTrading(market, strategy) ? counterIn(market, there, resting.side) : undefined;
    if (!resting || !counter) continue;

    limits ??= limitsOf(market, book);
    const price = onTick(market, side, weightOf(here) * (resting.price - weightOf(there) * counter.price), limits);
    if (price === undefined) continue;
    if (best && !isBetter(side, price, best.price) && (price !== best.price || resting.arrival > best.arrival))
      continue;
    const legs = [{ book, order, price }, counter];
    const total = weightOf(here) * price + weightOf(there) * counter.price;
    best = { price, arrival: resting.arrival, take: () => matchImplied(market, strategy, resting, legs, total) };
  }
  return best;
}

/** An implied price moves to a tick and into the limits only in the strategy order's favour. */
function onTick({ ticks }: Market, side: Side, price: Price, { low, high }: Range): Price | undefined {
  if (side === 'buy') return price < low ? undefined : roundDown(ticks, Math.min(price, high));
  return price > high ? undefined : roundUp(ticks, Math.max(price, low));
}

/** The first real order that a strategy order on `side` would meet in a leg. */
function counterIn(market: Market, leg: Leg, side: Side): ImpliedLeg | undefined {
  const book = market.options.series.get(leg.symbol) as SeriesBook;
  const order = isTrading(market, book) ? book.book.of(opposite(sideInLeg(side, leg))).best()?.head : undefined;
  return order && { book, order, price: order.price };
}
