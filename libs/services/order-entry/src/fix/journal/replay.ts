import { decodeRecord, type Event } from '@tachiai/contracts';
import { type Log, readToEnd, type Stream } from '@tachiai/log';
import type { DayStart } from '../store/days';
import { Blotter } from './blotter';
import type { Report } from './report';

export interface Batch {
  readonly reports: readonly Report[];
  /** Every report up to this event has now been given. */
  readonly through: number;
}

/**
 * One member's reports that memory no longer holds, made again from the start of a day. Only the records that name
 * the member are parsed.
 */
export async function* replay(
  log: Log,
  stream: Stream,
  start: DayStart,
  { member, after, through }: { member: string; after: number; through: number },
): AsyncGenerator<Batch> {
  const mention = `"member":${JSON.stringify(member)}`;
  const reports: Report[] = [];
  const tell = (report: Report): void => void (report.member === member && report.seq > after && reports.push(report));
  let blotter = new Blotter('', tell);
  let seq = start.seq - 1;
  for await (const records of readToEnd(log, stream, start.offset)) {
    for (const { value } of records) {
      const record = value.includes(mention) ? decodeRecord(value) : '';
      if (typeof record === 'string' || record.seq <= seq) continue;
      if (record.seq > through) return yield { reports, through };
      const event = record.message as Event;
      if (!blotter.covers(event)) blotter = new Blotter(event.at.slice(0, 10), tell);
      seq = record.seq;
      blotter.apply(event, seq);
    }
    yield { reports: reports.splice(0), through: Math.max(after, seq) };
  }
  yield { reports, through };
}
