import { type Event, formatAmount, toAmount } from '@tachiai/contracts';
import type { Changes, Projection } from '@tachiai/platform';
import { BidRow, CreateDistributions, DistributionRow, FeeRow } from './rows';

export const distributionsProjection: Projection = {
  journals: ['distribution'],
  entities: [DistributionRow, BidRow, FeeRow],
  migrations: [CreateDistributions],
  async apply(records, changes) {
    await changes.preload(
      BidRow,
      records.flatMap(({ message }) => (message.type === 'distribution.allotted' ? message : [])),
    );
    for (const { message } of records) await applyOne(message, changes);
  },
};

async function applyOne(event: Event, changes: Changes): Promise<void> {
  const update = (change: Partial<DistributionRow>): Promise<void> =>
    changes.update(DistributionRow, event as object, () => change);
  const updateBid = (change: Partial<BidRow>): Promise<void> => changes.update(BidRow, event as object, () => change);
  switch (event.type) {
    case 'distribution.filed':
      return changes.put(DistributionRow, { ...event, status: 'filed', filedAt: event.at });
    case 'distribution.flagged':
      return update({ flaggedQuantity: event.quantity });
    case 'distribution.unflagged':
      return update({ flaggedQuantity: undefined });
    case 'distribution.announced':
    case 'distribution.moved':
    case 'distribution.rescheduled':
      return update({ ...event, status: 'announced' });
    case 'distribution.withdrawn':
      return update({ status: 'withdrawn', ground: event.ground });
    case 'distribution.completed':
      return update({ status: 'executed', soldQuantity: event.quantity });
    case 'distribution.bid-accepted':
      return changes.put(BidRow, { ...event, status: 'open' });
    case 'distribution.bid-amended':
      return updateBid({ quantity: event.quantity });
    case 'distribution.bid-cancelled':
      return updateBid({ status: 'cancelled' });
    case 'distribution.allotted':
      return updateBid({ status: 'allotted', allottedQuantity: event.quantity });
    case 'distribution.allotment-voided':
      await updateBid({ status: 'voided', allottedQuantity: 0 });
      return changes.update(DistributionRow, event, ({ soldQuantity = 0 }) => ({
        soldQuantity: soldQuantity - event.quantity,
      }));
    case 'distribution.fee-charged':
    case 'distribution.fee-moved':
      return changes.put(FeeRow, event);
    case 'distribution.fee-revoked':
      return changes.update(FeeRow, event, ({ amount }) => ({
        amount: formatAmount(toAmount(amount) - toAmount(event.amount)),
      }));
  }
}
