import { type Amount, type EventOf, inForce, type Price, type Refusal, refuse, type Verdict } from '@tachiai/contracts';
import { checkSafeguards, type Terms, valueOf, yenOn } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { reviewAfterWithdrawal } from '../auction/quotes';
import { type Desk, openOrdersOf } from '../desk';
import { booksOf } from '../options/state';
import type { Day, Issue } from '../state';
import type { Order } from './order';
import { cancel } from './order-events';

/** The exchange's cap on an order's share of the listed quantity, and the member's own limits. */
export function checkSize(day: Day, member: string, price: Price, quantity: number, context: Context): Verdict {
  const { reference } = context;
  if (quantity > day.maxOrderQuantity) return overCap(day);
  if (reference.safeguards.size === 0) return undefined;
  return checkSafeguards(reference.safeguards.get(member), quantity, valuerOf(day, price, quantity, context));
}

function overCap({ maxOrderQuantity, settings }: Day): Refusal {
  return refuse('over-order-cap', { most: maxOrderQuantity, percent: settings.maxOrderPercent });
}

/** A market order is valued at the most that it could trade at. */
function valuerOf(day: Day, price: Price, quantity: number, context: Context): () => Amount {
  return () => yenValueOf(day.terms, Number.isFinite(price) ? price : day.limits.high, quantity, context);
}

/** ER 13-2: what a trade today would be worth in yen. Before `amounts-in-yen`, a dollar counted as a yen. */
export function yenValueOf(terms: Terms, price: Price, quantity: number, context: Context): Amount {
  const value = valueOf(terms, price, quantity);
  return inForce('amounts-in-yen', context) ? yenOn(context.reference, terms, value, context.date) : value;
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
