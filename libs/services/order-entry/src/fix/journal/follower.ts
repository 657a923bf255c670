import { EventEmitter, once } from 'node:events';
import type { Envelope, Seen } from '@tachiai/contracts';
import { type Log, patiently, type StoredRecord, type Stream } from '@tachiai/log';
import { newEvents } from '@tachiai/runtime';
import type { DayStart } from '../store/days';
import { Blotter } from './blotter';
import { type Batch, replay } from './replay';
import type { Report } from './report';
import { Securities, type SecurityStatus } from './securities';

const KEPT_REPORTS = 5_000;

/** Where each day begins in each partition, so that nobody reads the journal from its start. */
export interface Days {
  /** The last day that began no later than this event. */
  startBefore(partition: number, seq: number, signal: AbortSignal): Promise<DayStart>;
  note(partition: number, start: DayStart): void;
}

/** A member's latest reports: all of those after the event `floor`. */
interface Backlog {
  floor: number;
  readonly reports: Report[];
}

/** Reads one partition of matching's journal, once for all of a replica's sessions. */
export class Follower {
  /** The last event that has been read. */
  seq = 0;
  blotter = new Blotter('', () => undefined);
  securities = new Securities();
  readonly watchers = new Set<(status: SecurityStatus) => void>();
  private offset = -1;
  private floor = 0;
  private readonly backlogs = new Map<string, Backlog>();
  private readonly growth = new EventEmitter().setMaxListeners(0);

  constructor(
    private readonly log: Log,
    readonly stream: Stream,
    private readonly days: Days,
    private readonly keptReports = KEPT_REPORTS,
  ) {}

  async follow(signal: AbortSignal): Promise<void> {
    const { partition } = this.stream;
    const start = await this.days.startBefore(partition, Number.MAX_SAFE_INTEGER, signal);
    this.securities = new Securities(start.carried);
    this.seq = this.floor = start.seq - 1;
    this.reach(start.offset);
    const seen: Seen = new Map([[`matching/${partition}`, this.seq]]);
    for await (const records of this.log.read(this.stream, start.offset, signal)) {
      for (const record of records) for (const event of newEvents(seen, [record])) this.take(event, record.offset);
      this.reach((records.at(-1) as StoredRecord).offset + 1);
    }
  }

  /** Resolves once all that the journal holds now has been read. Rejects if the signal aborts first. */
  async untilCurrent(signal: AbortSignal): Promise<void> {
    const end = await patiently(() => this.log.end(this.stream), signal);
    while (this.offset < end) await once(this.growth, 'read', { signal });
  }

  /** A member's reports after an event, in order, for as long as they are asked for. A slow reader delays nobody. */
  async *reportsOf(member: string, from: number, signal: AbortSignal): AsyncGenerator<Batch> {
    for (let after = from; !signal.aborted;) {
      const { floor, reports } = this.backlogOf(member);
      if (after < floor) {
        const start = await this.days.startBefore(this.stream.partition, after + 1, signal);
        yield* replay(this.log, this.stream, start, { member, after, through: floor });
        after = floor;
      } else if (after < this.seq) {
        const unread = reports.slice(reports.findLastIndex(({ seq }) => seq <= after) + 1);
        after = this.seq;
        yield { reports: unread, through: after };
      } else {
        await once(this.growth, 'read', { signal }).catch(() => undefined);
      }
    }
  }

  private take({ seq, message: event }: Envelope, offset: number): void {
    if (!this.blotter.covers(event)) {
      this.days.note(this.stream.partition, { seq, offset, carried: this.securities.carried });
      this.blotter = new Blotter(event.at.slice(0, 10), (report) => this.keep(report));
    }
    this.seq = seq;
    this.blotter.apply(event, seq);
    const status = this.securities.apply(event);
    if (status) for (const watcher of this.watchers) watcher(status);
  }

  private keep(report: Report): void {
    const backlog = this.backlogOf(report.member);
    if (backlog.reports.push(report) < 2 * this.keptReports) return;
    backlog.floor = (backlog.reports.splice(0, this.keptReports).at(-1) as Report).seq;
  }

  private backlogOf(member: string): Backlog {
    let backlog = this.backlogs.get(member);
    if (!backlog) this.backlogs.set(member, (backlog = { floor: this.floor, reports: [] }));
    return backlog;
  }

  private reach(offset: number): void {
    this.offset = offset;
    this.growth.emit('read');
  }
}
