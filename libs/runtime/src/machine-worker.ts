import { inboxOf, partitionCountOf, partitionOf, type Topic } from '@tachiai/contracts';
import { pause } from '@tachiai/log';
import type { Consumer, Cursor } from './consumer';
import { LiveMachine } from './live-machine';
import type { Machine } from './machine';
import { groupOf, recover } from './recovery';
import type { Runner } from './runner';
import { Standby } from './standby';
import type { Surroundings } from './surroundings';

const PROSPECTS_POLL_MS = 250;

/** Runs a machine on whichever partitions of its inbox this process is given. */
export class MachineWorker<State = unknown> implements Consumer {
  readonly group: string;
  readonly topic: Topic;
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
    const { from, ...recovery } = await recover(this.machine, partition, this.surroundings, signal, warm);
    const onChange = (symbol: string): void => {
      for (const watcher of this.watchers) watcher(symbol);
    };
    const live = new LiveMachine(this.machine, this.surroundings, { ...recovery, signal, onChange }, from);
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
        if (!standbys.has(partition)) standbys.set(partition, new Standby(machine, partition, surroundings));
      }
      await pause(PROSPECTS_POLL_MS, signal);
    }
    await Promise.all([...standbys.keys()].map((partition) => this.dismiss(partition)));
  }

  private async dismiss(partition: number): Promise<Runner | undefined> {
    const standby = this.standbys.get(partition);
    this.standbys.delete(partition);
    return standby?.stop();
  }
}
