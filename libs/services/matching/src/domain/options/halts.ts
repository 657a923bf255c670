import type { Context } from '@tachiai/runtime';
import type { Halt } from '../desk';
import { haltOn } from '../session/halts';
import type { Issue } from '../state';
import { seriesLegsOf } from './limits';
import { marketOf } from './market';
import { openBooks } from './opening';
import { booksOf, type OptionBook, type OptionClass } from './state';

/** OP 19: a book stops with its underlying, its class, itself or any of its legs, and reopens by auction (OP 14(2)(2)). */
export function reviewOptionHalts(issue: Issue, options: OptionClass, context: Context): void {
  for (const book of booksOf(options)) reviewHalt(issue, options, book, context);
  const market = marketOf(issue, context);
  if (market) openBooks(market);
}

export function reviewHalt(issue: Issue, options: OptionClass, book: OptionBook, context: Context): void {
  const { symbol } = book;
  const own = [book, ...seriesLegsOf(options, book, 'buy').map(({ series }) => series)];
  const halt = own.reduce<Halt | undefined>(
    (found, each) => found ?? haltOn(each, 'options'),
    haltOn(issue, 'options'),
  );
  if (book.halted === (halt !== undefined)) return;
  book.halted = halt !== undefined;
  book.awaitsAuction = true;
  const { at } = context;
  context.emit(
    halt ? { type: 'trading.halted', at, symbol, reason: halt.reason } : { type: 'trading.resumed', at, symbol },
  );
}
