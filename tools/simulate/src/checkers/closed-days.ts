import { DECIDERS, type Event, type IsoDate, type Method } from '@tachiai/contracts';
import { Calendar } from '../calendar';
import { insist, type RevisedChecker } from './checker';
import { Obligations } from './obligations';

/** What a service does, or agrees to do, only on a business day. A member's application merely waits for one. */
const BUSINESS = new Set<Event['type']>([
  'day.opened',
  'order.accepted',
  'cross.accepted',
  'trade.agreed',
  'distribution.filed',
  'distribution.announced',
  'distribution.bid-accepted',
  'buyback.filed',
  'cancellation.approved',
  'give-up.requested',
  'exercise.instructed',
  'option.exercised',
]);
/** Matching books any other trade whenever it arrives, and the service that agreed it answers for its day. */
const MATCHED: readonly Method[] = ['auction', 'continuous', 'same-day', 'strategy'];

/** BR 3(3): no business is done on a closed day or planned for one, once the machine has heard that it is closed. */
export const checkClosedDays: RevisedChecker = (history, met, isJudged) => {
  const calendar = new Calendar(history.eventsOf('reference-data', 'calendar.closed', 'calendar.opened'));
  for (const service of DECIDERS.filter((each) => each !== 'reference-data')) {
    for (const [partition, journal] of history.journalsOf(service).entries()) {
      const changes = history.heardBy(service, partition, 'calendar.closed', 'calendar.opened');
      const raced = new Set<IsoDate>();
      for (const { message: event, cause = 0 } of journal) {
        for (const date of datesOf(event).filter((each) => !calendar.isOpen(each) && isJudged(event))) {
          const known = new Calendar(changes.filter(({ offset }) => offset < cause).map((each) => each.event));
          const isOpenedNow = changes.some((each) => each.offset === cause && each.event.date === date);
          insist(known.isOpen(date) || isOpenedNow, 'Business was done on a closed day, or set for one', {
            date,
            event,
          });
          if (event.at >= `${date}T08:00`) raced.add(date);
        }
      }
      if (raced.size > 0) met.add('race: closure heard after the day began', raced.size);
    }
  }
  for (const journal of history.journalsOf('settlement')) {
    const obligations = new Obligations(history);
    for (const { message } of journal) obligations.apply(message);
    for (const { id, date } of obligations.entries) {
      const holds = calendar.isOpen(date) || !isJudged({ at: `${date}T08:00` });
      insist(holds, 'An obligation was left on a closed day', { id, date });
    }
    for (const [date, lines] of obligations.sets) {
      const holds = calendar.isOpen(date) || lines.size === 0 || !isJudged({ at: `${date}T08:00` });
      insist(holds, 'A final set was left on a closed day', { date });
    }
  }
};

/** The days that an event takes to be business days. */
function datesOf(event: Event): IsoDate[] {
  const isMatched = event.type === 'trade.executed' && MATCHED.includes(event.method);
  if (!isMatched && !BUSINESS.has(event.type)) return [];
  return [
    event.at.slice(0, 10),
    ...('settlementDate' in event ? [event.settlementDate] : []),
    ...('executionDate' in event ? [event.executionDate] : []),
  ];
}
