import type { EventOf } from '@tachiai/contracts';
import type { Context } from '@tachiai/runtime';
import { finish } from './buyback-execution';
import { expire } from './orders';
import { keyOf, type OffAuctionState } from './state';

/** Before `refused-trade-names-day`, a refused trade ended the latest day's orders with its ids, whatever its own day. */
export function unwindByIdAlone(state: OffAuctionState, trade: EventOf<'trade.refused'>, context: Context): void {
  const { symbol, buyer, seller, quantity } = trade;
  const day = state.days.get(symbol);
  for (const { member, orderId } of [buyer, seller]) {
    const order = day?.orders.get(keyOf(member, orderId));
    if (!day || !order) continue;
    expire(day, order, context, quantity);
    const buyback = state.buybacks.get(keyOf(symbol, order.accepted.buybackId));
    if (buyback?.outcome?.type !== 'buyback.completed') continue;
    const restated = { ...buyback.outcome, at: context.at, quantity: buyback.outcome.quantity - quantity };
    finish(state, buyback, restated, context);
  }
}
