import { setImmediate } from 'node:timers/promises';
import type { Log, StoredRecord, Stream } from '@tachiai/log';
import {
  type Cursor,
  type LiveMachine,
  type Machine,
  MachineWorker,
  type Runner,
  type Surroundings,
} from '@tachiai/runtime';
import { fingerprintOf } from '../fingerprint';
import type { Sighting } from '../history';

/** One partition of one service's inbox. */
export interface Shard {
  readonly machine: Machine;
  readonly inbox: Stream;
  readonly records: readonly StoredRecord[];
}

/** One process's hold on a shard, through the worker that production runs. */
export class Instance {
  /** It takes nothing until the cluster has been sent this many commands. */
  pausedUntil = 0;
  private offset: number;
  private knownDueMs: number | undefined;

  private constructor(
    readonly shard: Shard,
    private readonly worker: MachineWorker,
    private readonly cursor: Cursor,
  ) {
    this.offset = cursor.from;
  }

  static start(shard: Shard, surroundings: Surroundings): Promise<Instance> {
    return Instance.open(shard, new MachineWorker(shard.machine, surroundings));
  }

  /** Follows the shard as a standby, as far as it will go, and then takes it over. */
  static async takeOver(shard: Shard, surroundings: Surroundings): Promise<Instance> {
    const log = Object.create(surroundings.log, { prospectsIn: { value: () => [shard.inbox.partition] } }) as Log;
    const worker = new MachineWorker(shard.machine, { ...surroundings, log });
    const standing = new AbortController();
    const stoodBy = worker.standBy(standing.signal);
    // The simulated log answers at once, so one turn of the event loop is enough.
    await setImmediate();
    try {
      return await Instance.open(shard, worker);
    } finally {
      standing.abort();
      await stoodBy;
    }
  }

  private static async open(shard: Shard, worker: MachineWorker): Promise<Instance> {
    return new Instance(shard, worker, await worker.open(shard.inbox.partition, new AbortController().signal));
  }

  get backlog(): number {
    return this.shard.records.length - this.offset;
  }

  get dueMs(): number {
    if (this.backlog > 0) return Infinity;
    return (this.knownDueMs ??= this.runner.nextDueMs());
  }

  /** A live machine wakes its runner by a real timer. Here the cluster does that. */
  private get runner(): Runner {
    return (this.cursor as LiveMachine<unknown>).runner;
  }

  take(count: number): Promise<void> {
    const batch = this.shard.records.slice(this.offset, this.offset + count);
    this.offset += batch.length;
    this.knownDueMs = undefined;
    return this.cursor.take(batch);
  }

  /** Nothing while it is replaying. */
  sighting(): Sighting | undefined {
    const [state] = this.worker.states;
    const { machine, inbox } = this.shard;
    if (state === undefined) return undefined;
    const { nowMs, revision } = this.runner;
    return { inbox, offset: this.offset, nowMs, revision, fingerprint: fingerprintOf(machine, state) };
  }

  /** As on losing the partition, or after a failure that the process can still tidy up. It may save a snapshot. */
  async close(): Promise<void> {
    await this.cursor.close?.();
  }
}
