import type { EventOf } from '@tachiai/contracts';
import type { Context } from '@tachiai/runtime';
import { expire, openOrdersOf } from './orders';
import { type OffAuctionState, WHOLE_MARKET } from './state';

/** OA 7: orders wait through a halt. OA 5(2), 6-4(2): unless the exchange voids them. */
export function followHalt(
  { halts, days }: OffAuctionState,
  event: EventOf<'halt.started' | 'halt.ended' | 'halt.orders-voided'>,
  context: Context,
): void {
  const { symbol = WHOLE_MARKET, haltId } = event;
  const ids = halts.get(symbol) ?? new Set();
  if (event.type === 'halt.started') {
    halts.set(symbol, ids.add(haltId));
  } else if (event.type === 'halt.ended') {
    ids.delete(haltId);
    if (ids.size === 0) halts.delete(symbol);
  } else if (ids.has(haltId)) {
    for (const day of symbol === WHOLE_MARKET ? days.values() : [days.get(symbol)]) {
      if (day) for (const order of openOrdersOf(day)) expire(day, order, context);
    }
  }
}
