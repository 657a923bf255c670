import { inForce, type Message, toPrice, type Verdict } from '@tachiai/contracts';
import { checkNegotiatedPrice } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { checkEligible, checkMayBuy, checkOwnLimits } from './checks';
import { expire, openOrdersOf } from './orders';
import type { Accepted, Day } from './state';

/** Expires the waiting orders that would not be taken after this event. */
export function reviewOrders(day: Day, event: Message, context: Context): void {
  const isRestated = event.type === 'day.restated' && event.date === day.date;
  if (isRestated && inForce('off-auction-follows-restatement', context))
    expireRefused(day, (order) => checkEligible(day) ?? checkAtNewPrice(day, order, context), context);
  if (event.type === 'buying.restricted' && inForce('off-auction-checked-again', context))
    expireRefused(day, (order) => checkMayBuy(day, order, context), context);
}

/** BR 13(3), OA 4(1): an order's own price has a new range, and an order without one has a new value. */
function checkAtNewPrice(day: Day, order: Accepted, context: Context): Verdict {
  if (order.price === undefined) return checkOwnLimits(day, order, context);
  return checkNegotiatedPrice(day.kind, toPrice(day.referencePrice), toPrice(order.price));
}

function expireRefused(day: Day, check: (order: Accepted) => Verdict, context: Context): void {
  for (const order of openOrdersOf(day)) if (check(order.accepted)) expire(day, order, context);
}
