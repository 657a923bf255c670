import type { Event } from './catalog';

const NOTICES = new Set<Event['type']>([
  'instrument.delisted',
  'instrument.changed',
  'corporate-action.scheduled',
  'terms-change.scheduled',
  'base-price.fixed',
  'calendar.closed',
  'calendar.opened',
  'hours.changed',
  'settings.changed',
  'halt.imposed',
  'halt.rescheduled',
  'halt.announced',
  'halt.extended',
  'halt.ended',
  'halt.entry-closed',
  'halt.entry-reopened',
  'halt.orders-voided',
  'alert.issued',
  'option-class.listed',
  'option-class.delisted',
  'exercise.automatic-suspended',
  'exercise.postponed',
  'exercise.rescheduled',
  'exercise.deferred',
  'erroneous-order.published',
  'cancellation.ordered',
  'cancellation.declined',
  'distribution.announced',
  'distribution.rescheduled',
  'distribution.moved',
  'distribution.completed',
]);

/** Whether every member is told of an event, without its `operator` (BR 2(2), 5, 28, 32(3), 62-2). */
export function isNotice(event: Event): boolean {
  // A filing that was turned down was never public (BR 36(2)).
  return event.type === 'distribution.withdrawn' ? event.announced : NOTICES.has(event.type);
}
