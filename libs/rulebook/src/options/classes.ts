import { type CommandOf, refuse, type Verdict } from '@tachiai/contracts';
import type { Terms } from '../instrument';

type Figures = Pick<
  CommandOf<'option-class.list'>,
  'firstSection' | 'tradableUnits' | 'monthlyVolumeUnits' | 'holders'
>;

const [LEAST_HOLDERS, LEAST_UNITS, AMPLE_UNITS, LEAST_MONTHLY_UNITS] = [2_200, 100_000, 500_000, 3_000];

/** OP 5(1): a first-section stock, or a stock or fund with enough holders, that is large, or fairly large and active. */
export function checkUnderlying({ kind, unit, listedQuantity, whenIssuedUntil }: Terms, figures: Figures): Verdict {
  const { firstSection, holders = 0, monthlyVolumeUnits = 0, tradableUnits = listedQuantity / unit } = figures;
  if ((kind !== 'stock' && kind !== 'etf') || whenIssuedUntil !== undefined)
    return refuse('underlying-kind', {}, 'OP 5');
  if (!(kind === 'stock' && firstSection) && holders < LEAST_HOLDERS) {
    return refuse('underlying-holders', { least: LEAST_HOLDERS, holders }, 'OP 5');
  }
  if (tradableUnits < LEAST_UNITS) return refuse('underlying-units', { least: LEAST_UNITS, tradableUnits }, 'OP 5');
  if (tradableUnits >= AMPLE_UNITS || monthlyVolumeUnits >= LEAST_MONTHLY_UNITS) return undefined;
  return refuse(
    'underlying-volume',
    { ampleUnits: AMPLE_UNITS, least: LEAST_MONTHLY_UNITS, monthlyVolumeUnits },
    'OP 5',
  );
}

/** OP 44(3), 78(4): 1% of the listed shares, or 0.7% if under a tenth of them traded in the year, in hundreds of contracts. */
export function positionLimitOf({ listedQuantity, unit }: Terms, annualVolume: number): number {
  const perMille = annualVolume * 10 < listedQuantity ? 7n : 10n;
  return Number((BigInt(listedQuantity) * perMille) / (1000n * BigInt(unit) * 100n)) * 100;
}

/** Long less short, over a whole class. */
export interface NetPosition {
  readonly call: number;
  readonly put: number;
}

/** OP 44(1), 78(1): net calls, net puts, and their sum when one is long and the other short. */
export function exposureOf({ call, put }: NetPosition): number {
  return call * put < 0 ? Math.abs(call - put) : Math.max(Math.abs(call), Math.abs(put));
}

/** OP 44(1), 44(2), 78: no order that would take the position, less its exempt part, beyond the limit. */
export function checkPositionLimit(
  { before, after }: { before: NetPosition; after: NetPosition },
  { limit, exempt, isOwnAccount }: { limit: number; exempt: number; isOwnAccount: boolean },
): Verdict {
  const exposure = exposureOf(after);
  if (exposure - exempt <= limit || exposure <= exposureOf(before)) return undefined;
  return refuse('position-limit', { exposure, limit, exempt }, isOwnAccount ? 'OP 44' : 'OP 78');
}
