import { type EventOf, inForce, type IsoDate } from '@tachiai/contracts';
import type { Context } from '@tachiai/runtime';
import { expire } from './orders';
import { type Buyback, type Day, keyOf, type OffAuctionState } from './state';
import { unwindByIdAlone } from './superseded';

type Unmade = EventOf<'trade.refused' | 'trade.cancelled'>;

/** The id of a negotiated or closing-price trade. It starts with the day, within which alone its order ids mean anything. */
export function nameAgreement({ lastUnnamed }: OffAuctionState, day: Day, context: Context): string | undefined {
  if (inForce('refused-trade-names-day', context)) return `${day.date}-${++day.agreements}`;
  lastUnnamed.set(day.symbol, day.date);
  return undefined;
}

/** A halt reached matching before this trade did. Both orders end, since the others have since traded around them. */
export function unwindRefused(state: OffAuctionState, trade: EventOf<'trade.refused'>, context: Context): void {
  if (!inForce('refused-trade-names-day', context)) return unwindByIdAlone(state, trade, context);
  const { symbol, method, buyer, seller, quantity } = trade;
  const date = dayOf(state, trade);
  const day = state.days.get(symbol);
  for (const { member, orderId } of method === 'buyback' ? [seller] : [buyer, seller]) {
    if (date === undefined || orderId === undefined) continue;
    const order = date === context.date ? day?.orders.get(keyOf(member, orderId)) : undefined;
    if (day && order) expire(day, order, context, quantity);
    else context.emit({ type: 'off-auction.unfilled', at: context.at, symbol, member, orderId, date, quantity });
  }
  if (method === 'buyback') restateBuyback(state, trade, context);
}

/** BR 13(3): a buyback has not bought what was refused or is void. */
export function restateBuyback(state: OffAuctionState, trade: Unmade, context: Context): void {
  const buyback = buybackOf(state, trade);
  if (buyback?.outcome?.type !== 'buyback.completed') return;
  if (!buyback.sold.delete(keyOf(trade.seller.member, trade.seller.orderId))) return;
  buyback.outcome = { ...buyback.outcome, at: context.at, quantity: buyback.outcome.quantity - trade.quantity };
  context.emit(buyback.outcome);
}

/** The day on which a trade was agreed. A trade of any other service has none here. */
function dayOf(state: OffAuctionState, trade: Unmade): IsoDate | undefined {
  if (trade.method === 'buyback') return buybackOf(state, trade)?.terms.executionDate;
  if (trade.method !== 'negotiated' && trade.method !== 'closing-price') return undefined;
  return trade.agreementId?.slice(0, 10) ?? state.lastUnnamed.get(trade.symbol);
}

function buybackOf({ buybacks }: OffAuctionState, trade: Unmade): Buyback | undefined {
  const { symbol, agreementId, buyer, seller } = trade;
  if (agreementId !== undefined) return buybacks.get(keyOf(symbol, agreementId));
  // Before `buyback-follows-trades`, a trade did not name its buyback, so it is known by its terms.
  return [...buybacks.values()].findLast(
    ({ filed, terms, sold }) =>
      filed.symbol === symbol &&
      filed.member === buyer.member &&
      (trade.type === 'trade.refused' || terms.executionDate <= trade.tradeDate) &&
      sold.get(keyOf(seller.member, seller.orderId)) === trade.quantity,
  );
}
