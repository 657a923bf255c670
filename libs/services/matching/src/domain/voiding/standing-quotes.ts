import type { Side } from '@tachiai/contracts';
import type { Day, QuoteStep } from '../state';
import type { TapeEntry } from '../store/trade-table';
import { priceTradesOn } from '../trades/tape';

/** Where a scope begins and ends, and the order behind it. */
export interface Cause {
  /** Its first auction or continuous trade. */
  readonly first: TapeEntry | undefined;
  readonly untilMs: number;
  /** Nothing for lost records. */
  readonly order: { readonly side: Side; readonly enteredMs: number } | undefined;
}

/**
 * BR 13(3): forgets the quotes that the error led to. They are those that arose within the scope, and before it those
 * from the first step that the erroneous order could have pressed.
 */
export function dropTaintedQuotes(day: Day, { first, untilMs, order }: Cause): void {
  if (!first) return;
  const isFirstDay = day.date === first.date;
  const before = priceTradesOn(day.tape, day.date).findLast(({ number }) => number < first.number)?.number ?? 0;
  const isPressed = ({ side, atMs }: QuoteStep): boolean => side === order?.side && atMs >= order.enteredMs;
  const from = day.quoteSteps.findIndex(
    (step) => !isFirstDay || step.nextTrade > first.number || (step.nextTrade > before && isPressed(step)),
  );
  if (from >= 0) day.quoteSteps = day.quoteSteps.filter(({ quotedMs }, index) => index < from || quotedMs > untilMs);
}

/** BR 16(1)(1)a: the quote that is the reference, if one came after the last trade that stands. */
export function standingQuoteOf({ quoteSteps }: Day, last: TapeEntry | undefined, cause: Cause): QuoteStep | undefined {
  const step = quoteSteps.findLast(({ quotedMs }) => quotedMs <= cause.untilMs);
  return step?.price !== undefined && step.nextTrade > (last?.number ?? 0) ? step : undefined;
}
