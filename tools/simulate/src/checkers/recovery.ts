import { DECIDERS, decodeInboxRecord, encodeRecord, inboxOf, TOPICS } from '@tachiai/contracts';
import { MACHINES } from '@tachiai/exchange/machines';
import { nameOf, type Stream, streamsOf } from '@tachiai/log';
import { type Machine, Runner, takeStored } from '@tachiai/runtime';
import { fingerprintOf } from '../fingerprint';
import type { History } from '../history';
import { type Checker, insist } from './checker';

/** Each machine wrote, and held, exactly what one that never crashed would have for the same inbox. */
export const checkRecovery: Checker = (history) => {
  const written = writtenRecords(history);
  for (const machine of MACHINES) {
    for (const inbox of streamsOf(history.log, inboxOf(machine.service))) replay(machine, inbox, history, written);
  }
  insist(written.size === 0, 'A record was written that a machine without crashes does not write', [...written][0]);
};

/** The services' records by destination, source and number. */
function writtenRecords({ log }: History): Map<string, string> {
  const written = new Map<string, string>();
  for (const stream of TOPICS.flatMap((topic) => streamsOf(log, topic))) {
    for (const { value } of log.recordsOf(stream)) {
      const record = decodeInboxRecord(value);
      if (typeof record === 'string' || !DECIDERS.some((service) => service === record.source)) continue;
      const key = keyOf(stream, record);
      const first = written.get(key) ?? value;
      insist(first === value, 'A record was written again with other bytes', { first, again: value });
      written.set(key, value);
    }
  }
  return written;
}

/** Takes out of `written` each record that the replay writes too. */
function replay(machine: Machine, inbox: Stream, { log, sightings }: History, written: Map<string, string>): void {
  const runner = new Runner(machine, {
    partition: inbox.partition,
    partitions: log.partitions,
    sink: (stream, record) => {
      const key = keyOf(stream, record);
      const [expected, found] = [encodeRecord(record), written.get(key)];
      insist(found === expected, 'A record is missing, or differs from a run without crashes', { expected, found });
      written.delete(key);
    },
  });
  const own = sightings.filter((sighting) => nameOf(sighting.inbox) === nameOf(inbox));
  for (const record of log.recordsOf(inbox)) {
    takeStored(runner, record);
    for (const sighting of own.filter(({ offset }) => offset === runner.offset)) {
      const isSame = sighting.fingerprint === fingerprintOf(machine, runner.state);
      insist(isSame, 'A recovered state differs from one that never crashed', sighting);
    }
  }
}

function keyOf(stream: Stream, { source, partition, seq }: { source: string; partition: number; seq: number }): string {
  return `${nameOf(stream)} ${source}/${partition} ${seq}`;
}
