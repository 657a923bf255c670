import { type CommandOf, refuse, type Verdict } from '@tachiai/contracts';
import type { Terms } from '../instrument';

type Figures = Pick<
  CommandOf<'option-class.list'>,
  'firstSection' | 'tradableUnits' | 'monthlyVolumeUnits' | 'holders'
>;

const [LEAST_HOLDERS, LEAST_UNITS, AMPLE_UNITS, LEAST_MONTHLY_UNITS] = [2_200, 100_000, 500_000, 3_000];

/**
 * OP 5(1): a first-section stock, or a stock or fund with enough holders, that is large, or fairly large and active.
 * The size of the first is its tradable units, and of the others their listed units.
 */
export function checkUnderlying(
  { kind, unit, listedQuantity, whenIssuedUntil }: Terms,
  figures: Figures,
  countsTradable = kind === 'stock' && figures.firstSection === true,
): Verdict {
  const listedUnits = listedQuantity / unit;
  const { firstSection, holders = 0, monthlyVolumeUnits = 0, tradableUnits = listedUnits } = figures;
  if ((kind !== 'stock' && kind !== 'etf') || whenIssuedUntil !== undefined)
    return refuse('underlying-kind', {}, 'OP 5');
  if (!(kind === 'stock' && firstSection) && holders < LEAST_HOLDERS) {
    return refuse('underlying-holders', { least: LEAST_HOLDERS, holders }, 'OP 5');
  }
  const units = countsTradable ? tradableUnits : listedUnits;
  if (units < LEAST_UNITS) {
    return countsTradable
      ? refuse('underlying-units', { least: LEAST_UNITS, tradableUnits }, 'OP 5')
      : refuse('underlying-listed-units', { least: LEAST_UNITS, listedUnits }, 'OP 5');
  }
  if (units >= AMPLE_UNITS || monthlyVolumeUnits >= LEAST_MONTHLY_UNITS) return undefined;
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

export interface PositionLimit {
  readonly limit: number;
  readonly exempt: number;
  readonly isOwnAccount: boolean;
}

/** OP 44(1), 78(1): no order that takes any of the three items beyond the limit, or further beyond it. */
export function checkPositionLimit(
  { before, after }: { before: NetPosition; after: NetPosition },
  limit: PositionLimit,
): Verdict {
  const sizeIfGrown = (from: number, to: number): number =>
    from * to < 0 || Math.abs(to) > Math.abs(from) ? Math.abs(to) : 0;
  const exposure = Math.max(
    sizeIfGrown(before.call, after.call),
    sizeIfGrown(before.put, after.put),
    after.call * after.put < 0 ? sizeIfGrown(before.call - before.put, after.call - after.put) : 0,
  );
  return checkExposureWithin(exposure, limit);
}

/** OP 44(2), 78(2): the exempt part does not count. */
export function checkExposureWithin(exposure: number, { limit, exempt, isOwnAccount }: PositionLimit): Verdict {
  if (exposure - exempt <= limit) return undefined;
  return refuse('position-limit', { exposure, limit, exempt }, isOwnAccount ? 'OP 44' : 'OP 78');
}
