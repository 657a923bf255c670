import { formatPrice, type Price, refuse, type Settings, type Verdict } from '@tachiai/contracts';
import { percentOf } from './ticks';

export interface ShortSaleMarket {
  readonly basePrice: Price;
  readonly triggerPrice: Price;
  readonly triggered: boolean;
  readonly lastPrice: Price | undefined;
  /** The last change of price today was a rise. The base price counts as the price before the first. */
  readonly uptick: boolean;
}

/** BR 16, TSE: a trade at or below this price turns the price rule on. */
export function shortSaleTrigger(basePrice: Price, settings: Settings): Price {
  return percentOf(basePrice, settings.shortSaleTriggerPercent);
}

/** BR 16, TSE: the prices that a restricted short sale may have. No price is a market order. */
export function checkShortSale(market: ShortSaleMarket, price: Price | undefined): Verdict {
  if (price === undefined) return refuse('short-sale-at-market', {}, 'BR 16');
  const above = (floor: Price, name: 'trigger' | 'base' | 'last'): Verdict =>
    price > floor ? undefined : refuse(`short-sale-at-${name}-price`, { floor: formatPrice(floor) }, 'BR 16');

  if (!market.triggered) return above(market.triggerPrice, 'trigger');
  if (market.lastPrice === undefined) return above(market.basePrice, 'base');
  return market.uptick && price === market.lastPrice ? undefined : above(market.lastPrice, 'last');
}
