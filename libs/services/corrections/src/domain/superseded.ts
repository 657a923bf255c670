import { type CommandOf, type EventOf, refuse, type Verdict } from '@tachiai/contracts';
import { type Context, duplicate, eventFrom } from '@tachiai/runtime';
import { claim, unclaimedOf } from './claims';
import { type CorrectionsState, keyOf, type Restoration, type VoidedOrder } from './state';

type Named = { symbol: string; member: string; orderId: string };

/** Before `restoration-names-order`, an id named one order: of its latest cancellation, on any day and in any market. */
export function noteLastVoided({ lastVoided }: CorrectionsState, key: string, voided: VoidedOrder): void {
  const order = lastVoided.get(key);
  const isSameCase = order?.first.applicationId === voided.first.applicationId;
  if (isSameCase && order.side === voided.side) order.fills.push(...voided.fills);
  else if (!isSameCase || order.party.capacity !== 'agency') lastVoided.set(key, voided);
}

export function lastVoidedOf({ lastVoided }: CorrectionsState, { symbol, member, orderId }: Named): VoidedOrder[] {
  const order = lastVoided.get(keyOf(symbol, member, orderId));
  return order ? [order] : [];
}

/** Before `restoration-names-order`, an application did not say which order it meant. */
export function appliedUnnamed(
  command: CommandOf<'restoration.apply'>,
  { first, party }: VoidedOrder,
  context: Context,
): EventOf<'restoration.applied'> {
  return {
    ...eventFrom('restoration.applied', command, context),
    customer: party.customer,
    cancellationId: first.applicationId,
  };
}

/** Before `restoration-names-order`, a retry was not known as one after another cancellation. */
export function duplicateUnnamed(
  state: CorrectionsState,
  { applied }: Restoration,
  command: CommandOf<'restoration.apply'>,
  context: Context,
): Verdict {
  const [order] = lastVoidedOf(state, command);
  if (!order)
    return refuse(
      'nothing-voided',
      { member: command.member, orderId: command.orderId, symbol: command.symbol },
      'BR 31-2',
    );
  return duplicate('application', command.applicationId, applied, appliedUnnamed(command, order, context));
}

/** Before `restoration-names-order`, a second cancellation ended the right that the first had given. */
export function checkNotReplaced(state: CorrectionsState, { applied, parts }: Restoration): Verdict {
  return lastVoidedOf(state, applied)[0] === parts[0]?.order
    ? undefined
    : refuse('cancellation-replaced', {}, 'BR 31-2');
}

/**
 * Before `restoration-names-order`, an application could span several orders. Each that is still pending is given the
 * first single order of its customer that has enough left. With none, it can only be declined.
 */
export function nameOrders(state: CorrectionsState): void {
  if (state.lastVoided.size === 0) return;
  for (const application of state.restorations.values()) {
    if (application.decision) continue;
    const { symbol, member, orderId, customer, cancellationId, quantity } = application.applied;
    const order = state.voided
      .get(keyOf(symbol, member, orderId))
      ?.find(
        (each) =>
          each.first.applicationId === cancellationId &&
          each.side === application.parts[0]?.order.side &&
          each.party.capacity === 'agency' &&
          each.party.customer === customer &&
          unclaimedOf(each) >= quantity,
      );
    claim(state, application.parts, -1);
    application.parts = order ? [{ order, quantity }] : [];
    claim(state, application.parts, 1);
  }
  state.lastVoided.clear();
}
