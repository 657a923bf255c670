import { inboxOf, type IsoDate } from '@tachiai/contracts';
import { nameOf, type Stream, streamsOf } from '@tachiai/log';
import { MACHINES } from '../machines';
import { differenceAt, DifferenceError, differenceIn } from './difference';
import { auditLinks } from './link-audit';
import { Reading } from './reading';
import type { SealChain } from './seal-checks';
import { ServiceAudit } from './service-audit';
import { everyStreamOf, type Source } from './source';

export interface AuditOptions {
  /** From `checkSeals`, called before the source was opened. */
  readonly seals?: SealChain;
  /** Every input must have its outputs and, if there are seals, every record must be under one. */
  readonly complete?: boolean;
  /** Told how many more records have been read. */
  readonly onProgress?: (records: number) => void;
}

export interface Summary {
  readonly records: number;
  readonly events: number;
  readonly trades: number;
  /** Copies of events that went from one service to another. */
  readonly routed: number;
  readonly repeats: number;
  /** Refusals at revision 0 that quote another version of Node or zod than the replay's, and are otherwise the same. */
  readonly reworded: number;
  /** Events that the inputs lead to, and that were not yet written when the log was read. */
  readonly unwrittenEvents: number;
  readonly sealedThrough: IsoDate | undefined;
  readonly unsealedRecords: number;
}

/** Replays the whole log and holds it against its seals. Throws a `DifferenceError` for the first difference. */
export async function audit(
  source: Source,
  { seals, complete = false, onProgress }: AuditOptions = {},
): Promise<Summary> {
  const readings = new Map<string, Reading>();
  for (const stream of everyStreamOf(source)) {
    readings.set(nameOf(stream), new Reading(source, stream, seals?.checkpoints.get(nameOf(stream)) ?? [], onProgress));
  }
  const readingOf = (stream: Stream): Reading => readings.get(nameOf(stream)) as Reading;
  const services = MACHINES.flatMap((machine) =>
    streamsOf(source, inboxOf(machine.service)).map(
      (inbox) => new ServiceAudit(source, { machine, inbox }, readingOf, complete),
    ),
  );

  const failed = new Map<ServiceAudit, DifferenceError>();
  for (const service of services) {
    const difference = await differenceIn(() => service.run());
    if (difference) failed.set(service, difference);
  }
  // A record that changed between two services also upsets the second one's replay, so the links come first.
  await auditLinks(source, services, failed);
  const [first] = failed.values();
  if (first) throw first;
  if (seals?.last) checkSealed(readings, seals);
  if (seals?.last && complete) checkAllSealed(source, readingOf);

  return {
    records: sum(readings.values(), ({ count }) => count),
    events: sum(services, ({ events }) => events),
    trades: sum(services, ({ trades }) => trades),
    routed: sum(services, ({ received }) => sum(received.values(), ({ count }) => count)),
    repeats: sum(services, ({ repeatCount }) => repeatCount),
    reworded: sum(services, ({ rewordedCount }) => rewordedCount),
    unwrittenEvents: sum(services, ({ unwrittenEvents }) => unwrittenEvents),
    sealedThrough: seals?.last?.date,
    unsealedRecords: sum(readings.values(), ({ count, sealedCount }) => count - sealedCount),
  };
}

function checkSealed(readings: ReadonlyMap<string, Reading>, { checkpoints }: SealChain): void {
  const absent = [...checkpoints.keys()].find((name) => !readings.has(name));
  if (absent)
    throw new DifferenceError({ place: absent, problem: 'The seals cover this stream, and the log lacks it.' });
  const broken = [...readings.values()].flatMap((reading) => reading.brokenSeal() ?? []);
  const [earliest] = broken.sort((one, other) => Date.parse(one.date) - Date.parse(other.date));
  if (earliest) throw earliest.error;
}

function checkAllSealed(source: Source, readingOf: (stream: Stream) => Reading): void {
  for (const stream of everyStreamOf(source)) {
    const { count, sealedCount } = readingOf(stream);
    if (count === sealedCount) continue;
    throw differenceAt(source, stream, sealedCount, { problem: 'No seal covers this record.' });
  }
}

function sum<Item>(items: Iterable<Item>, countOf: (item: Item) => number): number {
  return [...items].reduce((total, item) => total + countOf(item), 0);
}
