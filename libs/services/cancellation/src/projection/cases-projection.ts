import type { Envelope } from '@tachiai/contracts';
import type { Changes, Projection } from '@tachiai/platform';
import { AddOrderPlace, CaseRow, CreateCases, FlaggedRow, VoidedRow } from './rows';

export const casesProjection: Projection = {
  journals: ['cancellation', 'matching'],
  entities: [FlaggedRow, CaseRow, VoidedRow],
  migrations: [CreateCases, AddOrderPlace],
  async apply(records, changes) {
    for (const record of records) await applyOne(record, changes);
  },
};

function applyOne({ seq, message: event }: Envelope, changes: Changes): Promise<void> | void {
  switch (event.type) {
    case 'order.flagged':
      return changes.put(FlaggedRow, event);
    case 'trade.cancelled':
      return changes.put(VoidedRow, { ...event, seq });
    case 'cancellation.opened':
      return changes.put(CaseRow, { ...event, status: 'pending', approvers: [], openedAt: event.at });
    case 'cancellation.approved':
      return changes.update(CaseRow, event, ({ approvers }) => ({
        approvers: [...(event.lapsed ? [] : approvers), event.operator],
      }));
    case 'cancellation.ordered':
      return changes.update(CaseRow, event, () => ({ status: 'approved' as const, decidedAt: event.at }));
    case 'cancellation.declined':
      return changes.update(CaseRow, event, () => ({ status: 'declined' as const, decidedAt: event.at }));
  }
}
