import { MINUTE_MS, type Price, YEN } from '@tachiai/contracts';
import { isDebt, type Terms } from './instrument';

const DUAL_LISTED_UNITS = 20_000;
const CONVERTIBLE_FACE_YEN = 2_000_000_000;
const RESTORATION_YEN = 20_000_000;

/** ER 9(1): how long after the halt or the publication a member may apply. */
export const APPLICATION_WINDOW_MS = 60 * MINUTE_MS;

/** ER 15, OA 7-2: the fills beyond which an order is flagged. For bonds it is left to the exchange. */
export function flaggingSize({ kind, foreign, unit, listedQuantity }: Terms): number {
  if (kind === 'bond') return Infinity;
  if (kind === 'convertible') return CONVERTIBLE_FACE_YEN;
  return foreign === 'dual' ? DUAL_LISTED_UNITS * unit : listedQuantity / 10;
}

/** OA 6-6(1), 7-2: off the auction, an issue that is also listed abroad has the sizes of any other. */
export function offAuctionTerms(terms: Terms): Terms {
  return { ...terms, foreign: undefined };
}

/** ER 9(1), OA 6-6(1): the fills beyond which the member may apply. It is twice the flagging size, short of hardship. */
export function applicationSize(terms: Terms, hardship: boolean): number {
  const isDoubled = !hardship && terms.kind !== 'convertible' && terms.foreign !== 'dual';
  return flaggingSize(terms) * (isDoubled ? 2 : 1);
}

/** ER 17(3), OA 8-2(3): 20 million yen at the base price, in units, rounded up to a multiple of ten. */
export function restorationCap({ kind, unit }: Terms, basePrice: Price): number {
  const worth = BigInt(RESTORATION_YEN * YEN) * (isDebt(kind) ? 100n : 1n);
  const tenUnits = BigInt(basePrice) * BigInt(unit) * 10n;
  return Number((worth + tenUnits - 1n) / tenUnits) * 10 * unit;
}
