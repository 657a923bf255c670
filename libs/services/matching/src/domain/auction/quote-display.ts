import { formatPrice, MINUTE_MS, type Price, type Side } from '@tachiai/contracts';
import { risesByStep } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { setReference } from '../session/prices';
import type { Day, Quote } from '../state';

/** ER 7: shows a quote, which becomes the reference. Only a change is announced. */
export function showQuote(day: Day, quote: Quote, context: Context): void {
  const { kind, side, price } = quote;
  const changed = day.quote?.kind !== kind || day.quote.side !== side || day.quote.price !== price;
  if (day.quote === undefined) day.quotedMs = context.nowMs;
  day.quote = quote;
  setReference(day, price);
  if (changed) {
    noteQuoteStep(day, side, price, context);
    context.emit({
      type: 'quote.displayed',
      at: context.at,
      symbol: day.symbol,
      kind,
      side,
      price: formatPrice(price),
    });
  }
}

export function noteQuoteStep(day: Day, side: Side, price: Price | undefined, { nowMs }: Context): void {
  const table = day.tape.tables.at(-1);
  const nextTrade = table?.date === day.date ? table.nextNumber : 1;
  day.quoteSteps.push({ side, price, atMs: nowMs, quotedMs: day.quotedMs ?? nowMs, nextTrade });
}

/** TSE: a special quote is renewed every 3 minutes (a rising new listing's, every 10), a sequential one after 1. */
export function quoteFrom(day: Day, kind: Quote['kind'], side: Side, price: Price, nowMs: number): Quote {
  const { settings } = day;
  let minutes = kind === 'special' ? settings.specialQuoteMinutes : settings.sequentialQuoteMinutes;
  if (stepOf(day, side, price) !== undefined) minutes = settings.listingStepMinutes;
  return { kind, side, price, renewalMs: nowMs + minutes * MINUTE_MS };
}

/** How far a new listing's quote will rise, if not by the width. */
export function stepOf({ search, grid }: Day, side: Side, price: Price): Price | undefined {
  return search && side === 'buy' && risesByStep(grid, search, price) ? search.step : undefined;
}

export function clearQuote(day: Day, reference: Price, context: Context): void {
  if (!day.quote) return;
  day.quote = undefined;
  setReference(day, reference);
  context.emit({ type: 'quote.cleared', at: context.at, symbol: day.symbol, referencePrice: formatPrice(reference) });
}
