import {
  type Decider,
  encodeRecord,
  type Envelope,
  type Event,
  inboxOf,
  inboxVersionOf,
  inForce,
  isReferenceEvent,
  journalOf,
  partitionCountOf,
  partitionOf,
  RECORD_VERSION,
  routesFor,
  symbolOf,
  type Topic,
  underlyingOf,
} from '@tachiai/contracts';
import type { NewRecord, Stream } from '@tachiai/log';
import type { Reference } from '@tachiai/rulebook';

export interface Place {
  readonly partition: number;
  /** How many partitions the log has. */
  readonly partitions: number;
}

/** Takes each record that a machine writes, in order. */
export type Sink = (stream: Stream, record: Envelope) => void;

/** The last number written to each partition of each topic. */
export type Sent = Map<Topic, number[]>;

interface Outlet {
  readonly streams: readonly Stream[];
  readonly sent: number[];
}

/** Numbers a machine's events, and sends each to its journal and to the inboxes that the routing table names. */
export class Outbox {
  private readonly journal: Outlet;
  private readonly inboxes = new Map<Decider, Outlet>();

  constructor(
    private readonly service: Decider,
    private readonly place: Place,
    private readonly sent: Sent,
    private readonly sink: Sink,
    private readonly reference: Reference,
  ) {
    this.journal = this.outletFor(journalOf(service));
  }

  get journalSeq(): number {
    return this.journal.sent[this.place.partition] as number;
  }

  send(event: Event, cause: number, replyTo: string | undefined, revision: number): void {
    // Reference data follows a revision's routes from its activation on, so that a new service misses none of it.
    const activated = this.reference.activations.at(-1)?.revision ?? 0;
    const routes = routesFor(event.type, activated > revision && isReferenceEvent(event) ? activated : revision);
    let services: Decider[] | undefined;
    for (const { to, from = this.service, when } of routes) {
      if (from === this.service && (!when || when(event))) (services ??= []).push(to);
    }
    // A service may not read others' inboxes, so its journal is all that a replay can be held against.
    const copiedTo = services && inForce('routes-in-journal', { revision }) ? services : undefined;
    this.write(this.journal, this.place.partition, RECORD_VERSION, event, cause, replyTo, copiedTo);
    if (services) for (const service of services) this.route(event, service, cause);
  }

  /** Copies an event to a service's inbox: to its symbol's partition, or else to all. */
  route(event: Event, service: Decider, cause: number): void {
    const inbox = this.inboxes.get(service) ?? this.addInbox(service);
    const symbol = symbolOf(event);
    const v = inboxVersionOf(event);
    if (symbol !== undefined) this.write(inbox, partitionOf(symbol, inbox.streams.length), v, event, cause);
    else for (const { partition } of inbox.streams) this.write(inbox, partition, v, event, cause);
  }

  private write(
    outlet: Outlet,
    to: number,
    v: number,
    message: Event,
    cause: number,
    replyTo?: string,
    copiedTo?: string[],
  ): void {
    const seq = (outlet.sent[to] = (outlet.sent[to] as number) + 1);
    const { partition } = this.place;
    const record: Envelope = { v, source: this.service, partition, seq, cause, replyTo, copiedTo, message };
    this.sink(outlet.streams[to] as Stream, record);
  }

  private addInbox(service: Decider): Outlet {
    const inbox = this.outletFor(inboxOf(service));
    this.inboxes.set(service, inbox);
    return inbox;
  }

  private outletFor(topic: Topic): Outlet {
    const length = partitionCountOf(topic, this.place.partitions);
    const sent = this.sent.get(topic) ?? new Array<number>(length).fill(0);
    this.sent.set(topic, sent);
    return { streams: sent.map((_, partition) => ({ topic, partition })), sent };
  }
}

export function toNewRecord({ topic, partition }: Stream, record: Envelope<object>): NewRecord {
  const symbol = symbolOf(record.message);
  return {
    topic,
    partition,
    key: symbol === undefined ? record.source : underlyingOf(symbol),
    value: encodeRecord(record),
  };
}

/** A record from outside the services. `seq` is 0 if the sender doesn't number its records. */
export function outsideRecord(source: string, seq: number, message: object): Envelope<object> {
  return { v: inboxVersionOf(message), source, partition: 0, seq, message };
}
