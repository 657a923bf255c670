import { type Amount, type EventOf, type Price, type Refusal, refuse, type Verdict } from '@tachiai/contracts';
import { checkSafeguards, valueOf } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { reviewAfterWithdrawal } from '../auction/quotes';
import { type Desk, openOrdersOf } from '../desk';
import { booksOf } from '../options/state';
import type { Day, Issue } from '../state';
import type { Order } from './order';
import { cancel } from './order-events';

/** The exchange's cap on an order's share of the listed quantity, and the member's own limits. */
export function checkSize(day: Day, member: string, price: Price, quantity: number, { reference }: Context): Verdict {
  if (quantity > day.maxOrderQuantity) return overCap(day);
  if (reference.safeguards.size === 0) return undefined;
  return checkSafeguards(reference.safeguards.get(member), quantity, valuerOf(day, price, quantity));
}

function overCap({ maxOrderQuantity, settings }: Day): Refusal {
  return refuse('over-order-cap', { most: maxOrderQuantity, percent: settings.maxOrderPercent });
}

/** A market order is valued at the most that it could trade at. */
function valuerOf(day: Day, price: Price, quantity: number): () => Amount {
  return () => valueOf(day.terms, Number.isFinite(price) ? price : day.limits.high, quantity);
}

/** Mass cancel and the kill switch. They work at any hour, and reach an underlying's options too. */
export function cancelMany(
  issue: Issue,
  request: EventOf<'orders.cancel-requested' | 'member.suspended'>,
  context: Context,
): void {
  const { member, symbol, side, channel }: Partial<EventOf<'orders.cancel-requested'>> = {
    ...request,
    type: undefined,
  };
  const fits = (order: Order): boolean =>
    order.member === member && (side ?? order.side) === order.side && (channel ?? order.channel) === order.channel;
  const cancelIn = (desk: Desk): boolean => {
    const isNamed = symbol === undefined || symbol === issue.symbol || symbol === desk.symbol;
    const orders = isNamed ? openOrdersOf(desk).filter(fits) : [];
    for (const order of orders) cancel(desk, order, undefined, context);
    return orders.length > 0;
  };
  if (issue.day && cancelIn(issue.day)) reviewAfterWithdrawal(issue.day, context);
  if (issue.options) booksOf(issue.options).forEach(cancelIn);
}
