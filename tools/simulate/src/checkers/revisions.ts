import { type Decider, DECIDERS, type Event, inboxOf, parseInstant } from '@tachiai/contracts';
import { nameOf } from '@tachiai/log';
import type { History } from '../history';
import { type Checker, insist } from './checker';

/** When one machine was to take up a revision. */
interface Adoption {
  readonly revision: number;
  /** The moment that was announced. */
  readonly fromMs: number;
  /** Where in its inbox it heard of that. */
  readonly offset: number;
  /** The time of its last event before that. If it is past `fromMs`, the machine heard late. */
  readonly heardMs: number;
}

/** Every machine changes its rules at the one announced moment, unless it hears late, and that moment is at night. */
export const checkRevisions: Checker = (history, met) => {
  const activations = history.eventsOf('reference-data', 'rules.activated');
  const firstListedAt = history.eventsOf('reference-data', 'instrument.listed')[0]?.at ?? '';
  for (const activation of activations) {
    const { at, from } = activation;
    insist(from >= at && from.slice(11, 16) < '08:00', 'A revision was announced for trading hours', activation);
    met.add(at > firstListedAt ? 'upgrade' : 'start at the newest revision');
  }
  for (const service of DECIDERS) {
    for (const [partition, journal] of history.journalsOf(service).entries()) {
      const adoptions = adoptionsOf(history, service, partition);
      insist(adoptions.length === activations.length, 'A machine never heard of a revision', { service, partition });
      if (adoptions.some(({ fromMs, heardMs }) => heardMs > fromMs)) met.add('race: revision heard late');

      for (const { message: event, cause = 0 } of journal) {
        const isRevised = showsRevision(event);
        if (isRevised === undefined) continue;
        const revision = revisionAt(adoptions, cause, parseInstant(event.at));
        insist(isRevised === revision > 0, 'An event follows the wrong revision', { service, revision, event });
      }
      const inbox = nameOf({ topic: inboxOf(service), partition });
      for (const sighting of history.sightings.filter((each) => nameOf(each.inbox) === inbox)) {
        const revision = revisionAt(adoptions, sighting.offset - 1, sighting.nowMs);
        insist(sighting.revision === revision, 'A machine was at the wrong revision', { revision, sighting });
      }
    }
  }
};

/** The moment after which every machine is past revision 0, or `Infinity` if the run stays there. */
export function revisedAfterMs(history: History): number {
  const firsts = DECIDERS.flatMap((service) =>
    history.journalsOf(service).map((_, partition) => adoptionsOf(history, service, partition)[0]),
  );
  return Math.max(...firsts.map((first) => (first ? Math.max(first.fromMs - 1, first.heardMs) : Infinity)));
}

/** The revision that a machine is to have at an offset of its inbox and a time. */
export function revisionAt(adoptions: readonly Adoption[], offset: number, timeMs: number): number {
  return adoptions.findLast((each) => each.offset <= offset && each.fromMs <= timeMs)?.revision ?? 0;
}

export function adoptionsOf(history: History, service: Decider, partition: number): Adoption[] {
  const journal = history.journalsOf(service)[partition] ?? [];
  const heard =
    service === 'reference-data'
      ? journal.flatMap(({ message: event, cause = 0 }) =>
          event.type === 'rules.activated' ? { offset: cause, event } : [],
        )
      : history.heardBy(service, partition, 'rules.activated');
  return heard.map(({ offset, event: { revision, from } }) => {
    const last = journal.findLast(({ cause = 0 }) => cause < offset);
    return { revision, fromMs: parseInstant(from), offset, heardMs: last ? parseInstant(last.message.at) : 0 };
  });
}

/** Whether an event is one of revision 1 or later, if its form tells. */
function showsRevision(event: Event): boolean | undefined {
  if (event.type === 'command.rejected') return event.code !== undefined;
  return event.type === 'day.opened' && !event.symbol.includes('-') ? event.goingEx !== undefined : undefined;
}
