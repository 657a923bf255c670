import {
  dateOf,
  type Decider,
  type Envelope,
  formatInstant,
  inboxOf,
  NEWEST_REVISION,
  ownerOf,
  partitionOf,
  symbolOf,
  type Topic,
} from '@tachiai/contracts';
import { type Stream, streamsOf } from '@tachiai/log';
import { ifKnown, isBusinessDay, standardCalendar } from '@tachiai/rulebook';
import type { Machine } from './machine';
import { outsideRecord } from './outbox';
import { Runner, type RunnerOptions, type RunnerState } from './runner';

export interface SimulationOptions extends Pick<RunnerOptions, 'onFault'> {
  readonly partitions?: number;
  /** The revision that it starts at, unless its first command is an activation. By default, the newest. */
  readonly revision?: number;
  /** Takes every record of every topic, in the order that it is written. */
  readonly onRecord: (stream: Stream, record: Envelope<object>) => void;
}

/** One machine on one partition of its inbox. */
export interface Shard {
  readonly service: Decider;
  readonly inbox: Stream;
  readonly machine: Machine;
  runner: Runner;
}

/** Every machine in one thread, on the commands' own clock. Each command is fully processed before the next. */
export class Simulation {
  readonly shards: readonly Shard[];
  private readonly inboxes = new Map<Topic, Shard[]>();
  private readonly mail: { shard: Shard; record: Envelope<object> }[] = [];
  private hasBegun = false;

  constructor(
    machines: readonly Machine[],
    private readonly options: SimulationOptions,
  ) {
    for (const machine of machines) {
      const { service } = machine;
      const shards = streamsOf({ partitions: options.partitions ?? 1 }, inboxOf(service)).map((inbox) => ({
        service,
        inbox,
        machine,
        runner: this.runnerFor(machine, inbox),
      }));
      this.inboxes.set(inboxOf(machine.service), shards);
    }
    this.shards = [...this.inboxes.values()].flat();
  }

  /** Fires what is due up to `timeMs`, then delivers the command. Reference data refuses what nobody decides. */
  play(command: { type?: unknown }, timeMs: number): void {
    if (!this.hasBegun) this.begin(command, timeMs);
    for (let shard = this.firstDue(timeMs); shard; shard = this.firstDue(timeMs)) {
      const dueMs = shard.runner.nextDueMs();
      const at = formatInstant(Math.max(dueMs, shard.runner.nowMs));
      this.deliver(shard.inbox, outsideRecord('clock', 0, { type: 'clock.advance', at }));
      if (shard.runner.nextDueMs() === dueMs) break; // The machine refused the time: it is beyond the known holidays.
    }
    const shards = this.inboxes.get(inboxOf(ownerOf(command.type) ?? 'reference-data')) as Shard[];
    const { inbox } = shards[partitionOf(symbolOf(command), shards.length)] as Shard;
    this.deliver(inbox, outsideRecord('scenario', 0, command));
  }

  /** Replaces a shard's runner with one that starts from a saved state, as a restart would. */
  restore(shard: Shard, from: RunnerState): void {
    shard.runner = this.runnerFor(shard.machine, shard.inbox, from);
  }

  /** A new exchange activates its revision before anything else, at the first time that a machine will take. */
  private begin({ type }: { type?: unknown }, timeMs: number): void {
    if (ifKnown(() => isBusinessDay(standardCalendar(), dateOf(timeMs))) === undefined) return;
    const { revision = NEWEST_REVISION } = this.options;
    this.hasBegun = true;
    if (revision > 0 && type !== 'rules.activate')
      this.play({ type: 'rules.activate', at: formatInstant(timeMs), revision } as object, timeMs);
  }

  private runnerFor(machine: Machine, { partition }: Stream, from?: RunnerState): Runner {
    const { partitions = 1, onFault } = this.options;
    return new Runner(machine, {
      partition,
      partitions,
      from,
      onFault,
      sink: (stream, record) => this.post(stream, record),
    });
  }

  private firstDue(untilMs: number): Shard | undefined {
    let [first, firstMs]: [Shard | undefined, number] = [undefined, untilMs + 1];
    for (const shard of this.shards) {
      const dueMs = shard.runner.nextDueMs();
      if (dueMs < firstMs) [first, firstMs] = [shard, dueMs];
    }
    return first;
  }

  private deliver(inbox: Stream, record: Envelope<object>): void {
    this.post(inbox, record);
    for (const { shard, record: next } of this.mail) shard.runner.take(next, shard.runner.offset);
    this.mail.length = 0;
  }

  private post(stream: Stream, record: Envelope<object>): void {
    this.options.onRecord(stream, record);
    const shard = this.inboxes.get(stream.topic)?.[stream.partition];
    if (shard) this.mail.push({ shard, record });
  }
}
