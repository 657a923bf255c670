import type { Price, Side } from '@tachiai/contracts';
import { checkLimits, midPrice, optionOpeningPrice } from '@tachiai/rulebook';
import type { Order } from '../orders/order';
import { announceAmended, expire, expireOne } from '../orders/order-events';
import { takeLiquidity, tradeOption } from './continuous';
import { matchOrders } from './execution';
import { isTrading, limitsOf, type Market } from './market';
import { booksOf, type OptionBook } from './state';

/** OP 14(2): opens every book that waits and is not halted. Implied orders come into play only once all have opened. */
export function openBooks(market: Market): void {
  const { options, context } = market;
  if (options.phase !== 'open') return;
  const waiting = booksOf(options).filter((book) => book.awaitsAuction && !book.halted);
  for (const book of waiting) holdOpeningAuction(market, book);
  for (const book of waiting) {
    expire(
      book,
      book.book
        .orders()
        .filter(({ flags, enteredPrice }) => flags.condition === 'on-open' && Number.isFinite(enteredPrice)),
      context,
    );
    book.awaitsAuction = false;
  }
  for (const book of waiting.length > 0 ? options.strategies.values() : []) {
    if (isTrading(market, book)) for (const side of ['buy', 'sell'] as const) meetImplied(market, book, side);
  }
}

/** OP 14(3)-(6): the limit orders set the price. The on-open orders meet each other at it, and then become limit orders there. */
function holdOpeningAuction(market: Market, book: OptionBook): void {
  const price = matchLimitOrders(market, book) ?? midOf(market, book);
  const onOpen = [...book.held];
  if (price === undefined) return expire(book, onOpen, market.context);

  book.held.clear();
  const [buys, sells] = [onOpen.filter(({ side }) => side === 'buy'), onOpen.filter(({ side }) => side === 'sell')];
  pair(market, book, buys, sells, price);
  for (const order of onOpen.filter(({ open }) => open > 0)) {
    order.price = price;
    announceAmended(book, order, undefined, market.context);
    tradeOption(market, book, order);
  }
}

function matchLimitOrders(market: Market, book: OptionBook): Price | undefined {
  const { buy, sell } = book.book;
  const crossing = book.book.crossing();
  if (!crossing) return undefined;
  const left = { buys: buy.quantity > crossing.quantity, sells: sell.quantity > crossing.quantity };
  const price = optionOpeningPrice(market.ticks, crossing, left);
  pair(
    market,
    book,
    buy.orders().filter((order) => order.price >= price),
    sell.orders().filter((order) => order.price <= price),
    price,
  );
  return price;
}

/** OP 14(4)(2): with no crossing, the mean of the best bid and offer, if that is within the limits. */
function midOf(market: Market, book: OptionBook): Price | undefined {
  const [bid, offer] = [book.book.buy.best(), book.book.sell.best()];
  const price = bid && offer && midPrice(market.ticks, { low: bid.price, high: offer.price });
  return price === undefined || checkLimits(limitsOf(market, book), price) ? undefined : price;
}

/** Trades two queues against each other. Strategy orders whose legs cannot be priced there expire, so that no book stays crossed. */
function pair(market: Market, book: OptionBook, buys: readonly Order[], sells: readonly Order[], price: Price): void {
  let next = 0;
  for (const taker of buys) {
    for (let maker = sells[next]; maker && taker.open > 0; maker = sells[next]) {
      if (!matchOrders(market, book, { taker, maker, price, method: 'auction' }))
        expireOne(book, taker, market.context);
      if (maker.open === 0) next++;
    }
  }
}

function meetImplied(market: Market, book: OptionBook, side: Side): void {
  for (let order = book.book.of(side).best()?.head; order; order = book.book.of(side).best()?.head) {
    takeLiquidity(market, book, order);
    if (order.open > 0) return;
  }
}
