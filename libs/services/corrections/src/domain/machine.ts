import type { Message, Verdict } from '@tachiai/contracts';
import { checkNames, checkNamesOrSeries } from '@tachiai/rulebook';
import type { Context, Machine } from '@tachiai/runtime';
import { applyForCorrection, approveCorrection, declineCorrection } from './corrections';
import { applyForRestoration, approveRestoration, declineRestoration, noteVoided } from './restorations';
import type { CorrectionsState } from './state';

export const correctionsMachine: Machine<CorrectionsState> = {
  service: 'corrections',
  stateVersion: 2,
  initial: () => ({ corrections: new Map(), restorations: new Map(), voided: new Map(), claimed: new Map() }),
  handle,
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
      return noteVoided(state, message);
    default:
      return undefined;
  }
}
