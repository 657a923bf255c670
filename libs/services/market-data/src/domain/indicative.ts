import { formatPrice, type Indicative, type IssueStatus, type Price, toPrice, underlyingOf } from '@tachiai/contracts';
import type { Crossing } from '@tachiai/order-book';
import {
  clamp,
  gridOf,
  optionOpeningPrice,
  optionTicksOf,
  type PriceGrid,
  type Reference,
  roundHalfUp,
  settingsOn,
  termsOn,
} from '@tachiai/rulebook';
import type { Ladder } from './ladder';
import { isOption } from './status';

/** Where the coming auction would trade, if the book is crossed. */
export function indicativeOf(
  symbol: string,
  ladder: Ladder,
  status: IssueStatus,
  reference: Reference,
): Indicative | undefined {
  const { buy, sell } = ladder.book;
  const crossing = ladder.isCrossed && ladder.book.crossing();
  const instrument = crossing && reference.instruments.get(isOption(status) ? underlyingOf(symbol) : symbol);
  if (!crossing || !instrument || status.date === undefined) return undefined;
  const terms = termsOn(instrument, status.date);
  const left = { buys: buy.quantity > crossing.quantity, sells: sell.quantity > crossing.quantity };
  const price = isOption(status)
    ? optionOpeningPrice(optionTicksOf(terms.unit), crossing, left)
    : balancingPrice(gridOf(terms, settingsOn(reference, status.date)), crossing, status);
  const [demand, supply] = [buy.quantityThrough(price), sell.quantityThrough(price)];
  return demand > 0 && supply > 0 ? { price: formatPrice(price), demand, supply } : undefined;
}

/**
 * BR 12(3), 12(4): of the prices at which the book balances, the one nearest the reference. If market orders leave
 * none, it is the daily limit that they press on, and demand and supply show by how much.
 */
function balancingPrice({ ticks }: PriceGrid, crossing: Crossing, status: IssueStatus): Price {
  const { referencePrice = 0, lowerLimit = 0, upperLimit = 0 } = status;
  const nearest = clamp(roundHalfUp(ticks, BigInt(toPrice(referencePrice)), 1n), crossing);
  return clamp(nearest, { low: toPrice(lowerLimit), high: toPrice(upperLimit) });
}

export function isSameIndicative(one: Indicative | undefined, other: Indicative | undefined): boolean {
  return one?.price === other?.price && one?.demand === other?.demand && one?.supply === other?.supply;
}
