import { addDays, type CommandOf, type EventOf, inForce, timeOn, type Verdict } from '@tachiai/contracts';
import { type Context, eventFrom } from '@tachiai/runtime';
import { endBids } from './bids';
import { type DistributionState, type Filing, finish, keyOf, liveFiling, type Named } from './state';

export type Ground = EventOf<'distribution.withdrawn'>['ground'];

/** BR 32(4), 32(5): until the bidding ends. Before acceptance, it is how a filing is turned down. */
export function withdraw(
  state: DistributionState,
  command: CommandOf<'distribution.withdraw'>,
  context: Context,
): Verdict {
  const filing = liveFiling(state, command);
  if ('reason' in filing) return filing;
  end(state, eventFrom('distribution.withdrawn', command, context), context);
  return undefined;
}

/** Withdraws a distribution that the rules do not let trade. */
export function callOff(state: DistributionState, named: Named, ground: Ground, context: Context): void {
  const { symbol, distributionId } = named;
  end(state, { type: 'distribution.withdrawn', at: context.at, symbol, distributionId, ground }, context);
}

function end(
  state: DistributionState,
  withdrawn: Omit<EventOf<'distribution.withdrawn'>, 'announced'>,
  context: Context,
): void {
  const offering = state.offerings.get(keyOf(withdrawn));
  context.emit({ ...withdrawn, announced: offering !== undefined });
  if (offering && inForce('filings-and-bids-end', context)) endBids(offering, () => 'withdrawn', context);
  finish(state, withdrawn, { outcome: 'withdrawn', at: context.at });
}

/** BR 32(2), 33: a filing's price belongs to its day, so it lapses at midnight. */
export function scheduleLapse(filing: Filing, context: Context): void {
  if (inForce('filings-and-bids-end', context))
    filing.lapsesMs = timeOn(addDays(filing.filed.at.slice(0, 10), 1), '00:00');
}

export function lapseDue(state: DistributionState, context: Context): void {
  for (const { filed, lapsesMs } of state.waiting.values())
    if (lapsesMs <= context.nowMs) callOff(state, filed, 'lapsed', context);
}
