import { formatPrice, type Method, type Price, type Side } from '@tachiai/contracts';
import { addBusinessDays, legPrices } from '@tachiai/rulebook';
import type { Order, Trader } from '../orders/order';
import { bookTrade } from '../trades/tape';
import { countTrade } from './limits';
import { type Market, pricedLegsOf } from './market';
import { type OptionBook, type Package, type SeriesBook, sideInLeg, type StrategyBook } from './state';

interface Deal {
  readonly price: Price;
  readonly quantity: number;
  /** The side that `taker` is on. */
  readonly side: Side;
  readonly taker: Trader;
  readonly maker: Trader;
}

/** One leg of an implied trade: a real order in that leg's book, and the price that it trades at. */
export interface ImpliedLeg {
  readonly book: SeriesBook;
  readonly order: Order;
  readonly price: Price;
}

/** Trades two orders of one book. False, with nothing done, if a strategy's legs cannot be priced within their limits. */
export function matchOrders(
  market: Market,
  book: OptionBook,
  { taker, maker, price, method }: { taker: Order; maker: Order; price: Price; method: 'auction' | 'continuous' },
): boolean {
  const quantity = Math.min(taker.open, maker.open);
  const deal = { price, quantity, side: taker.side, taker, maker };
  if (book.kind === 'strategy') {
    if (!tradeLegs(market, book, deal)) return false;
  } else {
    tradeSeries(market, book, deal, method);
    book.lastPrice = price;
  }
  fill(market, book, taker, quantity);
  fill(market, book, maker, quantity);
  return true;
}

/** OP 15-2, 15-3: trades a strategy order against one real order in each leg, all together. */
export function matchImplied(
  market: Market,
  book: StrategyBook,
  order: Order,
  legs: readonly ImpliedLeg[],
  price: Price,
): void {
  const quantity = Math.min(order.open, ...legs.map((leg) => leg.order.open));
  const traded = announce(market, book, [order], price, quantity);
  const taker = inLegs(order, book);
  for (const leg of legs) {
    const deal = { price: leg.price, quantity, side: leg.order.side, taker: leg.order, maker: taker };
    traded.legs.push({ symbol: leg.book.symbol, number: tradeSeries(market, leg.book, deal, 'strategy') });
    leg.book.lastPrice = leg.price;
    fill(market, leg.book, leg.order, quantity);
  }
  fill(market, book, order, quantity);
}

/** OP 14(7), 20: the legs of a trade between two strategy orders. A stock leg settles as a regular trade. */
function tradeLegs(market: Market, book: StrategyBook, deal: Deal & { taker: Order; maker: Order }): boolean {
  const { day, options, context } = market;
  const legs = pricedLegsOf(market, book);
  const prices = legPrices(legs, deal.price);
  if (!prices) return false;
  const traded = announce(market, book, [deal.taker, deal.maker], deal.price, deal.quantity);
  const [taker, maker] = [inLegs(deal.taker, book), inLegs(deal.maker, book)];
  const { contractSize } = (options.series.get(legs.at(-1)?.symbol as string) as SeriesBook).series;

  for (const [index, leg] of legs.entries()) {
    const part = {
      price: prices[index] as Price,
      quantity: deal.quantity * leg.ratio,
      side: sideInLeg(deal.side, leg),
      taker,
      maker,
    };
    const series = options.series.get(leg.symbol);
    const shares = { ...partiesOf(part), price: part.price, quantity: part.quantity * contractSize };
    const number = series
      ? tradeSeries(market, series, part, 'strategy')
      : bookTrade(day.tape, { ...shares, method: 'strategy', settlementDate: day.settlementDate }, context);
    traded.legs.push({ symbol: leg.symbol, number });
  }
  return true;
}

/** House: a premium settles on the next business day. Gives the trade's number. */
function tradeSeries({ options, day, context }: Market, book: SeriesBook, deal: Deal, method: Method): number {
  const { price, quantity } = deal;
  const settlementDate = addBusinessDays(context.reference.calendar, day.date, day.settings.premiumSettlementDays);
  const trade = { price, quantity, ...partiesOf(deal), method, settlementDate };
  countTrade(options, book, trade, 1);
  return bookTrade(book.tape, trade, context);
}

function announce(
  { options, context }: Market,
  { symbol }: StrategyBook,
  orders: readonly Order[],
  price: Price,
  quantity: number,
): Package {
  const executions = orders.map(({ member, orderId, side }) => ({
    symbol,
    price: formatPrice(price),
    quantity,
    member,
    orderId,
    side,
  }));
  for (const execution of executions) context.emit({ type: 'strategy.executed', at: context.at, ...execution });
  const traded = { executions, legs: [] };
  options.packages.push(traded);
  return traded;
}

function fill({ context }: Market, book: OptionBook, order: Order, quantity: number): void {
  if (order.level) book.book.of(order.side).reduce(order, quantity);
  else order.open -= quantity;
  order.filled += quantity;
  if (order.open === 0) book.orders.end(order, (context.nowMs - book.startMs) | 0);
}

function partiesOf({ side, taker, maker }: Deal): { buyer: Trader; seller: Trader } {
  return side === 'buy' ? { buyer: taker, seller: maker } : { buyer: maker, seller: taker };
}

function inLegs({ member, orderId, customer, flags }: Order, { symbol: strategy }: StrategyBook): Trader {
  return { member, orderId, customer, flags, strategy };
}
