import {
  formatPrice,
  type Kind,
  MAX_PRICE,
  type Price,
  refuse,
  type Settings,
  type Side,
  toPrice,
  type Verdict,
} from '@tachiai/contracts';
import { flatTable, type PriceTable, tableOf, valueBelow } from './bands';
import type { Terms } from './instrument';
import { lowestTick, roundUp, ticksOf } from './ticks';

/** A span of prices, with both ends. */
export interface Range {
  readonly low: Price;
  readonly high: Price;
}

/** The tables that one issue's prices follow on one day. */
export interface PriceGrid {
  readonly ticks: PriceTable;
  readonly widths: PriceTable;
}

export function gridOf(terms: Terms, settings: Settings): PriceGrid {
  const isConvertible = terms.kind === 'convertible';
  return {
    ticks: ticksOf(terms, settings),
    widths: isConvertible ? flatTable(toPrice(settings.convertibleWidth)) : tableOf(settings.widths),
  };
}

/** ER 8: the width at a price. */
export function widthAt(grid: PriceGrid, price: Price): Price {
  return valueBelow(grid.widths, price);
}

/** TSE: an edge rounds up to a tick, and never goes below one tick. */
export function edgeAt({ ticks }: PriceGrid, price: Price): Price {
  return roundUp(ticks, Math.min(Math.max(price, lowestTick(ticks)), MAX_PRICE));
}

/** The prices within so many widths of a price, and within the bounds. */
export function rangeAround(grid: PriceGrid, price: Price, widths: number, bounds: Range): Range {
  const reach = widths * widthAt(grid, price);
  return { low: clamp(edgeAt(grid, price - reach), bounds), high: clamp(edgeAt(grid, price + reach), bounds) };
}

export function clamp(price: Price, range: Range): Price {
  return Math.min(Math.max(price, range.low), range.high);
}

/** The end of a range that a side presses against: buyers the top, sellers the bottom. */
export function edgeFor(side: Side, range: Range): Price {
  return side === 'buy' ? range.high : range.low;
}

/** BR 14(9), TSE: the daily limits. `widened` is the side that has been stuck at its limit. */
export function dailyLimits(
  { kind, grid, settings }: { kind: Kind; grid: PriceGrid; settings: Settings },
  basePrice: Price,
  widened?: Side,
): Range {
  const reach = limitReach(kind, grid, settings, basePrice);
  const reachFor = (side: Side): Price => (side === widened ? reach * settings.widenedLimitMultiple : reach);
  return { low: edgeAt(grid, basePrice - reachFor('sell')), high: edgeAt(grid, basePrice + reachFor('buy')) };
}

function limitReach(kind: Kind, grid: PriceGrid, settings: Settings, basePrice: Price): Price {
  if (kind === 'bond') return toPrice(settings.bondLimit);
  if (kind === 'convertible') return toPrice(settings.convertibleLimit);
  if (basePrice < toPrice(settings.lowPriceBelow)) return toPrice(settings.lowPriceLimit);
  return settings.limitWidths * widthAt(grid, basePrice);
}

/** BR 14(9): no order beyond the limits. */
export function checkLimits(limits: Range, price: Price, rule = 'BR 14(9)'): Verdict {
  if (price >= limits.low && price <= limits.high) return undefined;
  return refuse(
    'outside-limits',
    { price: formatPrice(price), low: formatPrice(limits.low), high: formatPrice(limits.high) },
    rule,
  );
}

/** How many days running an issue has ended stuck at one limit. */
export interface LimitStreak {
  readonly side: Side;
  readonly days: number;
}

export interface LimitDay {
  readonly limits: Range;
  readonly finalPrice: Price;
  readonly tradedPrices: Range | undefined;
  /** Nothing traded, or only the closing allocation at the limit did. */
  readonly stuck: boolean;
}

/** TSE: after two days stuck at a limit, that side stays wide until a trade at another price. */
export function streakAfter(
  streak: LimitStreak | undefined,
  day: LimitDay,
  settings: Settings,
): LimitStreak | undefined {
  if (streak && widenedSide(streak, settings)) {
    const limit = edgeFor(streak.side, day.limits);
    const { low, high } = day.tradedPrices ?? { low: limit, high: limit };
    if (low === limit && high === limit) return streak;
  }
  const side = (['buy', 'sell'] as const).find((each) => day.finalPrice === edgeFor(each, day.limits));
  if (!side || !day.stuck) return undefined;
  return { side, days: streak?.side === side ? streak.days + 1 : 1 };
}

export function widenedSide(streak: LimitStreak | undefined, settings: Settings): Side | undefined {
  return streak && streak.days >= settings.widenAfterDays ? streak.side : undefined;
}
