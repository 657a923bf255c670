import type { Message, Verdict } from '@tachiai/contracts';
import { checkNames, checkNamesOrSeries } from '@tachiai/rulebook';
import type { Context, Machine } from '@tachiai/runtime';
import { applyForCorrection, approveCorrection, declineCorrection, rescheduleCorrections } from './corrections';
import { applyForRestoration, approveRestoration, declineRestoration } from './restorations';
import type { CorrectionsState } from './state';
import { nameOrders } from './superseded';
import { noteVoided } from './voided-orders';

export const correctionsMachine: Machine<CorrectionsState> = {
  service: 'corrections',
  stateVersion: 3,
  initial: () => ({
    corrections: new Map(),
    restorations: new Map(),
    voided: new Map(),
    lastVoided: new Map(),
    claimed: new Map(),
  }),
  handle,
  adopt: nameOrders,
  followCalendar: rescheduleCorrections,
};

function handle(state: CorrectionsState, message: Message, context: Context): Verdict {
  switch (message.type) {
    case 'correction.apply':
      return checkNamesOrSeries(context.reference, message) ?? applyForCorrection(state, message, context);
    case 'correction.approve':
      return approveCorrection(state, message, context);
    case 'correction.decline':
      return declineCorrection(state, message, context);
    case 'restoration.apply':
      return checkNames(context.reference, message) ?? applyForRestoration(state, message, context);
    case 'restoration.approve':
      return approveRestoration(state, message, context);
    case 'restoration.decline':
      return declineRestoration(state, message, context);
    case 'trade.cancelled':
      return noteVoided(state, message, context);
    default:
      return undefined;
  }
}
