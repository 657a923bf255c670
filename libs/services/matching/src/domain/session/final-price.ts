import type { Context } from '@tachiai/runtime';
import type { Trader } from '../orders/order';
import type { Day } from '../state';
import { priceTradesOn } from '../trades/tape';

/**
 * BR 36: says whose own accounts formed the final price: in the trades at its instant, or behind a final quote. `quoted`
 * are the orders that stood at or beyond the quote. Nothing is said if there are none, unless this is a restatement.
 */
export function announceFormers(
  day: Day,
  quoted: readonly (Trader & { open: number })[] | 'restated',
  context: Context,
): void {
  const totals = new Map<string, number>();
  const count = ({ member, flags }: Trader, quantity: number): void => {
    if (flags.capacity === 'principal') totals.set(member, (totals.get(member) ?? 0) + quantity);
  };
  const trades = priceTradesOn(day.tape, day.date);
  const last = trades.at(-1);
  if (last?.price === day.reference) {
    for (const { buyer, seller, quantity } of trades.filter(
      ({ timeMs, price }) => timeMs === last.timeMs && price === last.price,
    )) {
      count(buyer, quantity);
      count(seller, quantity);
    }
  } else if (quoted !== 'restated') {
    for (const order of quoted) count(order, order.open);
  }
  if (totals.size === 0 && quoted !== 'restated') return;
  const ownAccounts = [...totals].map(([member, quantity]) => ({ member, quantity }));
  context.emit({ type: 'final-price.formed', at: context.at, symbol: day.symbol, date: day.date, ownAccounts });
}
