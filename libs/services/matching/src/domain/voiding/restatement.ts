import { formatPrice, type IsoDate, type Price } from '@tachiai/contracts';
import { basePriceOn, type Instrument } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { clearQuote } from '../auction/quote-display';
import { carriedFrom } from '../session/day';
import { announceFormers } from '../session/final-price';
import { rebase } from '../session/first-price';
import { setReference } from '../session/prices';
import { statisticsOf } from '../session/statistics';
import { type Carried, type Day, daysOf, type Issue } from '../state';
import { priceTradesOn } from '../trades/tape';
import { recordPrice } from '../trades/trades';

export interface Damage {
  /** The days that lost auction or continuous trades. */
  readonly touched: ReadonlySet<IsoDate>;
  /** Those that lost their last one. */
  readonly lostLastPrice: ReadonlySet<IsoDate>;
}

/** BR 13(3): restates each day that lost trades, and each later one, since it started from that day's final price. */
export function restateDays(issue: Issue, { touched, lostLastPrice }: Damage, context: Context): void {
  let carried: Carried | undefined;
  for (const day of daysOf(issue)) {
    if (!carried && !touched.has(day.date)) continue;
    if (carried) day.carried = carried;
    restate(day, carried ? basePriceAfter(day, context) : day.basePrice, lostLastPrice.has(day.date), context);
    if (!day.session) issue.carried = carried = carriedFrom(day);
  }
}

/** A day that has traded keeps its base price: those trades were made within its limits. */
function basePriceAfter(day: Day, { reference }: Context): Price {
  if (day.search || priceTradesOn(day.tape, day.date).length > 0) return day.basePrice;
  return basePriceOn(reference, reference.instruments.get(day.symbol) as Instrument, day.date, day.carried);
}

/** Works out a day's last price, reference and short-sale trigger again, from the trades that stand. */
function restate(day: Day, basePrice: Price, lostLastPrice: boolean, context: Context): void {
  const { symbol, date } = day;
  const trades = priceTradesOn(day.tape, date);
  const hasNewBase = basePrice !== day.basePrice;

  [day.lastPrice, day.uptick, day.shortSaleThrough] = [undefined, false, day.carried.shortSaleThrough];
  for (const { price } of trades) recordPrice(day, price, context);
  if (lostLastPrice || hasNewBase) {
    const reference = trades.at(-1)?.price ?? basePrice;
    clearQuote(day, reference, context);
    if (hasNewBase) rebase(day, basePrice, context);
    setReference(day, reference);
    day.anchor = undefined;
  }

  if (!day.session && lostLastPrice) announceFormers(day, 'restated', context);
  const referencePrice = formatPrice(day.reference);
  const finalPrice = day.session ? undefined : referencePrice;
  context.emit({
    type: 'day.restated',
    at: context.at,
    symbol,
    date,
    ...statisticsOf(day),
    referencePrice,
    finalPrice,
  });
}
