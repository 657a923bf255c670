import { type Amount, formatAmount, refuse, type Verdict } from '@tachiai/contracts';

export interface Safeguards {
  readonly suspendedBy?: 'member' | 'operator';
  readonly maxQuantity?: number;
  readonly maxValue?: Amount;
}

/** A member's own limits on one order. `valueOf` is asked only if there is a limit on value. */
export function checkSafeguards(safeguards: Safeguards | undefined, quantity: number, valueOf: () => Amount): Verdict {
  if (!safeguards) return undefined;
  const { suspendedBy, maxQuantity, maxValue } = safeguards;
  if (suspendedBy) return refuse('member-suspended', { suspendedBy });
  if (maxQuantity !== undefined && quantity > maxQuantity) return refuse('over-quantity-limit', { maxQuantity });
  if (maxValue === undefined || valueOf() <= maxValue) return undefined;
  return refuse('over-value-limit', { value: formatAmount(valueOf()), maxValue: formatAmount(maxValue) });
}
