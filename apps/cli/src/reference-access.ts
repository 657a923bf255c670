import { isDataFolder } from '@tachiai/exchange/data-folder';
import { withDeployment } from '@tachiai/exchange/deployment';
import { type ReferenceAccess, withStoppedExchange } from '@tachiai/exchange/stopped';
import { UserError } from '@tachiai/exchange/user-error';

/** Gives `work` the stopped exchange that `--data` names, or else the deployment that the environment names. */
export async function withReferenceAccess<Result>(
  data: string | undefined,
  work: (exchange: ReferenceAccess) => Promise<Result>,
): Promise<Result> {
  if (data === undefined) {
    if (process.env.TACHIAI_KAFKA_BROKERS) return withDeployment(work);
    throw new UserError(
      "Name a stopped exchange's folder with --data, or a deployment with TACHIAI_KAFKA_BROKERS and TACHIAI_PARTITIONS.",
    );
  }
  const isNew = !isDataFolder(data);
  return withStoppedExchange(data, (exchange) => {
    // A mistyped folder would otherwise look like a change to the real exchange.
    if (isNew) console.error(`There was no exchange in ${data}, so a new one has been made there.`);
    return work(exchange);
  });
}
