import { type EventOf, type Message, symbolOf, type Verdict } from '@tachiai/contracts';
import { checkMember, checkNamesOrSeries } from '@tachiai/rulebook';
import { type Context, duplicate, eventFrom, type Machine } from '@tachiai/runtime';
import { announce, countDownAfterDecline, extend, followDraws, handleOutage, impose, keepTime, lift } from './halts';
import { type HaltsState, keyOf, nextDueMs } from './state';

export const haltsMachine: Machine<HaltsState> = {
  service: 'halts',
  stateVersion: 2,
  initial: () => ({ current: new Map(), answers: new Map() }),
  handle,
  nextDueMs,
  fire: keepTime,
  followCalendar: followDraws,
};

function handle(state: HaltsState, message: Message, context: Context): Verdict {
  const symbol = symbolOf(message);
  const isNew = message.type === 'halt.impose' || message.type === 'alert.issue' || message.type === 'notices.resend';
  const unknown = isNew && symbol !== undefined ? checkNamesOrSeries(context.reference, { symbol }) : undefined;
  if (unknown) return unknown;
  switch (message.type) {
    case 'halt.impose':
      return impose(state, message, context);
    case 'halt.announce':
      return announce(state, message, context);
    case 'halt.extend':
      return extend(state, message, context);
    case 'halt.lift':
      return lift(state, message, context);
    case 'halt.close-entry':
    case 'halt.reopen-entry':
    case 'halt.void-orders':
      return handleOutage(state, message, context);
    case 'cancellation.declined':
      return countDownAfterDecline(state, message, context);
    case 'alert.issue':
      return publishOnce(
        state,
        keyOf('alert', symbol, message.alertId),
        eventFrom('alert.issued', message, context),
        context,
      );
    case 'notices.resend':
      return (
        (message.member === undefined ? undefined : checkMember(context.reference, message.member)) ??
        publishOnce(
          state,
          keyOf('resend', symbol, message.resendId),
          eventFrom('notices.resent', message, context),
          context,
        )
      );
    default:
      return undefined;
  }
}

function publishOnce(
  state: HaltsState,
  key: string,
  event: EventOf<'alert.issued' | 'notices.resent'>,
  context: Context,
): Verdict {
  const first = state.answers.get(key);
  if (first) return duplicate('notice', 'alertId' in event ? event.alertId : event.resendId, first, event);
  state.answers.set(key, event);
  context.emit(event);
  return undefined;
}
