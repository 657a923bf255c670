import { patiently, pause } from '@tachiai/log';
import { takeStored } from './inbox';
import type { Machine } from './machine';
import { recover, type Recovery } from './recovery';
import { Runner } from './runner';
import type { Surroundings } from './surroundings';

const MARK_POLL_MS = 250;

/**
 * Follows a partition that another replica owns, so that taking it over needs no snapshot and little replay. It writes
 * nothing, and so must never pass the owner's mark: the outputs of a record beyond that may not be in the log.
 */
export class Standby {
  private readonly stopping = new AbortController();
  private readonly following: Promise<Runner | undefined>;

  constructor(
    private readonly machine: Machine,
    private readonly partition: number,
    private readonly surroundings: Surroundings,
  ) {
    const { signal } = this.stopping;
    this.following = this.follow(signal)
      .catch((err: unknown) => {
        if (!signal.aborted) surroundings.logger.warn({ err, partition }, 'A standby stopped');
        return undefined;
      })
      .finally(() => surroundings.monitor?.onStandby(partition, undefined));
  }

  /** Gives its runner, unless it has failed. */
  stop(): Promise<Runner | undefined> {
    this.stopping.abort();
    return this.following;
  }

  private async follow(signal: AbortSignal): Promise<Runner> {
    const { partition } = this;
    const { log, monitor } = this.surroundings;
    const { group, inbox, writtenOffset, runner } = await this.load(signal);
    let mark = writtenOffset;
    const report = (): void => monitor?.onStandby(partition, Math.max(0, mark - runner.offset));
    report();
    for await (const records of log.read(inbox, runner.offset, signal)) {
      for (const record of records) {
        while (record.offset >= mark) {
          report();
          await pause(MARK_POLL_MS, signal);
          if (signal.aborted) return runner;
          mark = await patiently(() => log.markOf(group, inbox), signal);
        }
        takeStored(runner, record);
      }
      report();
    }
    return runner;
  }

  private async load(signal: AbortSignal): Promise<Omit<Recovery, 'from'> & { runner: Runner }> {
    const { machine, partition, surroundings } = this;
    const { partitions } = surroundings.log;
    const { from, ...recovery } = await recover(machine, partition, surroundings, signal);
    return { ...recovery, runner: new Runner(machine, { partition, partitions, from, sink: () => undefined }) };
  }
}
