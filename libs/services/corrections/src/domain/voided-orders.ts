import { type CommandOf, type EventOf, inForce, marketOfMethod } from '@tachiai/contracts';
import type { Context } from '@tachiai/runtime';
import { type CorrectionsState, keyOf, type VoidedOrder } from './state';
import { noteLastVoided } from './superseded';

export function noteVoided(state: CorrectionsState, trade: EventOf<'trade.cancelled'>, context: Context): undefined {
  const { symbol, applicationId, price, quantity, settlementDate } = trade;
  for (const side of ['buy', 'sell'] as const) {
    const party = side === 'buy' ? trade.buyer : trade.seller;
    if (party.orderId === undefined) continue;
    const key = keyOf(symbol, party.member, party.orderId);
    const orders = state.voided.get(key) ?? [];
    const fill = { price, settlementDate, quantity };
    const voided = { first: trade, side, party, fills: [fill], pending: 0 };
    const known = orders.find((order) => order.first.applicationId === applicationId && isSameOrder(order, voided));
    if (known) known.fills.push(fill);
    else state.voided.set(key, [...orders, voided]);
    if (!inForce('restoration-names-order', context)) noteLastVoided(state, key, { ...voided, fills: [fill] });
  }
}

/** BR 32(1), OA 6-2: a distribution's seller and a buyback's buyer trade under the id of their filing. */
export function isFiling({ first: { method }, side }: VoidedOrder): boolean {
  return method === (side === 'buy' ? 'buyback' : 'distribution');
}

/**
 * An id names an order only within its day and its market, and a cross has one id for both sides. A filing's id may be
 * an order's too. Before `bid-id-once-a-day`, so might two customers' bids have had one id.
 */
function isSameOrder(one: VoidedOrder, other: VoidedOrder): boolean {
  return (
    one.side === other.side &&
    one.first.tradeDate === other.first.tradeDate &&
    marketOfMethod(one.first.method) === marketOfMethod(other.first.method) &&
    isFiling(one) === isFiling(other) &&
    one.party.strategy === other.party.strategy &&
    one.party.capacity === other.party.capacity &&
    one.party.customer === other.party.customer
  );
}

/**
 * The orders that an application may mean, each with what every cancellation voided of it. Those of the latest
 * cancellation come first, and within it the earliest voided, a buyer before its seller.
 */
export function ordersNamedBy({ voided }: CorrectionsState, command: CommandOf<'restoration.apply'>): VoidedOrder[][] {
  const { symbol, member, orderId, orderDate, market, side, filing } = command;
  const named = (voided.get(keyOf(symbol, member, orderId)) ?? []).filter(
    (order) =>
      (orderDate === undefined || orderDate === order.first.tradeDate) &&
      (market === undefined || market === marketOfMethod(order.first.method)) &&
      (side === undefined || side === order.side) &&
      (filing === undefined || filing === isFiling(order)),
  );
  const rankOf = (order: VoidedOrder): number =>
    named.findIndex(({ first }) => first.applicationId === order.first.applicationId);
  return named
    .toSorted((one, other) => rankOf(other) - rankOf(one))
    .filter((order, index, all) => all.findIndex((other) => isSameOrder(order, other)) === index)
    .map((order) => named.filter((other) => isSameOrder(order, other)));
}
