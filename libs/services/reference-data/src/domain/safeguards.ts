import {
  type CommandOf,
  type EventOf,
  formatAmount,
  type Refusal,
  refuse,
  toAmount,
  underlyingOf,
} from '@tachiai/contracts';
import { checkMember, unknownSymbol } from '@tachiai/rulebook';
import { type Context, eventFrom } from '@tachiai/runtime';

export function suspendMember(
  command: CommandOf<'member.suspend' | 'membership.suspend'>,
  context: Context,
): EventOf<'member.suspended'> | Refusal {
  return checkMember(context.reference, command.member) ?? eventFrom('member.suspended', command, context);
}

export function resumeMember(
  command: CommandOf<'member.resume' | 'membership.resume'>,
  context: Context,
): EventOf<'member.resumed'> | Refusal {
  const { reference } = context;
  if (reference.safeguards.get(command.member)?.suspendedBy === 'operator' && command.type === 'member.resume') {
    return refuse('suspended-by-operator');
  }
  return checkMember(reference, command.member) ?? eventFrom('member.resumed', command, context);
}

export function limitMember(command: CommandOf<'member.limit'>, context: Context): EventOf<'member.limited'> | Refusal {
  const maxValue = command.maxValue === undefined ? undefined : formatAmount(toAmount(String(command.maxValue)));
  return (
    checkMember(context.reference, command.member) ?? { ...eventFrom('member.limited', command, context), maxValue }
  );
}

export function requestCancels(
  command: CommandOf<'orders.cancel'>,
  context: Context,
): EventOf<'orders.cancel-requested'> | Refusal {
  const { symbol, member } = command;
  const { instruments } = context.reference;
  if (symbol !== undefined && !instruments.has(symbol) && !instruments.has(underlyingOf(symbol)))
    return unknownSymbol(symbol);
  return checkMember(context.reference, member) ?? eventFrom('orders.cancel-requested', command, context);
}
