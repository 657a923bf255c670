import { type CommandOf, type EventOf, type Refusal, refuse } from '@tachiai/contracts';
import { checkMember } from '@tachiai/rulebook';
import { type Context, duplicate, eventFrom } from '@tachiai/runtime';

export type Keys = Map<string, { issued: EventOf<'key.issued'>; revoked: EventOf<'key.revoked'> | undefined }>;

export function admitMember(
  command: CommandOf<'member.admit'>,
  context: Context,
): EventOf<'member.admitted'> | Refusal {
  const admitted = eventFrom('member.admitted', command, context);
  const first = context.reference.members.get(command.member);
  return first ? duplicate('member', command.member, first, admitted) : admitted;
}

export function issueKey(
  keys: Keys,
  command: CommandOf<'key.issue'>,
  context: Context,
): EventOf<'key.issued'> | Refusal {
  const issued = eventFrom('key.issued', command, context);
  const first = keys.get(command.keyId) ?? [...keys.values()].find((key) => key.issued.hash === command.hash);
  if (first) return duplicate('key', command.keyId, first.issued, issued);
  return (command.role === 'member' ? checkMember(context.reference, command.holder) : undefined) ?? issued;
}

export function revokeKey(
  keys: Keys,
  command: CommandOf<'key.revoke'>,
  context: Context,
): EventOf<'key.revoked'> | Refusal {
  const revoked = eventFrom('key.revoked', command, context);
  const key = keys.get(command.keyId);
  if (!key) return refuse('no-such-key', { keyId: command.keyId });
  return key.revoked ? duplicate('revocation', command.keyId, key.revoked, revoked) : revoked;
}
