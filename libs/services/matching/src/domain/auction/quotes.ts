import type { Side } from '@tachiai/contracts';
import { isBetter, opposite } from '@tachiai/order-book';
import { clamp, edgeAt, edgeFor, type Range } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { around, boundsOf, reachFrom } from '../session/prices';
import type { Day, Quote } from '../state';
import { holdAuction } from './auction';
import { clearQuote, noteQuoteStep, quoteFrom, showQuote, stepOf } from './quote-display';

/** BR 12(2)(1), (2), (4): trades by auction if the book balances in range, or else quotes the side that presses. */
export function review(day: Day, context: Context): void {
  if (day.phase !== 'open' || day.halted || holdAuction(day, day.range, context)) return;
  const side = day.terms.kind === 'bond' ? undefined : pressingSide(day, day.range);
  if (side && side !== day.quote?.side) {
    showQuote(day, quoteFrom(day, 'special', side, edgeFor(side, day.range), context.nowMs), context);
  }
}

/** TSE: buyers press when market buys and buys above the top of the range exceed all sells up to it. */
export function pressingSide({ book }: Day, range: Range): Side | undefined {
  if (book.buy.quantityThrough(range.high + 1) > book.sell.quantityThrough(range.high)) return 'buy';
  if (book.sell.quantityThrough(range.low - 1) > book.buy.quantityThrough(range.low)) return 'sell';
  return undefined;
}

/** TSE: the range opens by one width. Trade if it balances, or else move the quote, never beyond the best order. */
export function renewQuote(day: Day, { side, price }: Quote, context: Context): void {
  const step = stepOf(day, side, price);
  const opened = around(day, price);
  const range = step === undefined ? opened : { ...opened, high: clamp(edgeAt(day.grid, price + step), boundsOf(day)) };
  if (holdAuction(day, range, context)) return;
  const edge = edgeFor(side, range);
  const best = day.book.of(side).best()?.price ?? price;
  showQuote(day, quoteFrom(day, 'special', side, isBetter(side, edge, best) ? best : edge, context.nowMs), context);
}

/** House: when the orders behind a quote go, it falls back to the best order, and clears within a width of the last trade. */
export function reviewAfterWithdrawal(day: Day, context: Context): void {
  const { quote } = day;
  if (day.phase !== 'open' || day.halted) return;
  if (quote && !holdAuction(day, day.range, context)) {
    const { side } = quote;
    const best = day.book.of(side).best()?.price ?? edgeFor(opposite(side), day.limits);
    const lastPrice = day.lastPrice ?? day.basePrice;
    if (isBetter(side, best, quote.price)) return review(day, context);
    if (isBetter(side, best, edgeFor(side, reachFrom(day, lastPrice).next)))
      showQuote(day, { ...quote, price: best }, context);
    else {
      clearQuote(day, lastPrice, context);
      noteQuoteStep(day, side, undefined, context);
      day.quotedMs = undefined;
    }
  }
  review(day, context);
}
