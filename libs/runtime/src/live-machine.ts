import { formatInstant, symbolOf } from '@tachiai/contracts';
import { type NewRecord, patiently, type StoredRecord } from '@tachiai/log';
import { type Cursor, untilAborted } from './consumer';
import { takeStored } from './inbox';
import type { Machine } from './machine';
import { outsideRecord, toNewRecord } from './outbox';
import type { Quarantine } from './quarantine';
import type { Recovery } from './recovery';
import { ReplayCheck, ReplayDifference } from './replay-check';
import { Runner } from './runner';
import { encodeSnapshot } from './snapshots';
import type { Surroundings } from './surroundings';

const TICK_MS = 20;
/** How long to wait for a clock message before sending another. */
const CLOCK_RETRY_MS = 1_000;
const SNAPSHOT_EVERY_RECORDS = 50_000;
/** A snapshot pauses its machine, so snapshots may take a tenth of the time at most. */
const SNAPSHOT_REST_FACTOR = 10;
const SNAPSHOT_RETRY_MS = 10_000;

export interface Tenure extends Omit<Recovery, 'from'> {
  /** Aborts when the partition moves away. */
  readonly signal: AbortSignal;
  /** Told the symbol of each new event. */
  readonly onChange?: (symbol: string) => void;
  /** Told if the replay differs from the journal. The machine then takes and writes nothing more. */
  readonly onDifference: (difference: ReplayDifference) => void;
}

/** One machine on one partition of a real log: replays, writes its outputs, wakes it on time, and takes snapshots. */
export class LiveMachine<State> implements Cursor {
  readonly from: number;
  readonly runner: Runner<State>;
  private readonly timer: NodeJS.Timeout | undefined;
  /** Until the machine has passed all that its journal held when it took the partition. */
  private check: ReplayCheck | undefined;
  private checkedOffset: number;
  private outputs: NewRecord[] = [];
  /** The last record taken, while all of its outputs are durable. A snapshot is safe only then. */
  private lastDurable: StoredRecord | undefined;
  private snapshotOffset: number;
  private nextSnapshotRealMs = 0;
  private saving: Promise<void> | undefined;
  private woken = { dueMs: NaN, realMs: 0 };

  constructor(
    private readonly machine: Machine<State>,
    private readonly surroundings: Surroundings,
    private readonly tenure: Tenure,
    from: Recovery['from'],
    standbysCheck?: ReplayCheck,
  ) {
    const { log, clock, logger, monitor } = surroundings;
    this.runner = new Runner(machine, {
      partition: tenure.inbox.partition,
      partitions: log.partitions,
      from,
      sink: (stream, record) => {
        if (this.check && stream.topic === tenure.journal.topic) this.check.expect(record);
        if (this.isRepeating) return;
        this.outputs.push(toNewRecord(stream, record));
        const symbol = symbolOf(record.message);
        if (symbol !== undefined) tenure.onChange?.(symbol);
      },
      onFault: (err) => {
        logger.error({ err, ...tenure.inbox, offset: this.runner.offset - 1 }, 'A machine threw');
        if (!this.isRepeating) monitor?.onFault();
      },
    });
    this.from = this.snapshotOffset = this.checkedOffset = this.runner.offset;
    this.check = standbysCheck ?? new ReplayCheck(log, tenure.journal, this.runner.journalSeq, tenure);
    this.check.extent = tenure;
    this.timer = clock.ticks ? setInterval(() => this.wakeIfDue(), TICK_MS) : undefined;
  }

  get state(): State {
    return this.runner.state;
  }

  get isCaughtUp(): boolean {
    return this.checkedOffset >= this.tenure.backlogOffset;
  }

  get quarantine(): Quarantine {
    return this.runner.quarantine;
  }

  async take(records: readonly StoredRecord[]): Promise<void> {
    const { runner, tenure, surroundings } = this;
    this.lastDurable = undefined;
    let referenceCause = -1;
    for (const stored of records) {
      const record = takeStored(runner, stored);
      if (this.isRepeating) continue;
      if (!record) surroundings.monitor?.onJunk();
      else if (record.source === 'reference-data') referenceCause = Math.max(referenceCause, record.cause ?? -1);
    }
    if (this.check && !(await this.passes(this.check))) return untilAborted(tenure.signal);
    this.checkedOffset = runner.offset;
    if (referenceCause >= 0) await surroundings.untilRouted?.(referenceCause, tenure.signal);
    const { outputs } = this;
    this.outputs = [];
    if (outputs.length > 0) {
      // Nothing more is taken until these are stored: going on without them would leave a gap.
      const mark = { ...tenure.inbox, group: tenure.group, offset: runner.offset };
      await patiently(() => surroundings.log.append(outputs, mark), tenure.signal);
    }
    this.lastDurable = records.at(-1);
    const isDue = runner.offset - this.snapshotOffset >= SNAPSHOT_EVERY_RECORDS;
    if (isDue && this.isCaughtUp && !this.saving && performance.now() >= this.nextSnapshotRealMs) this.snapshot();
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    this.check?.close();
    await this.saving;
    if (this.runner.offset > this.snapshotOffset) this.snapshot();
    await this.saving;
  }

  private async passes(check: ReplayCheck): Promise<boolean> {
    try {
      await check.compare(this.runner.offset, this.tenure.signal);
    } catch (error) {
      if (!(error instanceof ReplayDifference)) throw error;
      this.checkedOffset = -1;
      this.tenure.onDifference(error);
      return false;
    }
    if (check.isOver(this.runner.offset)) {
      check.close();
      this.check = undefined;
    }
    return true;
  }

  /** True while the record in hand is one whose outputs are in the log already. */
  private get isRepeating(): boolean {
    return this.runner.offset <= this.tenure.writtenOffset;
  }

  private snapshot(): void {
    if (!this.lastDurable) return;
    const { machine, runner } = this;
    const { snapshots, logger, monitor } = this.surroundings;
    const startedMs = performance.now();
    const bytes = encodeSnapshot(machine, { state: runner.save(), lastRecord: this.lastDurable.value });
    const { offset } = runner;
    this.nextSnapshotRealMs = startedMs + (performance.now() - startedMs) * SNAPSHOT_REST_FACTOR;
    this.saving = snapshots
      .save({ service: machine.service, partition: runner.partition }, offset, bytes)
      .then(() => {
        this.snapshotOffset = offset;
        monitor?.onSnapshot('saved');
      })
      .catch((err: unknown) => {
        logger.warn({ err, ...this.tenure.inbox }, 'A snapshot was not saved');
        this.nextSnapshotRealMs = Math.max(this.nextSnapshotRealMs, performance.now() + SNAPSHOT_RETRY_MS);
        monitor?.onSnapshot('failed');
      })
      .finally(() => (this.saving = undefined));
  }

  private wakeIfDue(): void {
    const { log, clock, logger } = this.surroundings;
    const [dueMs, nowMs, realMs] = [this.runner.nextDueMs(), clock.nowMs(), performance.now()];
    if (!this.isCaughtUp || dueMs > nowMs) return;
    if (dueMs === this.woken.dueMs && realMs < this.woken.realMs + CLOCK_RETRY_MS) return;
    this.woken = { dueMs, realMs };
    const record = outsideRecord('clock', 0, { type: 'clock.advance', at: formatInstant(nowMs) });
    log
      .append([toNewRecord(this.tenure.inbox, record)])
      .catch((err: unknown) => logger.warn({ err, ...this.tenure.inbox }, 'A clock message was not written'));
  }
}
