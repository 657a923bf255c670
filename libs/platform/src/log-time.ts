import { decodeInboxRecord, type Event, parseInstant, startOf, type Topic, TOPICS } from '@tachiai/contracts';
import { type Log, readToEnd, streamsOf } from '@tachiai/log';
import { standardCalendar } from '@tachiai/rulebook';

/** The time of the latest event, if there is one. */
export function lastEventMs(log: Log): Promise<number | undefined> {
  return latestIn(log, TOPICS.filter(isJournal));
}

/** The latest time that any machine has reached. A clock message may have taken one beyond its last event. */
export function lastMomentMs(log: Log): Promise<number | undefined> {
  return latestIn(log, TOPICS);
}

async function latestIn(log: Log, topics: readonly Topic[]): Promise<number | undefined> {
  const times: number[] = [];
  for (const stream of topics.flatMap((topic) => streamsOf(log, topic))) {
    for await (const [last] of readToEnd(log, stream, Math.max(0, (await log.end(stream)) - 1))) {
      const record = decodeInboxRecord(last?.value ?? '');
      if (typeof record === 'string') continue;
      const { type, at } = record.message as Event | { type: 'clock.advance'; at: string };
      if (isJournal(stream.topic) || (type === 'clock.advance' && isKnown(at))) times.push(parseInstant(at));
    }
  }
  return times.length > 0 ? Math.max(...times) : undefined;
}

function isJournal(topic: Topic): boolean {
  return topic.endsWith('.events');
}

/** A machine refuses a time beyond the holidays that it knows, and stays where it was. */
function isKnown(at: string): boolean {
  return parseInstant(at) < startOf(standardCalendar().knownThrough);
}
