import type { EventOf, Message, Refusal, Subject, Verdict } from '@tachiai/contracts';
import { checkNamesOrSeries } from '@tachiai/rulebook';
import type { Context, Machine } from '@tachiai/runtime';
import { approve, decline, preview } from './decisions';
import { noteFiling } from './filings';
import { openIfEligible, publish, subjectOf } from './opening';
import { type CancellationState, openCase, pinnedSubjectOf, type Question } from './state';

export const cancellationMachine: Machine<CancellationState> = {
  service: 'cancellation',
  stateVersion: 2,
  initial: () => ({ cases: new Map(), publications: new Map(), filings: new Map(), waiting: new Map(), inquiries: 0 }),
  handle,
};

function handle(state: CancellationState, message: Message, context: Context): Verdict {
  switch (message.type) {
    case 'erroneous-order.declare':
    case 'cancellation.apply':
    case 'cancellation.propose':
    case 'cancellation.propose-lost':
      return checkNamesOrSeries(context.reference, message) ?? ask(state, message, subjectOf(message), context);
    case 'cancellation.preview':
    case 'cancellation.approve': {
      const found = openCase(state, message);
      return (
        checkNamesOrSeries(context.reference, message) ??
        ask(state, message, 'reason' in found ? found : pinnedSubjectOf(found, context), context)
      );
    }
    case 'cancellation.decline':
      return decline(state, message, context);
    case 'inquiry.answered':
      return resume(state, message, context);
    case 'distribution.filed':
    case 'buyback.filed':
    case 'buyback.revised':
    case 'buyback.withdrawn':
      return noteFiling(state.filings, message);
    default:
      return undefined;
  }
}

function ask(state: CancellationState, question: Question, subject: Subject | Refusal, context: Context): Verdict {
  if ('reason' in subject) return subject;
  const inquiryId = ++state.inquiries;
  state.waiting.set(inquiryId, { asker: context.defer(), askedMs: context.nowMs });
  context.emit({
    type: 'inquiry.opened',
    at: context.at,
    symbol: question.symbol,
    inquiryId,
    subject,
    publishing: question.type === 'erroneous-order.declare' || undefined,
    previewFrom: question.type === 'cancellation.preview' ? (question.skip ?? 0) : undefined,
  });
  return undefined;
}

/** Every check is made now, because other steps may have been taken while the question was out. */
function resume(state: CancellationState, answer: EventOf<'inquiry.answered'>, context: Context): undefined {
  const waiting = state.waiting.get(answer.inquiryId);
  if (!waiting) return;
  state.waiting.delete(answer.inquiryId);
  const question = waiting.asker.command as Question;
  context.answer(waiting.asker, () => {
    switch (question.type) {
      case 'erroneous-order.declare':
        return publish(state, question, answer, context);
      case 'cancellation.preview':
        return preview(state, question, answer, context);
      case 'cancellation.approve':
        return approve(state, question, answer, context);
      default:
        return openIfEligible(state, question, { ...answer, askedMs: waiting.askedMs }, context);
    }
  });
}
