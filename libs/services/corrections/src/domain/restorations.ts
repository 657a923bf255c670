import { type CommandOf, type EventOf, refuse, sidesOf, toPrice, type Verdict } from '@tachiai/contracts';
import { checkBusinessDay, checkUnit, type Instrument, restorationCap, termsOn } from '@tachiai/rulebook';
import { type Context, duplicate, eventFrom } from '@tachiai/runtime';
import { checkUnsettled, type CorrectionsState, keyOf, pendingIn, type VoidedOrder } from './state';

type Applied = EventOf<'restoration.applied'>;

export function noteVoided({ voided }: CorrectionsState, trade: EventOf<'trade.cancelled'>): undefined {
  const { symbol, applicationId, price, quantity, settlementDate } = trade;
  for (const side of ['buy', 'sell'] as const) {
    const { member, orderId, capacity, customer } = side === 'buy' ? trade.buyer : trade.seller;
    if (orderId === undefined) continue;
    const key = keyOf(symbol, member, orderId);
    let order = voided.get(key);
    // A cross has one id for both sides, and only a customer's side can be restored.
    if (order?.first.applicationId === applicationId && order.side !== side && order.capacity === 'agency') continue;
    if (order?.first.applicationId !== applicationId || order.side !== side) {
      order = { first: trade, side, capacity, customer, fills: [], pending: 0 };
      voided.set(key, order);
    }
    order.fills.push({ price, settlementDate, quantity });
  }
}

/** BR 31-2, ER 17. */
export function applyForRestoration(
  state: CorrectionsState,
  command: CommandOf<'restoration.apply'>,
  context: Context,
): Verdict {
  const { symbol, applicationId, member, orderId, quantity } = command;
  const order = state.voided.get(keyOf(symbol, member, orderId));
  if (!order) return refuse('nothing-voided', { member, orderId, symbol }, 'BR 31-2');
  const applied = {
    ...eventFrom('restoration.applied', command, context),
    customer: order.customer,
    cancellationId: order.first.applicationId,
  };
  const first = state.restorations.get(keyOf(symbol, applicationId));
  if (first) return duplicate('application', applicationId, first.applied, applied);

  const refusal =
    checkEligible(applied, order) ??
    checkUnsettled(order.first.settlementDate, 'BR 31-2(2)', context) ??
    checkQuantity(state, applied, order, context);
  if (refusal) return refusal;
  claim(state, applied, quantity);
  order.pending += quantity;
  state.restorations.set(keyOf(symbol, applicationId), { applied, decision: undefined });
  context.emit(applied);
  return undefined;
}

/** BR 31-2(1), ER 17(2)(2): only a customer's own order, voided because of somebody's erroneous one. */
function checkEligible({ member, orderId, discretionary }: Applied, { first, capacity }: VoidedOrder): Verdict {
  if (first.erringMember === undefined) return refuse('lost-records-not-restored', {}, 'BR 31-2(1)');
  if (first.erringMember === member && first.erringOrderId === orderId) {
    return refuse('erroneous-order-not-restored', {}, 'BR 31-2(1)');
  }
  if (capacity === 'agency' && !discretionary) return undefined;
  return refuse('not-a-customers-order', {}, 'ER 17(2)(2)');
}

/** ER 17(3): no more than was voided, and no more than the cap for each customer, in either market. */
function checkQuantity(
  state: CorrectionsState,
  applied: Applied,
  { first, fills, pending }: VoidedOrder,
  { reference }: Context,
): Verdict {
  const terms = termsOn(reference.instruments.get(applied.symbol) as Instrument, first.tradeDate);
  const unclaimed = fills.reduce((sum, { quantity }) => sum + quantity, -pending);
  const cap = restorationCap(terms, toPrice(first.basePrice));
  const claimed = state.claimed.get(customerKey(applied)) ?? 0;
  if (applied.quantity + claimed > cap) {
    return refuse('over-restoration-cap', { cap, claimed }, 'ER 17(3)');
  }
  if (applied.quantity > unclaimed) return refuse('over-voided-quantity', { unclaimed }, 'BR 31-2(1)');
  return checkUnit(terms.unit, applied.quantity);
}

/** BR 31-2: repeats the voided fills, oldest first, at their price and settlement date, against the member that erred. */
export function approveRestoration(
  state: CorrectionsState,
  command: CommandOf<'restoration.approve'>,
  context: Context,
): Verdict {
  const application = pendingIn(state.restorations, command, 'BR 31-2');
  if ('reason' in application) return application;
  const { symbol, member, orderId, customer } = application.applied;
  const order = voidedOrderOf(state, application.applied);
  if (!order) return refuse('cancellation-replaced', {}, 'BR 31-2');
  const refusal =
    checkUnsettled(order.first.settlementDate, 'BR 31-2(2)', context) ??
    checkBusinessDay(context.reference.calendar, context.date);
  if (refusal) return refusal;

  application.decision = { outcome: 'approved', at: context.at };
  context.emit(eventFrom('restoration.approved', command, context));
  const erring = { member: order.first.erringMember as string, capacity: 'principal' } as const;
  const parties = sidesOf(order.side, { member, capacity: 'agency', orderId, customer }, erring);
  let left = application.applied.quantity;
  order.pending -= left;
  for (const fill of order.fills) {
    const { price, settlementDate } = fill;
    const quantity = Math.min(left, fill.quantity);
    if (quantity === 0) continue;
    fill.quantity -= quantity;
    left -= quantity;
    context.emit({
      type: 'trade.agreed',
      at: context.at,
      symbol,
      method: 'restoration',
      price,
      quantity,
      ...parties,
      settlementDate,
    });
  }
  return undefined;
}

export function declineRestoration(
  state: CorrectionsState,
  command: CommandOf<'restoration.decline'>,
  context: Context,
): Verdict {
  const application = pendingIn(state.restorations, command, 'BR 31-2');
  if ('reason' in application) return application;
  const { applied } = application;
  const order = voidedOrderOf(state, applied);
  if (order) order.pending -= applied.quantity;
  claim(state, applied, -applied.quantity);
  application.decision = { outcome: 'declined', at: context.at };
  context.emit(eventFrom('restoration.declined', command, context));
  return undefined;
}

function voidedOrderOf(
  { voided }: CorrectionsState,
  { symbol, member, orderId, cancellationId }: Applied,
): VoidedOrder | undefined {
  const order = voided.get(keyOf(symbol, member, orderId));
  return order?.first.applicationId === cancellationId ? order : undefined;
}

/** A member's orders that name no customer count as one customer's. */
function customerKey({ symbol, cancellationId, member, customer }: Applied): string {
  return keyOf(symbol, cancellationId, member, customer);
}

function claim({ claimed }: CorrectionsState, applied: Applied, quantity: number): void {
  claimed.set(customerKey(applied), (claimed.get(customerKey(applied)) ?? 0) + quantity);
}
