import { type CommandOf, type EventOf, type Preview, refuse, type Verdict } from '@tachiai/contracts';
import { settingsOn } from '@tachiai/rulebook';
import { type Context, eventFrom } from '@tachiai/runtime';
import { type CancellationState, openCase, openCasesIn } from './state';

export function preview(
  command: CommandOf<'cancellation.preview'>,
  answer: EventOf<'inquiry.answered'>,
  context: Context,
): undefined {
  const { symbol, applicationId, operator } = command;
  context.emit({
    type: 'cancellation.previewed',
    at: context.at,
    symbol,
    applicationId,
    operator,
    ...(answer.preview as Preview),
  });
}

/** ER 9(1)(2), house: two different operators must approve. ER 10: a halt or a publication must have ended the scope. */
export function approve(
  state: CancellationState,
  command: CommandOf<'cancellation.approve'>,
  { stoppedAt, tradeCount }: EventOf<'inquiry.answered'>,
  context: Context,
): Verdict {
  const found = openCase(state, command);
  if ('reason' in found) return found;
  const { operator } = command;
  if (found.approvers.includes(operator)) return refuse('already-approved', { operator }, 'ER 9');
  if (tradeCount === 0) return refuse('scope-empty', {}, 'ER 10');
  if (stoppedAt === undefined) {
    return refuse('scope-open', {}, 'ER 10');
  }

  found.approvers.push(operator);
  const approvalsLeft = Math.max(
    0,
    settingsOn(context.reference, context.date).cancellationApprovers - found.approvers.length,
  );
  context.emit({ ...eventFrom('cancellation.approved', command, context), approvalsLeft });
  if (approvalsLeft === 0) {
    const { symbol, applicationId } = command;
    found.decision = { type: 'cancellation.ordered', at: context.at, symbol, applicationId, subject: found.subject };
    context.emit(found.decision);
  }
  return undefined;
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
