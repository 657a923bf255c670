import {
  type CommandOf,
  type EventOf,
  inForce,
  type IsoDate,
  marketOfMethod,
  type Refusal,
  refuse,
  sidesOf,
  type Verdict,
} from '@tachiai/contracts';
import { checkBusinessDay, checkUnit, type Instrument, settlementDueOn, termsOn } from '@tachiai/rulebook';
import { type Context, duplicate, eventFrom } from '@tachiai/runtime';
import { claim, partsOf, unclaimedOf } from './claims';
import {
  checkNotSuspended,
  checkUnsettled,
  type CorrectionsState,
  keyOf,
  type Part,
  pendingIn,
  type Restoration,
  type VoidedOrder,
} from './state';
import { appliedUnnamed, checkNotReplaced, duplicateUnnamed, lastVoidedOf } from './superseded';
import { isFiling, ordersNamedBy } from './voided-orders';

type Applying = CommandOf<'restoration.apply'>;

/** BR 31-2, ER 17. */
export function applyForRestoration(state: CorrectionsState, command: Applying, context: Context): Verdict {
  const { symbol, applicationId, quantity } = command;
  const isNamed = inForce('restoration-names-order', context);
  const earlier = state.restorations.get(keyOf(symbol, applicationId));
  if (earlier)
    return isNamed ? duplicateOf(earlier, command, context) : duplicateUnnamed(state, earlier, command, context);

  const orders = chooseOrder(
    isNamed ? ordersNamedBy(state, command) : [lastVoidedOf(state, command)],
    command,
    context,
  );
  if ('reason' in orders) return orders;
  const parts = partsOf(state, orders, quantity, context);
  if ('reason' in parts) return parts;
  const { order } = parts[0] as Part;
  const { unit } = termsOn(context.reference.instruments.get(symbol) as Instrument, order.first.tradeDate);
  const refusal = checkUnit(unit, quantity);
  if (refusal) return refusal;

  const applied = isNamed ? appliedFor(command, parts, context) : appliedUnnamed(command, order, context);
  claim(state, parts, 1);
  state.restorations.set(keyOf(symbol, applicationId), { applied, decision: undefined, parts });
  context.emit(applied);
  return undefined;
}

/** A retry may leave out what the exchange chose for the first, which it might now choose otherwise. */
function duplicateOf({ applied }: Restoration, command: Applying, context: Context): Refusal {
  const again = { ...applied, discretionary: undefined, ...eventFrom('restoration.applied', command, context) };
  return duplicate('application', command.applicationId, applied, again);
}

function appliedFor(command: Applying, parts: readonly Part[], context: Context): EventOf<'restoration.applied'> {
  const { order: chosen } = parts[0] as Part;
  const { first, side, party } = chosen;
  const later = parts.slice(1).map(({ order }) => order.first.applicationId);
  return {
    ...eventFrom('restoration.applied', command, context),
    orderDate: first.tradeDate,
    market: marketOfMethod(first.method),
    side,
    filing: isFiling(chosen) || command.filing,
    customer: party.customer,
    cancellationId: first.applicationId,
    laterCancellationIds: later.length > 0 ? later : undefined,
  };
}

/** The first order that has something left to restore. If none has, the nearest to it explains why. */
function chooseOrder(named: readonly VoidedOrder[][], command: Applying, context: Context): VoidedOrder[] | Refusal {
  const check = (order: VoidedOrder): Verdict => checkEligible(order, command) ?? checkInTime(order, context);
  const open = named.map((orders) => orders.filter((order) => !check(order))).filter((orders) => orders.length > 0);
  const chosen = open.find((orders) => orders.some((order) => unclaimedOf(order) > 0)) ?? open[0];
  if (chosen) return chosen;
  const { member, orderId, symbol } = command;
  const nearest = named.flat().find(({ party }) => party.capacity === 'agency') ?? named[0]?.[0];
  return (nearest && check(nearest)) ?? refuse('nothing-voided', { member, orderId, symbol }, 'BR 31-2');
}

