import {
  type EventOf,
  isReferenceEvent,
  type Message,
  type ReferenceEvent,
  type Refusal,
  type Verdict,
} from '@tachiai/contracts';
import { applyReference } from '@tachiai/rulebook';
import type { Context, Machine } from '@tachiai/runtime';
import { changeHours, changeSettings, extendCalendar, setBusinessDay } from './calendar';
import { fixBasePrice, restrictBuying, scheduleAction, scheduleTermsChange } from './corporate-actions';
import { fixRate } from './exchange-rates';
import { changeInstrument, delistInstrument, listInstrument } from './instruments';
import { admitMember, issueKey, type Keys, revokeKey } from './members';
import { activateRules, liftQuarantine } from './operations';
import { limitMember, requestCancels, resumeMember, suspendMember } from './safeguards';

/** Members, issues, the calendar and settings are in the context's `reference`. */
export interface ReferenceDataState {
  readonly keys: Keys;
  /** The decisions that make up the reference data, in order, for a service that is added later. */
  readonly decisions: ReferenceEvent[];
}

export const referenceDataMachine: Machine<ReferenceDataState> = {
  service: 'reference-data',
  stateVersion: 2,
  decidesFirst: true,
  initial: () => ({ keys: new Map(), decisions: [] }),
  published: ({ decisions }) => decisions,
  handle(state, message, context): Verdict {
    const { keys, decisions } = state;
    const outcome = decide(state, message, context);
    if (!outcome || 'reason' in outcome) return outcome;
    if (outcome.type === 'key.issued') keys.set(outcome.keyId, { issued: outcome, revoked: undefined });
    if (outcome.type === 'key.revoked')
      keys.set(outcome.keyId, { issued: keys.get(outcome.keyId)?.issued as EventOf<'key.issued'>, revoked: outcome });
    if (isReferenceEvent(outcome)) applyReference(context.reference, outcome);
    context.emit(outcome);
    if (isReferenceEvent(outcome) && outcome.type !== 'orders.cancel-requested') decisions.push(outcome);
    return undefined;
  },
};

function decide(
  { keys, decisions }: ReferenceDataState,
  message: Message,
  context: Context,
): ReferenceEvent | EventOf<'key.issued' | 'key.revoked' | 'quarantine.lifted'> | Refusal | undefined {
  switch (message.type) {
    case 'member.admit':
      return admitMember(message, context);
    case 'member.suspend':
    case 'membership.suspend':
      return suspendMember(message, context);
    case 'member.resume':
    case 'membership.resume':
      return resumeMember(message, context);
    case 'member.limit':
      return limitMember(message, context);
    case 'orders.cancel':
      return requestCancels(message, context);
    case 'key.issue':
      return issueKey(keys, message, context);
    case 'key.revoke':
      return revokeKey(keys, message, context);
    case 'instrument.list':
      return listInstrument(message, context);
    case 'instrument.change':
      return changeInstrument(message, context);
    case 'instrument.delist':
      return delistInstrument(message, context);
    case 'corporate-action.schedule':
      return scheduleAction(message, context);
    case 'terms-change.schedule':
      return scheduleTermsChange(message, context);
    case 'base-price.set':
      return fixBasePrice(message, context);
    case 'buying.restrict':
      return restrictBuying(message, context);
    case 'exchange-rate.set':
      return fixRate(message, context);
    case 'calendar.close':
    case 'calendar.open':
      return setBusinessDay(message, context);
    case 'calendar.extend':
      return extendCalendar(message, context);
    case 'hours.change':
      return changeHours(decisions, message, context);
    case 'settings.change':
      return changeSettings(message, context);
    case 'rules.activate':
      return activateRules(message, context);
    case 'quarantine.lift':
      return liftQuarantine(message, context);
    default:
      return undefined;
  }
}
