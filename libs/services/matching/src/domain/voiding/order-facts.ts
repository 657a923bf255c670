import { formatInstant, formatPrice, type OrderFacts, startOf } from '@tachiai/contracts';
import type { Listing } from '../desk';
import { isOrder, type Order } from '../orders/order';
import { priceText } from '../orders/order-events';
import type { Issue, NamedOrder, OffBookOrder } from '../state';
import type { OrderStore } from '../store/order-store';
import type { TapeEntry } from '../store/trade-table';
import { quantityOf, timeMsOf } from '../trades/tape';
import { deskOf, isNamed, keyOf, tradesOf } from './order-names';

export type Fills = Pick<OrderFacts, 'executedQuantity' | 'firstPrice' | 'lastPrice'>;
type Terms = Omit<OrderFacts, keyof Fills>;

/** ER 19: an order's own side, price, quantity and time, and what became of it. */
export function factsOf(issue: Issue, listing: Listing, named: NamedOrder): OrderFacts {
  const { orderDate, market } = named;
  const trades = tradesOf(listing, named);
  return { ...termsOf(issue, listing, named, trades), ...fillsOf(trades), orderDate, market };
}

/** ER 19(4)c, d. */
export function fillsOf(trades: readonly TapeEntry[]): Fills {
  const standing = trades.filter(({ voided }) => !voided);
  const [firstPrice, lastPrice] = [standing[0], standing.at(-1)].map((trade) => trade && formatPrice(trade.price));
  return { executedQuantity: quantityOf(standing), firstPrice, lastPrice };
}

/** For an order of which matching has only the trades: a cross, a strategy order in one leg, or a distribution's seller. */
export function termsFromTrades(named: { member: string; orderId: string }, trades: readonly TapeEntry[]): Terms {
  const [first, last] = [trades[0], trades.at(-1)] as [TapeEntry, TapeEntry];
  const side = isNamed(first.buyer, named) ? 'buy' : 'sell';
  const [enteredAt, endedAt] = [formatInstant(timeMsOf(first)), formatInstant(timeMsOf(last))];
  return { side, price: formatPrice(first.price), quantity: quantityOf(trades), enteredAt, endedAt };
}

function termsOf(issue: Issue, listing: Listing, named: NamedOrder, trades: readonly TapeEntry[]): Terms {
  const offBook = issue.offBookOrders.get(keyOf(named));
  if (offBook) return offBookTerms(offBook, trades);
  const [first] = trades;
  const store = (first ? listing.tape.tables.find(({ date }) => date === first.date) : deskOf(issue, listing))?.orders;
  const trader = first
    ? [first.buyer, first.seller].find((each) => isNamed(each, named))
    : store?.find(named.member, named.orderId);
  if (!store || !trader || !isOrder(trader)) return termsFromTrades(named, trades);
  return bookTerms(trader, store, startOf(named.orderDate));
}

/**
 * The error may have come with an amendment, or have been mended by one. So an amended order is published with the terms
 * on which it filled the most, or else with its latest.
 */
function bookTerms(order: Order, store: OrderStore, midnightMs: number): Terms {
  const entered = { price: order.enteredPrice, quantity: order.enteredQuantity, filled: 0, timeMs: order.enteredMs };
  const versions = [entered, ...store.amendmentsOf(order)];
  const fills = versions.map(({ filled }, index) => (versions[index + 1] ?? order).filled - filled);
  const chosen = versions[fills.lastIndexOf(fills.reduce((most, each) => Math.max(most, each)))] as typeof entered;
  return {
    side: order.side,
    price: priceText(chosen.price),
    quantity: chosen.quantity,
    enteredAt: formatInstant(midnightMs + order.enteredMs),
    amendedAt: chosen === entered ? undefined : formatInstant(midnightMs + chosen.timeMs),
    endedAt: order.endedMs < 0 ? undefined : formatInstant(midnightMs + order.endedMs),
  };
}

/** An order at the closing price, an offer or a bid names no price, and has that of its trades. A bid ends with its allotment. */
function offBookTerms(order: OffBookOrder, trades: readonly TapeEntry[]): Terms {
  const { side, quantity, amendedAt } = order;
  // The entry time is published as a clock would be read, with no fraction if it is a whole second.
  const enteredAt = order.enteredAt.replace('.000+', '+');
  const last = trades.at(-1);
  const isOver = last && (quantityOf(trades) >= quantity || order.market === 'distribution');
  const endedAt = isOver ? formatInstant(timeMsOf(last)) : order.endedAt;
  return { side, price: order.price ?? (last && formatPrice(last.price)), quantity, enteredAt, amendedAt, endedAt };
}
