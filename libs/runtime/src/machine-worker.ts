import { inboxOf, partitionCountOf, partitionOf, type Topic } from '@tachiai/contracts';
import { pause } from '@tachiai/log';
import { type Consumer, type Cursor, untilAborted } from './consumer';
import { LiveMachine } from './live-machine';
import type { Machine } from './machine';
import { groupOf, recover, type Warm } from './recovery';
import type { ReplayDifference } from './replay-check';
import { Standby } from './standby';
import type { Surroundings } from './surroundings';

const PROSPECTS_POLL_MS = 250;

/** Runs a machine on whichever partitions of its inbox this process is given. */
export class MachineWorker<State = unknown> implements Consumer {
  readonly group: string;
  readonly topic: Topic;
  /** The partitions whose replay has differed from the log. This process never works on them again. */
  readonly differences = new Map<number, ReplayDifference>();
  private readonly watchers: ((symbol: string) => void)[] = [];
  private readonly live = new Map<number, LiveMachine<State> | 'recovering'>();
  private readonly standbys = new Map<number, Standby>();

  constructor(
    private readonly machine: Machine<State>,
    private readonly surroundings: Surroundings,
  ) {
    this.group = groupOf(machine);
    this.topic = inboxOf(machine.service);
  }

  /** False while any partition is replaying. */
  get isCaughtUp(): boolean {
    return [...this.live.values()].every((each) => each !== 'recovering' && each.isCaughtUp);
  }

  /** How many underlyings and whole partitions are stopped after a fault. */
  get quarantineCount(): number {
    const quarantines = [...this.live.values()].flatMap((live) => (live === 'recovering' ? [] : live.quarantine));
    return quarantines.reduce((count, { isWhole, underlyings }) => count + Number(isWhole) + underlyings.size, 0);
  }

  /** The state that holds a symbol, if this process has it and is up to date. Only for reading. */
  stateFor(symbol: string): State | undefined {
    const live = this.live.get(partitionOf(symbol, partitionCountOf(this.topic, this.surroundings.log.partitions)));
    return live !== 'recovering' && live?.isCaughtUp ? live.state : undefined;
  }

  /** The state of each partition that this process has and that is up to date. Only for reading. */
  get states(): State[] {
    return [...this.live.values()].flatMap((live) => (live !== 'recovering' && live.isCaughtUp ? [live.state] : []));
  }

  /** Has the symbol of each new event told to a watcher, which must only take note: the machine is in mid-step. */
  watch(watcher: (symbol: string) => void): void {
    this.watchers.push(watcher);
  }

  async open(partition: number, signal: AbortSignal): Promise<Cursor> {
    if (!signal.aborted) this.live.set(partition, 'recovering');
    signal.addEventListener('abort', () => this.live.delete(partition), { once: true });
    const warm = await this.dismiss(partition);
    if (this.differences.has(partition)) return { from: 0, take: () => untilAborted(signal) };
    const { from, ...recovery } = await recover(this.machine, partition, this.surroundings, signal, warm?.runner);
    const onChange = (symbol: string): void => {
      for (const watcher of this.watchers) watcher(symbol);
    };
    const tenure = { ...recovery, signal, onChange, onDifference: this.stopAt.bind(this, partition) };
    const live = new LiveMachine(this.machine, this.surroundings, tenure, from, warm?.check);
    if (!signal.aborted) this.live.set(partition, live);
    return live;
  }

  /** Until the signal aborts, follows each partition that this process would get if its owner left. */
  async standBy(signal: AbortSignal): Promise<void> {
    const { machine, surroundings, standbys } = this;
    while (!signal.aborted) {
      const wanted = surroundings.log.prospectsIn?.(this.group).filter((partition) => !this.live.has(partition)) ?? [];
      for (const partition of standbys.keys()) if (!wanted.includes(partition)) void this.dismiss(partition);
      for (const partition of wanted) {
        if (standbys.has(partition) || this.differences.has(partition)) continue;
        standbys.set(partition, new Standby(machine, partition, surroundings, this.stopAt.bind(this, partition)));
      }
      await pause(PROSPECTS_POLL_MS, signal);
    }
    await Promise.all([...standbys.keys()].map((partition) => this.dismiss(partition)));
  }

  private stopAt(partition: number, difference: ReplayDifference): void {
    this.differences.set(partition, difference);
    this.surroundings.logger.error(
      { topic: this.topic, partition },
      `The partition has stopped. ${difference.message}`,
    );
  }

  private async dismiss(partition: number): Promise<Warm | undefined> {
    const standby = this.standbys.get(partition);
    this.standbys.delete(partition);
    return standby?.stop();
  }
}
