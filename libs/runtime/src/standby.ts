import { pause } from '@tachiai/log';
import { takeStored } from './inbox';
import type { Machine } from './machine';
import { extentOf, recover, type Recovery, type Warm } from './recovery';
import { ReplayCheck, ReplayDifference } from './replay-check';
import { Runner } from './runner';
import type { Surroundings } from './surroundings';

const MARK_POLL_MS = 250;

/**
 * Follows a partition that another replica owns, so that taking it over needs no snapshot and little replay. It writes
 * nothing, and so must never pass the owner's mark: the outputs of a record beyond that may not be in the log. It holds
 * each of its own events against the owner's.
 */
export class Standby {
  private readonly stopping = new AbortController();
  private readonly following: Promise<Warm | undefined>;
  private warm: Warm | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly partition: number,
    private readonly surroundings: Surroundings,
    onDifference: (difference: ReplayDifference) => void,
  ) {
    const { signal } = this.stopping;
    this.following = this.follow(signal)
      .then(() => this.warm)
      .catch((err: unknown) => {
        if (err instanceof ReplayDifference) onDifference(err);
        else if (err === signal.reason) return this.warm;
        else if (!signal.aborted) surroundings.logger.warn({ err, partition }, 'A standby stopped');
        return undefined;
      })
      .finally(() => {
        this.warm?.check.close();
        surroundings.monitor?.onStandby(partition, undefined);
      });
  }

  /** Gives its runner, unless it has failed. */
  stop(): Promise<Warm | undefined> {
    this.stopping.abort();
    return this.following;
  }

  private async follow(signal: AbortSignal): Promise<void> {
    const { partition } = this;
    const { log, monitor } = this.surroundings;
    const { runner, check, ...recovery } = await this.load(signal);
    this.warm = { runner, check };
    const catchUp = (): Promise<void> => {
      monitor?.onStandby(partition, Math.max(0, check.extent.writtenOffset - runner.offset));
      return check.compare(runner.offset, signal);
    };
    await catchUp();
    for await (const records of log.read(recovery.inbox, runner.offset, signal)) {
      for (const record of records) {
        while (record.offset >= check.extent.writtenOffset) {
          await catchUp();
          await pause(MARK_POLL_MS, signal);
          if (signal.aborted) return;
          check.extent = await extentOf(log, recovery, signal);
        }
        takeStored(runner, record);
      }
      await catchUp();
    }
  }

  private async load(signal: AbortSignal): Promise<Omit<Recovery, 'from'> & Warm> {
    const { machine, partition, surroundings } = this;
    const { log } = surroundings;
    const { from, ...recovery } = await recover(machine, partition, surroundings, signal);
    const runner = new Runner(machine, {
      partition,
      partitions: log.partitions,
      from,
      sink: ({ topic }, record) => topic === recovery.journal.topic && check.expect(record),
    });
    const check: ReplayCheck = new ReplayCheck(log, recovery.journal, runner.journalSeq, recovery);
    return { ...recovery, runner, check };
  }
}
