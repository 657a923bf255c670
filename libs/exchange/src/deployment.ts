import { inboxOf, journalOf } from '@tachiai/contracts';
import type { KafkaLog } from '@tachiai/log/kafka';
import {
  checkTopics,
  ClockVariables,
  Directory,
  KafkaVariables,
  Lifetime,
  openKafkaLog,
  readVariables,
} from '@tachiai/platform';
import { DEFAULT_GATEWAY_LIMITS, Gateway } from '@tachiai/runtime';
import type { ReferenceAccess } from './stopped';
import { asUserError } from './user-faults';

const COMMAND_LIMITS = { ...DEFAULT_GATEWAY_LIMITS, timeoutMs: 30_000 };

/** Opens the Kafka log that the environment names, for the length of a command's `work`. */
export function withKafkaLog<Result>(work: (log: KafkaLog) => Promise<Result>): Promise<Result> {
  return asUserError(async () => {
    const log = openKafkaLog(readVariables(KafkaVariables));
    return work(log).finally(() => log.close());
  });
}

/** Gives `work` the running reference-data service of the deployment that the environment names. */
export function withDeployment<Result>(work: (exchange: ReferenceAccess) => Promise<Result>): Promise<Result> {
  return withKafkaLog(async (log) => {
    const clock = readVariables(ClockVariables).TACHIAI_CLOCK;
    const [gateway, directory] = [new Gateway(log, clock, COMMAND_LIMITS), new Directory(log)];
    await checkTopics(log, [inboxOf('reference-data'), journalOf('reference-data')]);
    const lifetime = new Lifetime(console.error);
    lifetime.run((signal) => gateway.listen('reference-data', signal));
    lifetime.run((signal) => directory.follow(signal));
    lifetime.require('answers', () => directory.isCaughtUp && gateway.hears('reference-data'));
    try {
      await lifetime.untilReady();
      return await work({ log, gateway, directory, clock });
    } finally {
      await lifetime.stop();
    }
  });
}
