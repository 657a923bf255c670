import { formatPrice, type Price, refuse, type Settings, type Verdict } from '@tachiai/contracts';
import { bands, type PriceTable, tableOf, valueBelow } from '../bands';
import type { Range } from '../limits';
import { lowestTick, percentOf, roundUp } from '../ticks';

// prettier-ignore
const ticksFrom = (least: number): PriceTable => tableOf(bands([
  [1_000, least], [3_000, 1], [30_000, 5], [50_000, 25], [100_000, 50], [1_000_000, 500],
], 5_000));
const [EVEN_UNIT_TICKS, ODD_UNIT_TICKS] = [ticksFrom(0.5), ticksFrom(1)];

/** OP 15(3), 15(4): the least tick is 50 sen, or 1 yen if the underlying's unit is odd. */
export function optionTicksOf(unit: number): PriceTable {
  return unit % 2 === 0 ? EVEN_UNIT_TICKS : ODD_UNIT_TICKS;
}

/** OP 15(3), 15(5): a strategy's negative price has the tick of its size. */
export function checkOptionTick(ticks: PriceTable, price: Price): Verdict {
  const tick = valueBelow(ticks, Math.abs(price));
  return price % tick === 0
    ? undefined
    : refuse('premium-off-tick', { price: formatPrice(price), tick: formatPrice(tick) }, 'OP 15(3)');
}

/** OP 15(7), house: the last price, or else the intrinsic value, ± 25% of the underlying's base price. */
export function premiumLimits(ticks: PriceTable, reference: Price, underlyingBase: Price, settings: Settings): Range {
  const reach = percentOf(underlyingBase, settings.optionLimitPercent);
  return {
    low: roundUp(ticks, Math.max(reference - reach, lowestTick(ticks))),
    high: roundUp(ticks, reference + reach),
  };
}

/**
 * OP 14(3): the opening price. `span` runs from the higher of the last sell that fills and the best buy that does not,
 * to the lower of the last buy that fills and the best sell that does not.
 */
export function optionOpeningPrice(ticks: PriceTable, span: Range, left: { buys: boolean; sells: boolean }): Price {
  if (left.sells && !left.buys) return span.low; // OP 14(3)(2)
  if (left.buys && !left.sells) return span.high; // OP 14(3)(3)
  return midPrice(ticks, span); // OP 14(3)(1), (4)
}

/** OP 14(3), 14(4)(2): the mean, cut towards zero to the least tick. */
export function midPrice(ticks: PriceTable, { low, high }: Range): Price {
  const tick = lowestTick(ticks);
  return Math.trunc((low + high) / 2 / tick) * tick + 0;
}
