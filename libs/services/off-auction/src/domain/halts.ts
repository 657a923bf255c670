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
  if (event.type !== 'halt.orders-voided') {
    setHalt(halts, symbol, haltId, event.type === 'halt.started');
  } else if (halts.get(symbol)?.has(haltId)) {
    for (const day of symbol === WHOLE_MARKET ? days.values() : [days.get(symbol)]) {
      if (day) for (const order of openOrdersOf(day)) expire(day, order, context);
    }
  }
}

/** Matching has stopped the issue after a fault. No halt has an empty id. */
export function followQuarantine(
  { halts }: OffAuctionState,
  { type, symbol }: EventOf<'quarantine.started' | 'quarantine.ended'>,
): void {
  setHalt(halts, symbol as string, '', type === 'quarantine.started');
}

function setHalt(halts: OffAuctionState['halts'], symbol: string, haltId: string, isOn: boolean): void {
  const ids = halts.get(symbol) ?? new Set();
  if (isOn) halts.set(symbol, ids.add(haltId));
  else if (ids.delete(haltId) && ids.size === 0) halts.delete(symbol);
}
