import { formatPrice, inForce, type IsoDate } from '@tachiai/contracts';
import { shortSaleTrigger } from '@tachiai/rulebook';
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
import { type Cause, dropTaintedQuotes, standingQuoteOf } from './standing-quotes';
import { repriceFromTrades } from './superseded';

export interface Damage extends Cause {
  /** The days that lost auction or continuous trades. */
  readonly touched: ReadonlySet<IsoDate>;
  /** Those that lost their last one. */
  readonly lostLastPrice: ReadonlySet<IsoDate>;
}

/** BR 13(3): restates each day that lost trades, and each later one, since it started from that day's final price. */
export function restateDays(issue: Issue, damage: Damage, context: Context): void {
  const { touched, lostLastPrice, untilMs } = damage;
  const restrictedThrough = (issue.day ?? issue.carried).shortSale?.through ?? '';
  let carried: Carried | undefined;
  for (const day of daysOf(issue)) {
    if (!carried && !touched.has(day.date)) continue;
    if (carried) day.carried = carried;
    // BR 16(1)(1)a: a quote that other orders raised after the scope had ended is still the reference.
    const lostReference =
      lostLastPrice.has(day.date) && !(inForce('restatement-complete', context) && (day.quotedMs ?? 0) > untilMs);
    if (inForce('restatement-complete', context)) reprice(day, lostReference, damage, context);
    else {
      // A later cancellation must not bring back a quote that this one has erased.
      day.quoteSteps = [];
      repriceFromTrades(day, carried !== undefined, lostReference, context);
    }
    announceRestated(day, lostReference, context);
    if (!day.session) issue.carried = carried = carriedFrom(day);
  }
  // A higher base price can put a standing trade at the trigger.
  const through = (issue.day ?? issue.carried).shortSale?.through ?? '';
  if (through > restrictedThrough && through >= context.date && inForce('restatement-complete', context))
    context.emit({ type: 'short-sale.restricted', at: context.at, symbol: issue.symbol, through });
}

/** Works out a day's base price, last price, reference and short-sale trigger again, from the trades that stand. */
function reprice(day: Day, lostReference: boolean, cause: Cause, context: Context): void {
  const trades = priceTradesOn(day.tape, day.date);
  const [first, last] = [trades[0], trades.at(-1)];
  const opening = openingOf(day, context);
  if (!isSameFooting(opening, day.opening)) day.quoteSteps = [];
  dropTaintedQuotes(day, cause);
  if (!first) day.opening = opening;
  const footing = footingOf(day, first?.price);
  const isRebased = !isSameFooting(footing, day);
  let reference = day.reference;

  if (lostReference || (isRebased && !last)) {
    const quote = standingQuoteOf(day, last, cause);
    day.quoteSteps = day.quoteSteps.filter(({ quotedMs }) => quotedMs <= cause.untilMs);
    reference = quote?.price ?? last?.price ?? footing.basePrice;
    clearQuote(day, reference, context);
    [day.anchor, day.quotedMs] = [undefined, quote?.quotedMs];
  }
  if (isRebased) rebase(day, footing, context);
  setReference(day, reference);

  // BR 16: a day that keeps its limits still measures a fall from the base price that it should have had.
  const basePrice = first && opening.search ? first.price : opening.basePrice;
  day.shortSaleTrigger = shortSaleTrigger(basePrice, day.settings);
  [day.lastPrice, day.uptick, day.shortSale] = [first && basePrice, false, day.carried.shortSale];
  for (const { price } of trades) recordPrice(day, price, context);
}

/**
 * A day with no standing trade starts afresh from the day before, and a new listing seeks its first price again. A day
 * that has traded keeps the limits within which it did, unless it was seeking its first price: that is now the first
 * trade that stands (BR 16(2)).
 */
function footingOf(day: Day, firstPrice: number | undefined): Footing {
  if (firstPrice === undefined) return day.opening;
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
