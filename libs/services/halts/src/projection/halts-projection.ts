import { type Event, isNotice, symbolOf } from '@tachiai/contracts';
import type { Changes, Projection } from '@tachiai/platform';
import { CreateHalts, HaltRow, NoticeRow, WHOLE_MARKET } from './rows';

export const haltsProjection: Projection = {
  journals: ['halts', 'reference-data', 'cancellation', 'distribution', 'options'],
  entities: [HaltRow, NoticeRow],
  migrations: [CreateHalts],
  async apply(records, changes) {
    for (const { source, partition, seq, message } of records) {
      await applyToHalt(message, changes);
      if (!isNotice(message)) continue;
      const event = { ...message, operator: undefined };
      changes.put(NoticeRow, {
        at: event.at,
        source: `${source}/${partition}`,
        seq,
        type: event.type,
        symbol: symbolOf(event),
        event,
      });
    }
  },
};

async function applyToHalt(event: Event, changes: Changes): Promise<void> {
  if (!('haltId' in event)) return;
  const key = { symbol: event.symbol ?? WHOLE_MARKET, haltId: event.haltId };
  if (event.type !== 'halt.imposed') return changes.update(HaltRow, key, () => changeFor(event));
  changes.put(HaltRow, {
    ...event,
    ...key,
    status: 'scheduled',
    entryClosed: false,
    imposedAt: event.at,
    from: event.from ?? event.at,
  });
}

function changeFor(event: Event): Partial<HaltRow> {
  switch (event.type) {
    case 'halt.rescheduled':
      return { from: event.from };
    case 'halt.started':
      return { status: 'active', from: event.at };
    case 'halt.announced':
    case 'halt.extended':
      return { until: event.until };
    case 'halt.ended':
      return { status: 'ended', until: event.at, entryClosed: false };
    case 'halt.entry-closed':
    case 'halt.entry-reopened':
      return { entryClosed: event.type === 'halt.entry-closed' };
    default:
      return {};
  }
}
