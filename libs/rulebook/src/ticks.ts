import {
  type EventOf,
  formatPrice,
  type Price,
  refuse,
  type Settings,
  toPrice,
  type Verdict,
  YEN,
} from '@tachiai/contracts';
import { bands, flatTable, type PriceTable, tableOf, valueBelow, valueThrough } from './bands';

// prettier-ignore
const STANDARD_TICKS = tableOf(bands([
  [3_000, 1], [5_000, 5], [30_000, 10], [50_000, 50], [300_000, 100], [500_000, 500],
  [3_000_000, 1_000], [5_000_000, 5_000], [30_000_000, 10_000], [50_000_000, 50_000],
], 100_000));
const BOND_TICKS = flatTable(toPrice('0.01'));
const CONVERTIBLE_TICKS = flatTable(toPrice('0.05'));

/** BR 14(7): ticks go by the kind of issue and the price, unless the exchange names finer ones. */
export function ticksOf(
  terms: Pick<EventOf<'instrument.listed'>, 'kind' | 'tick' | 'tickTable'>,
  settings: Settings,
): PriceTable {
  if (terms.tick !== undefined) return flatTable(toPrice(terms.tick));
  if (terms.kind === 'bond') return BOND_TICKS;
  if (terms.kind === 'convertible') return CONVERTIBLE_TICKS;
  return terms.tickTable === 'fine' ? tableOf(settings.fineTicks) : STANDARD_TICKS;
}

/** BR 14(7): a price is a multiple of its band's tick. A band includes its top. */
export function checkTick(ticks: PriceTable, price: Price): Verdict {
  const tick = valueThrough(ticks, price);
  if (excessOver(price, tick) === 0) return undefined;
  const below = roundDown(ticks, price);
  const values = { price: formatPrice(price), tick: formatPrice(tick), above: formatPrice(roundUp(ticks, price)) };
  if (below === 0) return refuse('below-lowest-tick', values, 'BR 14(7)');
  return refuse('off-tick', { ...values, below: formatPrice(below) }, 'BR 14(7)');
}

/** BR 15: a quantity is a whole number of trading units. */
export function checkUnit(unit: number, quantity: number): Verdict {
  if (quantity % unit === 0) return undefined;
  return refuse('odd-lot', { quantity, unit }, 'BR 15');
}

export function roundUp(ticks: PriceTable, price: Price): Price {
  const tick = valueThrough(ticks, price);
  const excess = excessOver(price, tick);
  return excess === 0 ? price : price - excess + tick;
}

export function roundDown(ticks: PriceTable, price: Price): Price {
  return price - excessOver(price, valueThrough(ticks, price));
}

/** `price % tick`, which is slow for doubles. It is exact for every price that the contracts allow. */
function excessOver(price: Price, tick: Price): Price {
  return price - Math.floor(price / tick) * tick;
}

/** The fraction `numerator / denominator` of a price unit, rounded half up to a tick and never to zero. */
export function roundHalfUp(ticks: PriceTable, numerator: bigint, denominator: bigint): Price {
  const tick = BigInt(valueBelow(ticks, Number(numerator / denominator)));
  const rounded = ((2n * numerator + tick * denominator) / (2n * tick * denominator)) * tick;
  return Math.max(Number(rounded), lowestTick(ticks));
}

export function lowestTick(ticks: PriceTable): Price {
  return valueThrough(ticks, 0);
}

/** That percentage of a price, rounded down (or up) to the smallest price unit. */
export function percentOf(price: Price, percent: string | number, rounding: 'down' | 'up' = 'down'): Price {
  const whole = BigInt(100 * YEN);
  return Number((BigInt(price) * BigInt(toPrice(percent)) + (rounding === 'up' ? whole - 1n : 0n)) / whole);
}
