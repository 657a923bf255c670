import { isBetter, opposite } from '@tachiai/order-book';
import type { Order } from '../orders/order';
import { expireOne } from '../orders/order-events';
import { matchOrders } from './execution';
import { bestImplied } from './implied';
import type { Market } from './market';
import type { OptionBook } from './state';

/** OP 13, 14(2): by price and time, with implied orders behind real ones at the same price. A market order's rest expires (house). */
export function tradeOption(market: Market, book: OptionBook, order: Order): void {
  const canRest = takeLiquidity(market, book, order);
  if (order.open === 0) return;
  if (canRest && Number.isFinite(order.price) && order.flags.condition !== 'ioc') book.book.of(order.side).add(order);
  else expireOne(book, order, market.context);
}

/** Trades an order for as long as it can. False if it stopped at a strategy order whose legs cannot be priced. */
export function takeLiquidity(market: Market, book: OptionBook, order: Order): boolean {
  const { side } = order;
  while (order.open > 0) {
    const maker = book.book.of(opposite(side)).best()?.head;
    const implied = bestImplied(market, book, order);
    if (implied && (!maker || isBetter(side, maker.price, implied.price))) {
      if (isBetter(side, implied.price, order.price)) break;
      implied.take();
    } else {
      if (!maker || isBetter(side, maker.price, order.price)) break;
      if (!matchOrders(market, book, { taker: order, maker, price: maker.price, method: 'continuous' })) return false;
    }
  }
  return true;
}
