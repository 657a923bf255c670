import type { Verdict } from '@tachiai/contracts';
import type { CorporateAction } from '../instrument';
import { checkExposureWithin, exposureOf, type NetPosition, type PositionLimit } from './classes';
import { adjustForAction, type Adjustment } from './series';

/** Before `one-adjustment`, actions were applied one by one, in the order that they were entered. */
export function adjustInTurn(before: Adjustment, actions: readonly CorporateAction[]): Adjustment {
  return actions.reduce(adjustForAction, before);
}

/** Before `limit-by-item`, only the largest item was compared with the largest before the order. */
export function checkLargestItem(
  { before, after }: { before: NetPosition; after: NetPosition },
  limit: PositionLimit,
): Verdict {
  const exposure = exposureOf(after);
  return exposure <= exposureOf(before) ? undefined : checkExposureWithin(exposure, limit);
}
