import { type CustomTransportStrategy, type MessageHandler, Server } from '@nestjs/microservices';
import type { Log } from '@tachiai/log';
import { type Cursor, feed } from '@tachiai/runtime';
import { lastValueFrom } from 'rxjs';
import type { Lifetime } from '../lifetime';
import type { Metrics } from '../metrics';
import { type Batch, batchPattern, type Claim, type ClaimExtras } from './consumer-controller';

/** A Nest transport that shares each consumer's partitions through the log, and delivers their records in batches. */
export class LogTransport extends Server implements CustomTransportStrategy {
  constructor(
    private readonly log: Log,
    private readonly lifetime: Lifetime,
    private readonly metrics: Metrics,
  ) {
    super();
  }

  listen(callback: () => void): void {
    for (const claim of this.messageHandlers.values()) {
      const { group, topic, gatesReadiness } = (claim.extras ?? {}) as Partial<ClaimExtras>;
      if (group === undefined || topic === undefined) continue;
      let isAssigned = false;
      if (gatesReadiness) this.lifetime.require(`${group} assignment`, () => isAssigned);
      const work = async (partition: number, signal: AbortSignal): Promise<void> => {
        try {
          // Serving ends early when a cursor loses its place.
          while (!signal.aborted) await this.serve({ partition, signal }, claim);
        } finally {
          // After a failure it gives up its partitions, and must not seem ready for having none left to replay.
          if (!signal.aborted) isAssigned = false;
        }
      };
      this.lifetime.run((signal) =>
        this.log.share({ group, topic, work, assigned: () => (isAssigned = true) }, signal),
      );
    }
    callback();
  }

  /** The lifetime ends the work. */
  close(): void {}

  on(): never {
    throw new Error('The log transport has no events.');
  }

  unwrap<Client>(): Client {
    return this.log as Client;
  }

  private async serve(claimed: Claim, claim: MessageHandler): Promise<void> {
    const { log, metrics } = this;
    const { partition, signal } = claimed;
    const { group, topic } = claim.extras as ClaimExtras;
    const take = this.getHandlerByPattern(batchPattern(group)) as MessageHandler;
    const cursor = await this.call<Cursor>(claim, claimed);
    let offset = cursor.from;
    const delivery: Cursor = {
      from: cursor.from,
      lost: cursor.lost,
      take: async (records) => {
        const stopTimer = metrics.batchSeconds.startTimer({ group });
        await this.call(take, { cursor, records } satisfies Batch);
        stopTimer();
        metrics.records.inc({ group }, records.length);
        offset += records.length;
      },
      close: async () => cursor.close?.(),
    };
    const stopSampling = metrics.sample(async () => {
      const end = await log.end({ topic, partition });
      if (!signal.aborted) metrics.lag.set({ group, partition }, Math.max(0, end - offset));
    });
    try {
      await feed(log, topic, partition, delivery, signal);
    } finally {
      stopSampling();
      metrics.lag.remove({ group, partition });
    }
  }

  /** A handler that throws gives an erroring Observable, which must be awaited or the batch would be skipped. */
  private async call<Result>(handler: MessageHandler, payload: Claim | Batch): Promise<Result> {
    const result = this.transformToObservable(await handler(payload));
    return lastValueFrom(result, { defaultValue: undefined }) as Promise<Result>;
  }
}
