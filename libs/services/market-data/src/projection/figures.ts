import { addDays, formatAmount, formatInstant, isBookMethod, startOf, toAmount } from '@tachiai/contracts';
import type { Changes, Entity } from '@tachiai/platform';
import { And, LessThan, MoreThanOrEqual } from 'typeorm';
import { spanWith } from '../domain/public-trades';
import { CandleRow, type Figures, PrintRow, TotalRow } from './rows';

/** Adds trades, in the order of their publication, to the candles and the days' totals. */
export async function addToFigures(prints: readonly PrintRow[], changes: Changes): Promise<void> {
  const onBook = prints.filter(({ method }) => isBookMethod(method));
  await add(TotalRow, prints, ({ date, symbol, method }) => ({ date, symbol, method }), changes);
  await add(TotalRow, onBook, ({ date, symbol }) => ({ date, symbol, method: 'book' as const }), changes);
  await add(CandleRow, onBook, ({ symbol, at }) => ({ symbol, start: `${at.slice(0, 16)}:00.000+09:00` }), changes);
}

/** BR 13(3): works out an issue's day again from the trades that stand. */
export async function restateFigures(symbol: string, date: string, changes: Changes): Promise<void> {
  const midnightOf = (day: string): string => formatInstant(startOf(day));
  const start = And(MoreThanOrEqual(midnightOf(date)), LessThan(midnightOf(addDays(date, 1))));
  const standing = await changes.directly(async (manager) => {
    await manager.delete(TotalRow, { symbol, date });
    await manager.delete(CandleRow, { symbol, start });
    return manager.find(PrintRow, { where: { symbol, date, cancelled: false }, order: { seq: 'ASC' } });
  });
  await addToFigures(standing, changes);
}

async function add<Row extends Figures>(
  entity: Entity<Row>,
  prints: readonly PrintRow[],
  keyOf: (print: PrintRow) => Partial<Row>,
  changes: Changes,
): Promise<void> {
  await changes.preload(entity, prints.map(keyOf));
  for (const print of prints) {
    const key = keyOf(print);
    changes.put(entity, { ...key, ...figuresWith(await changes.get(entity, key), print) } as Row);
  }
}

function figuresWith(before: Figures | undefined, { price, quantity, value }: PrintRow): Figures {
  return {
    ...spanWith(before, price),
    close: price,
    tradeCount: (before?.tradeCount ?? 0) + 1,
    volume: String(BigInt(before?.volume ?? 0) + BigInt(quantity)),
    value: formatAmount(toAmount(before?.value ?? '0') + toAmount(value)),
  };
}
