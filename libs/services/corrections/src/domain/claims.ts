import { inForce, type Refusal, refuse, toAmount, toPrice, YEN } from '@tachiai/contracts';
import { type Instrument, restorationCap, termsOn, yenOn } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { type CorrectionsState, keyOf, type Part, type VoidedOrder } from './state';

/** What has been neither restored nor applied for. */
export function unclaimedOf({ fills, pending }: VoidedOrder): number {
  return fills.reduce((sum, { quantity }) => sum + quantity, -pending);
}

/**
 * ER 17(3): shares a quantity among the cancellations of one order, oldest first. Each gives no more than it voided, and
 * no more than the cap for each customer, in either market.
 */
export function partsOf(
  state: CorrectionsState,
  orders: readonly VoidedOrder[],
  quantity: number,
  context: Context,
): Part[] | Refusal {
  const parts: Part[] = [];
  let [left, unclaimed] = [quantity, 0];
  let capped: Refusal | undefined;
  for (const order of orders) {
    const [cap, claimed] = [capOf(order, context), state.claimed.get(customerKey(order)) ?? 0];
    const part = Math.min(left, unclaimedOf(order), cap - claimed);
    if (left > cap - claimed) capped = refuse('over-restoration-cap', { cap, claimed }, 'ER 17(3)');
    unclaimed += unclaimedOf(order);
    if (part <= 0) continue;
    parts.push({ order, quantity: part });
    left -= part;
  }
  return left === 0 ? parts : (capped ?? refuse('over-voided-quantity', { unclaimed }, 'BR 31-2(1)'));
}

/** ER 13-2, 17(3): the cap is in yen. Before `amounts-in-yen`, a base price in another currency was taken for yen. */
function capOf({ first: { symbol, tradeDate, basePrice } }: VoidedOrder, context: Context): number {
  const terms = termsOn(context.reference.instruments.get(symbol) as Instrument, tradeDate);
  if (!inForce('amounts-in-yen', context)) return restorationCap(terms, toPrice(basePrice));
  // A conversion is cut to whole yen, so the price is scaled up to keep its four decimals.
  const scale = BigInt(YEN);
  const inYen = yenOn(context.reference, terms, toAmount(basePrice) * scale, tradeDate) / scale;
  return restorationCap(terms, Math.max(1, Number(inYen)));
}

/** Counts parts as pending and against their customer's cap, or with a sign of -1 gives them back. */
export function claim({ claimed }: CorrectionsState, parts: readonly Part[], sign: 1 | -1): void {
  for (const { order, quantity } of parts) {
    order.pending += sign * quantity;
    claimed.set(customerKey(order), (claimed.get(customerKey(order)) ?? 0) + sign * quantity);
  }
}

/** A member's orders that name no customer count as one customer's. */
function customerKey({ first, party }: VoidedOrder): string {
  return keyOf(first.symbol, first.applicationId, party.member, party.customer);
}
