import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { DECIDERS, inboxOf, journalOf } from '@tachiai/contracts';
import { audit } from '@tachiai/exchange/audit/audit';
import { everyStreamOf } from '@tachiai/exchange/audit/source';
import { streamsOf } from '@tachiai/log';
import { groupOf, newEvents } from '@tachiai/runtime';
import { ROOT } from '@tachiai/testing';
import {
  ARCHIVE_EXTENSION,
  logsFolderOf,
  readArchive,
  recordsIn,
  sourceOfStored,
} from '../../tools/fixture/src/stored-log';

/** The logs in one of the archives that commit 7d599fd wrote, by name. */
export const released = (archive) => readArchive(join(logsFolderOf(ROOT, 0), archive + ARCHIVE_EXTENSION));

/** Every log that is stored for a revision, by name. */
export function storedAt(revision) {
  const folder = logsFolderOf(ROOT, revision);
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const archives = files.filter((file) => file.endsWith(ARCHIVE_EXTENSION));
  return Object.assign({}, ...archives.map((file) => readArchive(join(folder, file))));
}

/** A failure shows the whole difference, with the field and both values. */
export const audited = (log) =>
  audit(sourceOfStored(log), { complete: true }).then(
    (summary) => ({ passed: true, ...summary }),
    (error) => ({ passed: false, ...(error.difference ?? { problem: error.stack }) }),
  );

export async function expectToPass(log) {
  const report = await audited(log);
  expect(report.passed || report).toBe(true);
  return report;
}

/** A log's events without repeats, in order within each journal partition. */
export const eventsIn = (log) =>
  DECIDERS.flatMap((service) => streamsOf(log, journalOf(service)))
    .map((journal) => recordsIn(log, journal).map((value, offset) => ({ offset, value })))
    .flatMap((records) => newEvents(new Map(), records))
    .map(({ message }) => message);

/** A copy of a log in which the first record of a stream that has `text` has `replacement` there instead. */
export function tampered(log, stream, text, replacement) {
  const records = log.streams[stream];
  const offset = records.findIndex((value) => value.includes(text));
  expect(offset).toBeGreaterThanOrEqual(0);
  const changed = records.with(offset, records[offset].replace(text, replacement));
  return { offset, log: { ...log, streams: { ...log.streams, [stream]: changed } } };
}

/** Puts a stored log in an empty live one, with the marks that its machines would have left. */
export async function copyInto(live, log) {
  const streams = everyStreamOf(log);
  await live.append(
    streams.flatMap((stream) => recordsIn(log, stream).map((value) => ({ ...stream, key: '', value }))),
  );
  for (const service of DECIDERS) {
    for (const inbox of streamsOf(log, inboxOf(service))) {
      await live.append([], { ...inbox, group: groupOf({ service }), offset: recordsIn(log, inbox).length });
    }
  }
}
