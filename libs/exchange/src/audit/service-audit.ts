import { DECIDERS, encodeRecord, type Envelope, journalOf } from '@tachiai/contracts';
import type { Stream } from '@tachiai/log';
import { differenceAt } from './difference';
import { Follower } from './follower';
import { Tallies, type Tally, type Writer } from './link';
import type { Reading } from './reading';
import { Repeats } from './repeats';
import { replay, type Shard, type Step } from './replay';
import type { Source } from './source';

const SERVICE_SOURCES = new Set<string>(DECIDERS);

/** Replays one partition of one service against its journal, and notes what it was sent and what it sent on. */
export class ServiceAudit {
  readonly writer: Writer;
  readonly received = new Tallies();
  /** Only the copies of events that are in the journal: those must have arrived. */
  readonly sent = new Tallies();
  events = 0;
  trades = 0;
  /** Events that the source was cut too early to hold. */
  unwrittenEvents = 0;
  private readonly journal: Stream;
  private readonly readings: { inbox: Reading; journal: Reading };
  private readonly repeats: { inbox: Repeats; journal: Repeats };
  private readonly follower: Follower;
  private readonly outlets = new Map<Stream, Tally>();

  constructor(
    private readonly source: Source,
    readonly shard: Shard,
    readingOf: (stream: Stream) => Reading,
    /** The source must hold the outputs of every input. */
    private readonly isComplete: boolean,
  ) {
    const { machine, inbox } = shard;
    const journal = (this.journal = { topic: journalOf(machine.service), partition: inbox.partition });
    this.writer = { source: machine.service, partition: inbox.partition };
    this.readings = { inbox: readingOf(inbox), journal: readingOf(journal) };
    this.repeats = { inbox: new Repeats(source, inbox), journal: new Repeats(source, journal) };
    const link = { writer: this.writer, stream: journal };
    this.follower = new Follower(source, link, this.readings.journal, this.repeats.journal);
  }

  get repeatCount(): number {
    return this.repeats.inbox.count + this.repeats.journal.count;
  }

  get rewordedCount(): number {
    return this.follower.reworded;
  }

  /** Throws the first difference. */
  async run(): Promise<void> {
    const { source, shard, readings, repeats, follower } = this;
    try {
      for await (const { inputs, outputs } of replay(source, shard, readings.inbox)) {
        await this.receive(inputs);
        await this.compare(outputs);
      }
      readings.inbox.checkLength();
      this.checkAnswered();
      await follower.end();
      readings.journal.checkLength();
    } finally {
      await follower.close();
      // A changed repeat comes before whatever ended the replay.
      await repeats.inbox.check();
      await repeats.journal.check();
    }
  }

  private async receive(inputs: Step['inputs']): Promise<void> {
    for (const { stored, record } of inputs) {
      if (!record || !SERVICE_SOURCES.has(record.source)) continue;
      const tally = this.received.of({ writer: record, stream: this.shard.inbox });
      if (record.seq > tally.count) tally.add(stored.value);
      else await this.repeats.inbox.add(stored, record);
    }
  }

  private async compare(outputs: Step['outputs']): Promise<void> {
    const { follower, journal } = this;
    for (const { stream, record } of outputs) {
      if (stream.topic !== journal.topic) {
        if (this.unwrittenEvents === 0) this.outletTo(stream).add(encodeRecord(record));
      } else if (follower.matchAtOnce(encodeRecord(record)) || (await follower.match(record))) {
        this.events++;
        if (record.message.type === 'trade.executed') this.trades++;
      } else if (this.unwrittenEvents++ === 0) this.checkMayBeUnwritten(record);
    }
  }

  private outletTo(stream: Stream): Tally {
    if (!this.outlets.has(stream)) this.outlets.set(stream, this.sent.of({ writer: this.writer, stream }));
    return this.outlets.get(stream) as Tally;
  }

  /** Tells a journal that was cut off from one that its service had not yet written to the end. */
  private checkMayBeUnwritten(record: Envelope): void {
    const { source, follower } = this;
    const length = source.lengthOf(this.journal);
    if (follower.offset < length) throw follower.missing(record, `the manifest says that it has ${length} records`);
    if ((record.cause as number) < source.answeredOf(this.shard.inbox)) {
      throw follower.missing(record, 'the service had noted it as written');
    }
    if (this.isComplete) throw follower.missing(record, 'the log was to be complete');
  }

  private checkAnswered(): void {
    const { source, shard, readings } = this;
    const answered = source.answeredOf(shard.inbox);
    if (answered <= readings.inbox.count) return;
    const problem = `The inbox ends here, although ${shard.machine.service} had noted that it answered ${answered} records.`;
    throw differenceAt(source, shard.inbox, readings.inbox.count, { problem });
  }
}
