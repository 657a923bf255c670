import {
  CalendarDate,
  Count,
  Decimal,
  formatPrice,
  Id,
  Phase,
  Quantity,
  Quote,
  underlyingOf,
} from '@tachiai/contracts';
import type { BookSide } from '@tachiai/order-book';
import { z } from 'zod';
import { referenceOf } from './options/market';
import { bookOf, booksOf } from './options/state';
import type { Order } from './orders/order';
import type { Issue, MatchingState } from './state';

const DepthSide = z.object({
  market: Count.describe('The quantity of market orders.'),
  levels: z.array(z.object({ price: Decimal, quantity: Quantity })).describe('Best first.'),
  beyond: Count.describe('The quantity at prices beyond those listed.'),
});

export const Depth = z.object({
  symbol: Id,
  date: CalendarDate.optional(),
  phase: Phase,
  halted: z.boolean(),
  referencePrice: Decimal,
  lastPrice: Decimal.optional(),
  quote: Quote.optional(),
  bids: DepthSide,
  offers: DepthSide,
});
export type Depth = z.infer<typeof Depth>;

/** BR 14(5): the book of an issue, a series or a strategy, without names. On-close orders are not in it until the close. */
export function depthIn({ issues }: MatchingState, symbol: string, levels: number): Depth | undefined {
  const issue = issues.get(symbol);
  if (issue) return depthOf(issue, levels);
  const underlying = issues.get(underlyingOf(symbol));
  const book = bookOf(underlying?.options, symbol);
  if (!underlying?.options || !book) return undefined;
  const lastPrice = book.kind === 'series' ? book.lastPrice : undefined;
  const basePrice = underlying.day?.basePrice ?? underlying.carried.finalPrice;
  return {
    symbol,
    date: underlying.day?.date,
    phase: underlying.options.phase,
    halted: book.halted,
    referencePrice: formatPrice(book.kind === 'series' ? referenceOf(basePrice, book) : 0),
    lastPrice: lastPrice === undefined ? undefined : formatPrice(lastPrice),
    bids: sideOf(book.book.buy, levels),
    offers: sideOf(book.book.sell, levels),
  };
}

export function symbolsOf({ issues }: MatchingState): string[] {
  return [...issues.values()].flatMap((issue) =>
    [issue, ...(issue.options ? booksOf(issue.options) : [])].map(({ symbol }) => symbol),
  );
}

export function depthOf({ symbol, day, carried }: Issue, levels: number): Depth {
  const quote = day?.quote;
  return {
    symbol,
    date: day?.date,
    phase: day?.phase ?? 'closed',
    halted: day?.halted ?? false,
    referencePrice: formatPrice(day?.reference ?? carried.finalPrice),
    lastPrice: day?.lastPrice === undefined ? undefined : formatPrice(day.lastPrice),
    quote: quote && { kind: quote.kind, side: quote.side, price: formatPrice(quote.price) },
    bids: sideOf(day?.book.buy, levels),
    offers: sideOf(day?.book.sell, levels),
  };
}

function sideOf(side: BookSide<Order> | undefined, most: number): Depth['bids'] {
  const depth: Depth['bids'] = { market: 0, levels: [], beyond: side?.quantity ?? 0 };
  for (const { price, quantity } of side?.levels() ?? []) {
    if (depth.levels.length === most) break;
    if (Number.isFinite(price)) depth.levels.push({ price: formatPrice(price), quantity });
    else depth.market = quantity;
    depth.beyond -= quantity;
  }
  return depth;
}
