import type { Envelope } from '@tachiai/contracts';
import type { Changes } from '@tachiai/platform';
import { ArrangementRow, LineRow, MarginAdjustmentRow, ReschedulingRow, SetRow } from './clearing-rows';

export const CLEARING_ENTITIES = [LineRow, SetRow, ReschedulingRow, ArrangementRow, MarginAdjustmentRow];

const LINE_EVENTS = new Set(['settlement.due', 'settlement.confirmed', 'settlement.failed']);

export async function applyClearing(records: readonly Envelope[], changes: Changes): Promise<void> {
  const others = records.filter(({ message }) => message.type !== 'settlement.instructed');
  await changes.preload(
    LineRow,
    others.flatMap(({ message }) => (LINE_EVENTS.has(message.type) ? (message as object) : [])),
  );
  for (const record of others) await applyOne(record, changes);
}

async function applyOne({ seq, message: event }: Envelope, changes: Changes): Promise<void> {
  const report = (change: Partial<LineRow>): Promise<void> => changes.update(LineRow, event as object, () => change);
  switch (event.type) {
    case 'settlement.due':
      if (event.sinceVersion < event.version) return report({ version: event.version });
      return changes.put(LineRow, { ...event, status: 'due' });
    case 'settlement.confirmed':
      return report({
        status: 'confirmed',
        failedQuantity: undefined,
        exactFailedQuantity: undefined,
        failedCash: undefined,
        notice: undefined,
      });
    case 'settlement.failed':
      return report({
        status: 'failed',
        failedQuantity: event.quantity,
        exactFailedQuantity: event.exactQuantity,
        failedCash: event.cash,
        notice: event.notice,
      });
    case 'settlement.finalised':
      return changes.put(SetRow, { ...event, finalisedAt: event.at });
    case 'settlement.rescheduled':
      return changes.put(ReschedulingRow, event);
    case 'clearing.arranged':
      return changes.put(ArrangementRow, event);
    case 'settlement.margin-adjusted':
      return changes.put(MarginAdjustmentRow, { ...event, seq });
  }
}
