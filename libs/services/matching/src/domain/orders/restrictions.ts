import { inForce } from '@tachiai/contracts';
import { checkRestrictedBuying, checkRestrictedCalls, type Instrument } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { reviewAfterWithdrawal } from '../auction/quotes';
import { openOrdersOf } from '../desk';
import { seriesLegsOf } from '../options/limits';
import { booksOf, type OptionBook, type OptionClass, sideInLeg } from '../options/state';
import type { Issue } from '../state';
import type { Order } from './order';
import { expire } from './order-events';

/** BR 56, 57, OP 49: when buying is restricted from today, the own-account buys that it forbids expire. */
export function expireRestricted({ symbol, day, options }: Issue, context: Context): void {
  if (!day || !inForce('restriction-ends-orders', context)) return;
  const instrument = context.reference.instruments.get(symbol) as Instrument;
  const isBarred = (check: typeof checkRestrictedBuying, { member, flags }: Order): boolean =>
    check(instrument, day.date, { member, ...flags }) !== undefined;

  const barred = openOrdersOf(day).filter((order) => order.side === 'buy' && isBarred(checkRestrictedBuying, order));
  expire(day, barred, context);
  if (barred.length > 0) reviewAfterWithdrawal(day, context);
  for (const book of options ? booksOf(options) : []) {
    const isForbidden = (order: Order): boolean =>
      (buysCalls(options as OptionClass, book, order) && isBarred(checkRestrictedCalls, order)) ||
      (buysStock(book, order) && isBarred(checkRestrictedBuying, order));
    expire(book, openOrdersOf(book).filter(isForbidden), context);
  }
}

function buysCalls(options: OptionClass, book: OptionBook, order: Order): boolean {
  const legs = seriesLegsOf(options, book, order.side);
  return legs.some(({ series, side }) => side === 'buy' && series.series.right === 'call');
}

function buysStock(book: OptionBook, { side }: Order): boolean {
  if (book.kind === 'series') return false;
  const { legs, underlying } = book.defined;
  return legs.some((leg) => leg.symbol === underlying && sideInLeg(side, leg) === 'buy');
}