/** BR 31-2(1), ER 17(2)(2): only a customer's own order, voided because of somebody's erroneous one. */
function checkEligible(order: VoidedOrder, { discretionary }: { discretionary?: boolean }): Verdict {
  if (order.first.erringMember === undefined) return refuse('lost-records-not-restored', {}, 'BR 31-2(1)');
  if (isErroneous(order)) return refuse('erroneous-order-not-restored', {}, 'BR 31-2(1)');
  if (order.party.capacity === 'agency' && !discretionary) return undefined;
  return refuse('not-a-customers-order', {}, 'ER 17(2)(2)');
}

/** A cancellation of revision 0 gives neither the day nor the market, so any order with that id may be the one. */
function isErroneous({ first, party }: VoidedOrder): boolean {
  const market = marketOfMethod(first.method);
  const { erringMember, erringOrderId, tradeDate, erringOrderDate = tradeDate, erringMarket = market } = first;
  return (
    erringMember === party.member &&
    erringOrderId === party.orderId &&
    erringOrderDate === tradeDate &&
    erringMarket === market
  );
}

function checkInTime(order: VoidedOrder, context: Context): Verdict {
  return checkUnsettled(settlesOn(order, order.first.settlementDate, context), 'BR 31-2(2)', context);
}

/** BR 31-2(2): when a voided fill would have settled. Before `dates-follow-calendar`, it was the date that it stated. */
function settlesOn({ first }: VoidedOrder, settlementDate: IsoDate, context: Context): IsoDate {
  if (!inForce('dates-follow-calendar', context)) return settlementDate;
  return settlementDueOn(context.reference, { ...first, settlementDate });
}

export function approveRestoration(
  state: CorrectionsState,
  command: CommandOf<'restoration.approve'>,
  context: Context,
): Verdict {
  const application = pendingIn(state.restorations, command, 'BR 31-2');
  if ('reason' in application) return application;
  const { applied, parts } = application;
  if (!parts[0]) return refuse('several-orders-named', { orderId: applied.orderId }, 'BR 31-2(1)');
  const refusal =
    (inForce('restoration-names-order', context) ? undefined : checkNotReplaced(state, application)) ??
    checkInTime(parts[0].order, context) ??
    checkBusinessDay(context.reference.calendar, context.date) ??
    checkNotSuspended(applied.member, context);
  if (refusal) return refusal;

  application.decision = { outcome: 'approved', at: context.at };
  context.emit(eventFrom('restoration.approved', command, context));
  for (const part of parts) repeatFills(part, command.applicationId, context);
  return undefined;
}

/** BR 31-2: repeats the voided fills, oldest first and on their own terms, against the member that erred. */
function repeatFills({ order, quantity: total }: Part, agreementId: string, context: Context): void {
  const { symbol, erringMember, tradeDate } = order.first;
  const { member, capacity, orderId, customer, margin } = order.party;
  // Before `repeat-keeps-terms`, the new trade had no margin flag, and did not say which day's it repeated.
  const keepsTerms = inForce('repeat-keeps-terms', context);
  const restored = { member, capacity, orderId, customer, ...(keepsTerms && { margin }) };
  const parties = sidesOf(order.side, restored, { member: erringMember as string, capacity: 'principal' });
  let left = total;
  order.pending -= total;
  for (const fill of order.fills) {
    const quantity = Math.min(left, fill.quantity);
    if (quantity === 0) continue;
    fill.quantity -= quantity;
    left -= quantity;
    context.emit({
      type: 'trade.agreed',
      at: context.at,
      symbol,
      method: 'restoration',
      price: fill.price,
      quantity,
      ...parties,
      settlementDate: settlesOn(order, fill.settlementDate, context),
      ...(keepsTerms && { agreementId, originalTradeDate: tradeDate }),
    });
  }
}

export function declineRestoration(
  state: CorrectionsState,
  command: CommandOf<'restoration.decline'>,
  context: Context,
): Verdict {
  const application = pendingIn(state.restorations, command, 'BR 31-2');
  if ('reason' in application) return application;
  claim(state, application.parts, -1);
  application.decision = { outcome: 'declined', at: context.at };
  context.emit(eventFrom('restoration.declined', command, context));
  return undefined;
}
