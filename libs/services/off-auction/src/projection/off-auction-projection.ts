import type { Event, EventOf, Party } from '@tachiai/contracts';
import type { Changes, Projection } from '@tachiai/platform';
import { BuybackRow, CreateOffAuction, OrderRow } from './rows';

export const offAuctionProjection: Projection = {
  journals: ['off-auction'],
  entities: [OrderRow, BuybackRow],
  migrations: [CreateOffAuction],
  async apply(records, changes) {
    await changes.preload(
      OrderRow,
      records.flatMap(({ message }) => ordersChangedBy(message)),
    );
    for (const { message } of records) {
      await applyToBuyback(message, changes);
      if (message.type === 'off-auction.accepted') {
        const progress = { status: 'open', openQuantity: message.quantity, filledQuantity: 0 } as const;
        changes.put(OrderRow, { ...message, date: message.at.slice(0, 10), acceptedAt: message.at, ...progress });
      }
      for (const key of ordersChangedBy(message))
        await changes.update(OrderRow, key, (order) => progressAfter(order, message));
    }
  },
};

function ordersChangedBy(event: Event): Partial<OrderRow>[] {
  if (event.type === 'off-auction.unfilled') return [event];
  if (event.type !== 'trade.agreed' && event.type !== 'order.cancelled' && event.type !== 'order.expired') return [];
  const [date, symbol] = [event.at.slice(0, 10), event.symbol];
  const parties = event.type === 'trade.agreed' ? ordersIn(event) : [event];
  return parties.flatMap(({ member, orderId }) => (orderId === undefined ? [] : { date, member, symbol, orderId }));
}

/** A buyback's buyer has the buyback's id, and is no order here. */
function ordersIn({ method, buyer, seller }: EventOf<'trade.agreed'>): Party[] {
  return method === 'buyback' ? [seller] : [buyer, seller];
}

function progressAfter({ openQuantity, filledQuantity }: OrderRow, event: Event): Partial<OrderRow> {
  switch (event.type) {
    case 'trade.agreed':
      return {
        status: openQuantity > event.quantity ? 'open' : 'filled',
        openQuantity: openQuantity - event.quantity,
        filledQuantity: filledQuantity + event.quantity,
      };
    case 'order.expired':
      // Whatever expires beyond the open quantity was agreed, and then refused by matching.
      return { status: 'expired', openQuantity: 0, filledQuantity: filledQuantity - (event.quantity - openQuantity) };
    case 'off-auction.unfilled':
      return { status: 'expired', filledQuantity: filledQuantity - event.quantity };
    default:
      return { status: 'cancelled', openQuantity: 0 };
  }
}

function applyToBuyback(event: Event, changes: Changes): Promise<void> | void {
  const update = (change: Partial<BuybackRow>): Promise<void> =>
    changes.update(BuybackRow, event as object, () => change);
  switch (event.type) {
    case 'buyback.filed':
      return changes.put(BuybackRow, { ...event, status: 'filed' });
    case 'buyback.revised':
      return update(event);
    case 'buyback.withdrawn':
      return update({ status: 'withdrawn', ground: event.ground });
    case 'buyback.completed':
      return update({ status: 'executed', price: event.price, boughtQuantity: event.quantity });
  }
}
