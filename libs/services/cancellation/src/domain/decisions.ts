import {
  type CommandOf,
  type EventOf,
  inForce,
  type Preview,
  refuse,
  type Scope,
  type Verdict,
} from '@tachiai/contracts';
import { checkBusinessDay, settingsOn } from '@tachiai/rulebook';
import { type Context, eventFrom } from '@tachiai/runtime';
import { type CancellationState, caseKey, openCase, openCasesIn, pinnedSubjectOf } from './state';

export function preview(
  state: CancellationState,
  command: CommandOf<'cancellation.preview'>,
  answer: EventOf<'inquiry.answered'>,
  context: Context,
): undefined {
  const { symbol, applicationId, operator } = command;
  const { scope } = answer;
  if (scope) state.cases.get(caseKey(command))?.previews.set(operator, scope);
  context.emit({
    type: 'cancellation.previewed',
    at: context.at,
    symbol,
    applicationId,
    operator,
    ...(answer.preview as Preview),
    scope,
  });
}

/**
 * ER 9(1)(2), house: two different operators must approve the same trades. An approval lapses if the scope changes before
 * the last one. An answer from before `approval-names-scope` has no scope, and approvals then counted for any.
 */
export function approve(
  state: CancellationState,
  command: CommandOf<'cancellation.approve'>,
  answer: EventOf<'inquiry.answered'>,
  context: Context,
): Verdict {
  const found = openCase(state, command);
  if ('reason' in found) return found;
  const { symbol, applicationId, operator } = command;
  const { scope } = answer;
  const [standing, lapsed]: [string[], string[]] = isSameScope(found.scope, scope)
    ? [found.approvers, []]
    : [[], found.approvers];
  const refusal =
    (standing.includes(operator) ? refuse('already-approved', { operator }, 'ER 9') : undefined) ??
    checkScope(answer) ??
    checkAsPreviewed(found.previews.get(operator), scope) ??
    (inForce('no-voiding-on-closed-day', context)
      ? checkBusinessDay(context.reference.calendar, context.date)
      : undefined);
  if (refusal) return refusal;

  found.approvers = [...standing, operator];
  found.scope = scope;
  const { cancellationApprovers } = settingsOn(context.reference, context.date);
  const approvalsLeft = Math.max(0, cancellationApprovers - found.approvers.length);
  const approved = { ...eventFrom('cancellation.approved', command, context), approvalsLeft, scope };
  context.emit({ ...approved, lapsed: lapsed.length > 0 ? lapsed : undefined });
  if (approvalsLeft === 0) {
    const subject = pinnedSubjectOf(found, context);
    found.decision = { type: 'cancellation.ordered', at: context.at, symbol, applicationId, subject, scope };
    context.emit(found.decision);
  }
  return undefined;
}

/** ER 10: there must be trades to void, and a halt or a publication must have ended the scope. */
function checkScope({ tradeCount, stoppedAt, isScopeOpen }: EventOf<'inquiry.answered'>): Verdict {
  if (tradeCount === 0) return refuse('scope-empty', {}, 'ER 10');
  return stoppedAt === undefined || isScopeOpen ? refuse('scope-open', {}, 'ER 10') : undefined;
}

/** An operator who has previewed a case approves what the preview showed, and nothing else. */
function checkAsPreviewed(previewed: Scope | undefined, scope: Scope | undefined): Verdict {
  if (!previewed || !scope || isSameScope(previewed, scope)) return undefined;
  return refuse('scope-changed', { previewed: previewed.tradeCount, tradeCount: scope.tradeCount }, 'ER 10');
}

function isSameScope(one: Scope | undefined, other: Scope | undefined): boolean {
  return (['tradeCount', 'firstTradeId', 'lastTradeId'] as const).every((part) => one?.[part] === other?.[part]);
}

export function decline(
  state: CancellationState,
  command: CommandOf<'cancellation.decline'>,
  context: Context,
): Verdict {
  const found = openCase(state, command);
  if ('reason' in found) return found;
  const othersPending = openCasesIn(state, command.symbol).length > 1;
  found.decision = { ...eventFrom('cancellation.declined', command, context), othersPending };
  context.emit(found.decision);
  return undefined;
}
