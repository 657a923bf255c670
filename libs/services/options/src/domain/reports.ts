import { inForce } from '@tachiai/contracts';
import { exposureOf, type NetPosition, percentOf, settingsOn } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import type { OptionClass } from './state';

/** OP 44(5): an account is reported when its position in the class, less its exempt part, reaches the reporting size. */
export function reviewAccount(options: OptionClass, key: string, context: Context, before?: NetPosition): void {
  const net = options.nets.get(key);
  if (!net) return;
  const { positionReportPercent } = settingsOn(context.reference, context.date);
  const size = Math.max(1, percentOf(options.positionLimit, positionReportPercent, 'up'));
  const isCurrent = inForce('reports-follow-limit', context);
  const exempt = isCurrent ? (options.exemptions.get(key)?.quantity ?? 0) : 0;
  if (exposureOf(net) - exempt < size) return void options.reported.delete(key);
  if (isCurrent ? options.reported.has(key) : !hasCrossed(before, size)) return;
  options.reported.add(key);
  const { account, call: netCalls, put: netPuts } = net;
  const { symbol } = options.listed;
  context.emit({ type: 'position.reported', at: context.at, symbol, ...account, netCalls, netPuts });
}

/** The reporting size or an exemption may have changed under positions that have not. */
export function reviewAccounts(options: OptionClass, context: Context): void {
  for (const key of options.nets.keys()) reviewAccount(options, key, context);
}

/** Before `reports-follow-limit`, only a change of position across the size led to a report, and nothing was exempt. */
function hasCrossed(before: NetPosition | undefined, size: number): boolean {
  return before !== undefined && exposureOf(before) < size;
}
