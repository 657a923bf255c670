import { formatAmount, formatPrice, inForce, type Statistics, volumeOf } from '@tachiai/contracts';
import { type Range, valueOf } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import type { Day } from '../state';
import type { Trade } from '../store/trade-table';
import { priceTradesOn } from '../trades/tape';

/** BR 59: the day's prices, volume and value, from its auction and continuous trades. */
export function statisticsOf(day: Day, context: Context): Statistics {
  const trades = priceTradesOn(day.tape, day.date);
  const span = spanOf(trades);
  let [volume, value] = [0, 0n];
  for (const { price, quantity } of trades) {
    volume += quantity;
    value += valueOf(day.terms, price, quantity);
  }
  const [open, high, low, close] = [trades[0]?.price, span?.high, span?.low, trades.at(-1)?.price].map((price) =>
    price === undefined ? undefined : formatPrice(price),
  );
  const needsExact = !Number.isSafeInteger(volume) && inForce('exact-nets', context);
  const exact = needsExact && volumeOf(trades.reduce((sum, { quantity }) => sum + BigInt(quantity), 0n));
  return { open, high, low, close, volume, ...exact, value: formatAmount(value) };
}

export function spanOf(trades: readonly Trade[]): Range | undefined {
  let [low, high] = [Infinity, -Infinity];
  for (const { price } of trades) [low, high] = [Math.min(low, price), Math.max(high, price)];
  return trades.length > 0 ? { low, high } : undefined;
}
