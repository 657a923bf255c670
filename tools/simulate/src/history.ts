import {
  type Decider,
  DECIDERS,
  decodeInboxRecord,
  type Envelope,
  type Event,
  type EventOf,
  inboxOf,
  isNew,
  journalOf,
  type Seen,
} from '@tachiai/contracts';
import { nameOf, type StoredRecord, type Stream, streamsOf } from '@tachiai/log';
import { newEvents } from '@tachiai/runtime';

/** A machine's state when one of its instances ended. */
export interface Sighting {
  readonly inbox: Stream;
  readonly offset: number;
  readonly nowMs: number;
  readonly revision: number;
  readonly fingerprint: string;
}

export interface Records {
  readonly partitions: number;
  recordsOf(stream: Stream): readonly StoredRecord[];
}

/** Another service's event, at the offset where it first came into an inbox. */
export interface Heard<Type extends Event['type'] = Event['type']> {
  readonly offset: number;
  readonly event: EventOf<Type>;
}

/** All that a run leaves for the checkers. */
export class History {
  private readonly journals = new Map<Decider, Envelope[][]>();
  private readonly inboxes = new Map<string, Heard[]>();

  constructor(
    readonly log: Records,
    readonly sightings: readonly Sighting[],
  ) {}

  /** A service's events without repeats, for each partition. */
  journalsOf(service: Decider): Envelope[][] {
    const journals =
      this.journals.get(service) ??
      streamsOf(this.log, journalOf(service)).map((stream) => newEvents(new Map(), this.log.recordsOf(stream)));
    this.journals.set(service, journals);
    return journals;
  }

  /** In order within each partition. */
  eventsOf<Type extends Event['type']>(service: Decider, ...types: Type[]): EventOf<Type>[] {
    const events = this.journalsOf(service).flatMap((journal) => journal.map(({ message }) => message));
    return events.filter((event): event is EventOf<Type> => types.includes(event.type as Type));
  }

  /** The events that one machine was sent, in the order in which it heard them. */
  heardBy<Type extends Event['type']>(service: Decider, partition: number, ...types: Type[]): Heard<Type>[] {
    const stream = { topic: inboxOf(service), partition };
    const heard = this.inboxes.get(nameOf(stream)) ?? eventsIn(this.log.recordsOf(stream));
    this.inboxes.set(nameOf(stream), heard);
    return heard.filter(({ event }) => types.includes(event.type as Type)) as unknown as Heard<Type>[];
  }
}

function eventsIn(inbox: readonly StoredRecord[]): Heard[] {
  const seen: Seen = new Map();
  return inbox.flatMap(({ offset, value }) => {
    const record = decodeInboxRecord(value);
    const isEvent = typeof record !== 'string' && DECIDERS.some((service) => service === record.source);
    return isEvent && isNew(seen, record) ? { offset, event: record.message as Event } : [];
  });
}
