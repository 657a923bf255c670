import { type Event, type EventOf, partiesOf, type Party, type Side } from '@tachiai/contracts';
import type { Changes, Projection } from '@tachiai/platform';
import { ApplicationRow, CreateApplications, CustomerTradeRow, type Kind, WindowRow } from './rows';

export const applicationsProjection: Projection = {
  journals: ['corrections', 'matching'],
  entities: [ApplicationRow, WindowRow, CustomerTradeRow],
  migrations: [CreateApplications],
  async apply(records, changes) {
    const voided = records.flatMap(({ message }) =>
      message.type === 'trade.cancelled' ? customerSidesOf(message) : [],
    );
    await changes.preload(CustomerTradeRow, voided);
    for (const { message } of records) await applyOne(message, changes);
    for (const key of voided) await changes.update(CustomerTradeRow, key, () => ({ cancelled: true }));
  },
};

function applyOne(event: Event, changes: Changes): Promise<void> | void {
  const kind = event.type.split('.')[0] as Kind;
  switch (event.type) {
    case 'correction.applied':
    case 'restoration.applied':
      return changes.put(ApplicationRow, { ...event, kind, status: 'pending', terms: event, appliedAt: event.at });
    case 'correction.rescheduled':
      return changes.update(ApplicationRow, { ...event, kind }, ({ terms }) => ({
        terms: { ...(terms as EventOf<'correction.applied'>), settlementDate: event.settlementDate },
      }));
    case 'correction.approved':
    case 'restoration.approved':
    case 'correction.declined':
    case 'restoration.declined': {
      const status = event.type.endsWith('approved') ? 'approved' : 'declined';
      const decision = { status, decidedAt: event.at, decidedBy: event.operator } as const;
      return changes.update(ApplicationRow, { ...event, kind }, () => decision);
    }
    case 'cancellation.completed':
      return changes.put(WindowRow, event);
    case 'trade.executed':
      for (const side of customerSidesOf(event)) {
        const { at, symbol, price, quantity } = event;
        changes.put(CustomerTradeRow, { ...side, at, symbol, price, quantity, cancelled: false });
      }
  }
}

function customerSidesOf(
  trade: EventOf<'trade.executed' | 'trade.cancelled'>,
): (Party & { tradeId: string; side: Side; customer: string })[] {
  return partiesOf(trade).flatMap(({ customer, ...party }) =>
    customer === undefined ? [] : { ...party, customer, tradeId: trade.tradeId },
  );
}
