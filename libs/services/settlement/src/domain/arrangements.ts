import { type CommandOf, type IsoDate, refuse, type Verdict } from '@tachiai/contracts';
import { checkMember } from '@tachiai/rulebook';
import { type Context, eventFrom, repeatOf } from '@tachiai/runtime';
import type { Arrangement, SettlementState } from './state';

/** BR 64: who clears for each member that does not clear for itself, on a settlement date. */
export function clearersOn(arrangements: readonly Arrangement[], date: IsoDate): Map<string, string> {
  const clearers = new Map<string, string>();
  for (const { member, clearingMember } of arrangements.filter(({ from }) => from <= date)) {
    if (clearingMember === member) clearers.delete(member);
    else clearers.set(member, clearingMember);
  }
  return clearers;
}

/** It replaces the member's arrangement from the same date. */
export function withArrangement(arrangements: readonly Arrangement[], added: Arrangement): Arrangement[] {
  const others = arrangements.filter((each) => !isSameTerm(each, added));
  return others.toSpliced(others.findLastIndex(({ from }) => from <= added.from) + 1, 0, added);
}

export function arrange(state: SettlementState, command: CommandOf<'clearing.arrange'>, context: Context): Verdict {
  const arranged = eventFrom('clearing.arranged', command, context);
  const arrangements = withArrangement(state.arrangements, arranged);
  const replaced = state.arrangements.find((each) => isSameTerm(each, arranged));
  const refusal =
    checkMember(context.reference, command.member) ??
    checkMember(context.reference, command.clearingMember) ??
    repeatOf(replaced, arranged) ??
    checkNotFinal(state, command.from, context) ??
    checkNoChain(arrangements);
  if (refusal) return refusal;
  state.arrangements = arrangements;
  context.emit(arranged);
  return undefined;
}

function isSameTerm(one: Arrangement, other: Arrangement): boolean {
  return one.member === other.member && one.from === other.from;
}

function checkNotFinal({ sets }: SettlementState, from: IsoDate, { date }: Context): Verdict {
  const last = [...sets.keys(), date].sort().at(-1) as IsoDate;
  if (from > last) return undefined;
  return refuse('arrangement-too-early', { last }, 'BR 64');
}

function checkNoChain(arrangements: readonly Arrangement[]): Verdict {
  for (const date of new Set(arrangements.map(({ from }) => from))) {
    const clearers = clearersOn(arrangements, date);
    for (const [member, clearer] of clearers) {
      if (!clearers.has(clearer)) continue;
      return refuse('clearing-chain', { date, clearer, member, other: clearers.get(clearer) as string }, 'BR 64');
    }
  }
  return undefined;
}
