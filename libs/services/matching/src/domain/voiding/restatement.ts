import { formatPrice, inForce, type IsoDate } from '@tachiai/contracts';
import type { Context } from '@tachiai/runtime';
import { clearQuote } from '../auction/quote-display';
import { carriedFrom, finalPriceSourceOf, openingOf } from '../session/day';
import { announceFormers } from '../session/final-price';
import { footingAt, rebase } from '../session/first-price';
import { setReference } from '../session/prices';
import { statisticsOf } from '../session/statistics';
import { type Carried, type Day, daysOf, type Footing, type Issue } from '../state';
import { priceTradesOn } from '../trades/tape';
import { recordPrice } from '../trades/trades';
import { repriceFromTrades } from './superseded';

export interface Damage {
  /** The days that lost auction or continuous trades. */
  readonly touched: ReadonlySet<IsoDate>;
  /** Those that lost their last one. */
  readonly lostLastPrice: ReadonlySet<IsoDate>;
  /** When the scope ended. */
  readonly untilMs: number;
}

/** BR 13(3): restates each day that lost trades, and each later one, since it started from that day's final price. */
export function restateDays(issue: Issue, { touched, lostLastPrice, untilMs }: Damage, context: Context): void {
  let carried: Carried | undefined;
  for (const day of daysOf(issue)) {
    if (!carried && !touched.has(day.date)) continue;
    if (carried) day.carried = carried;
    // BR 16(1)(1)a: a quote that other orders raised after the scope had ended is still the reference.
    const lostReference =
      lostLastPrice.has(day.date) && !(inForce('restatement-complete', context) && (day.quotedMs ?? 0) > untilMs);
    if (inForce('restatement-complete', context)) reprice(day, lostReference, context);
    else repriceFromTrades(day, carried !== undefined, lostReference, context);
    announceRestated(day, lostReference, context);
    if (!day.session) issue.carried = carried = carriedFrom(day);
  }
}

/** Works out a day's base price, last price, reference and short-sale trigger again, from the trades that stand. */
function reprice(day: Day, lostReference: boolean, context: Context): void {
  const trades = priceTradesOn(day.tape, day.date);
  const footing = footingOf(day, trades[0]?.price, context);
  const isRebased = !isSameFooting(footing, day);
  const reference =
    lostReference || (isRebased && trades.length === 0) ? (trades.at(-1)?.price ?? footing.basePrice) : undefined;
  const standing = day.reference;

  if (reference !== undefined) {
    clearQuote(day, reference, context);
    day.anchor = day.quotedMs = undefined;
  }
  if (isRebased) rebase(day, footing, context);
  setReference(day, reference ?? standing);
  [day.lastPrice, day.uptick, day.shortSale] = [undefined, false, day.carried.shortSale];
  for (const { price } of trades) recordPrice(day, price, context);
}

/**
 * A day with no standing trade starts afresh from the day before, and a new listing seeks its first price again. A day
 * that has traded keeps the limits within which it did, unless it was seeking its first price: that is now the first
 * trade that stands (BR 16(2)).
 */
function footingOf(day: Day, firstPrice: number | undefined, context: Context): Footing {
  if (firstPrice === undefined) return (day.opening = openingOf(day, context));
  return day.opening.search ? footingAt(day, firstPrice) : day;
}

function isSameFooting(one: Footing, other: Footing): boolean {
  const figuresOf = ({ basePrice, limits, search }: Footing): string =>
    [basePrice, limits.low, limits.high, !search].join();
  return figuresOf(one) === figuresOf(other);
}

function announceRestated(day: Day, lostReference: boolean, context: Context): void {
  const { symbol, date, session } = day;
  if (!session && lostReference) announceFormers(day, 'restated', context);
  const referencePrice = formatPrice(day.reference);
  context.emit({
    type: 'day.restated',
    at: context.at,
    symbol,
    date,
    ...statisticsOf(day, context),
    referencePrice,
    finalPrice: session ? undefined : referencePrice,
    finalPriceFrom: session ? undefined : finalPriceSourceOf(day, context),
    neverTraded: (day.carried.neverTraded && day.lastPrice === undefined) || undefined,
  });
}
