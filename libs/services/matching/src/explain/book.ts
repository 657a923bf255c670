import { formatInstant, formatPrice, type Price, toPrice } from '@tachiai/contracts';
import type { Context } from '@tachiai/runtime';
import { depthOf } from '../domain/depth';
import type { Desk } from '../domain/desk';
import { limitsOf, marketOf } from '../domain/options/market';
import { bookOf as optionBookOf, type OptionBook } from '../domain/options/state';
import { haltOn } from '../domain/session/halts';
import type { Issue } from '../domain/state';
import { notListed } from './errors';
import { type Archive, replay } from './replay';
import { type BookExplanation, MAX_LISTED } from './schemas';
import {
  bookOrderOf,
  firstOf,
  inPriority,
  sees,
  SIDES,
  spanOf,
  type Standing,
  standingOf,
  totalOf,
  type Viewer,
} from './standing';

type Contents = Pick<BookExplanation, 'market' | 'levels' | 'levelsLeftOut' | 'orders' | 'held' | 'ordersLeftOut'>;
export type Heading = Omit<BookExplanation, keyof Contents>;

export interface Orders {
  readonly inBook: readonly Standing[];
  readonly held: readonly Standing[];
  readonly midnightMs: number;
}

/** The book after everything that happened up to an instant, and at it. */
export async function explainBook(
  archive: Archive,
  { symbol, atMs }: { symbol: string; atMs: number },
  viewer?: Viewer,
): Promise<BookExplanation> {
  const { issue, context } = await replay(archive, { symbol, fromMs: atMs, untilMs: atMs });
  const option = optionBookOf(issue?.options, symbol);
  if (!issue || (issue.symbol !== symbol && !option)) throw notListed(symbol);
  const at = formatInstant(atMs);
  const heading = option ? optionHeadingOf(issue, option, context) : headingOf(issue, at);
  const logEndsAt = context.nowMs < atMs ? context.at : undefined;
  return bookOf({ ...heading, at, logEndsAt }, ordersIn(option ?? issue.day), viewer);
}

export function ordersIn(desk: Desk | undefined): Orders {
  return {
    inBook: desk ? SIDES.flatMap((side) => inPriority(desk.book.of(side)).map((order) => standingOf(order))) : [],
    held: [...(desk?.held ?? [])].map((order) => standingOf(order)),
    midnightMs: desk?.startMs ?? 0,
  };
}

export function optionHeadingOf(issue: Issue, book: OptionBook, context: Context): Heading {
  const { symbol, halted } = book;
  const market = marketOf(issue, context);
  const limits = market && spanOf(limitsOf(market, book));
  const lastPrice = book.kind === 'series' && book.lastPrice !== undefined ? formatPrice(book.lastPrice) : undefined;
  return { symbol, at: context.at, phase: issue.options?.phase ?? 'closed', halted, limits, lastPrice };
}

export function headingOf(issue: Issue, at: string): Heading {
  const { symbol, phase, referencePrice, lastPrice, quote } = depthOf(issue, 0);
  const { day } = issue;
  const prices = day && { basePrice: formatPrice(day.basePrice), limits: spanOf(day.limits) };
  return { symbol, at, phase, halted: haltOn(issue) !== undefined, ...prices, referencePrice, lastPrice, quote };
}

/** BR 14(5): a member sees the quantity at each price, as everyone could, and only its own orders. */
export function bookOf(heading: Heading, { inBook, held, midnightMs }: Orders, viewer: Viewer): BookExplanation {
  const isMarket = ({ price }: Standing): boolean => !Number.isFinite(price);
  const market = { buy: totalOf(inBook, 'buy', isMarket), sell: totalOf(inBook, 'sell', isMarket) };
  const levels = levelsOf(inBook, market);
  const reference = toPrice(heading.referencePrice ?? heading.lastPrice ?? 0);
  const above = levels.filter(({ price }) => toPrice(price) > reference).length;
  const shownLevels = levels.slice(Math.max(0, above - MAX_LISTED / 2), above + MAX_LISTED / 2);

  let ordersLeftOut = 0;
  const list = (orders: readonly Standing[]): BookExplanation['orders'] => {
    const visible = orders.filter(({ order }) => sees(viewer, order));
    const shown = firstOf(visible, MAX_LISTED / 2);
    ordersLeftOut += visible.length - shown.length;
    return shown.map((each) => bookOrderOf(each, midnightMs, viewer));
  };
  const lists = { orders: list(inBook), held: list(held) };
  const levelsLeftOut = levels.length - shownLevels.length;
  return { ...heading, market, levels: shownLevels, levelsLeftOut, ...lists, ordersLeftOut };
}

function levelsOf(orders: readonly Standing[], market: Contents['market']): Contents['levels'] {
  const byPrice = new Map<Price, { buy: number; sell: number }>();
  for (const { order, price, open } of orders.filter((each) => Number.isFinite(each.price))) {
    const level = byPrice.get(price) ?? { buy: 0, sell: 0 };
    level[order.side] += open;
    byPrice.set(price, level);
  }
  let demand = market.buy;
  let supplyBelow = totalOf(orders, 'sell', () => true);
  return [...byPrice]
    .sort(([one], [other]) => other - one)
    .map(([price, { buy, sell }]) => {
      const supply = supplyBelow;
      demand += buy;
      supplyBelow -= sell;
      return { price: formatPrice(price), buy, sell, demand, supply };
    });
}
