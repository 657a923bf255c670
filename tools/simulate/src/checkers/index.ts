import { parseInstant } from '@tachiai/contracts';
import type { History } from '../history';
import type { Tally } from '../tally';
import { checkAnswers } from './answers';
import { checkApprovals } from './approvals';
import { checkBooks } from './book';
import { Breach, type Checker, type Judged, type RevisedChecker } from './checker';
import { checkClosedDays } from './closed-days';
import { checkCorporateActions } from './corporate-actions';
import { checkEvents } from './events';
import { checkHalts } from './halts';
import { OPTION_CHECKERS } from './options';
import { checkProcedures } from './procedures';
import { checkRecovery } from './recovery';
import { checkRevisions, revisedAfterMs } from './revisions';
import { checkSettlement } from './settlement';
import { checkVoidTrades } from './void-trades';

const AT_EVERY_REVISION: Record<string, Checker> = {
  recovery: checkRecovery,
  events: checkEvents,
  answers: checkAnswers,
  revisions: checkRevisions,
  book: checkBooks,
  halts: checkHalts,
  procedures: checkProcedures,
  settlement: checkSettlement,
  ...OPTION_CHECKERS,
};

const FROM_REVISION_1: Record<string, RevisedChecker> = {
  'corporate-actions': checkCorporateActions,
  'closed-days': checkClosedDays,
  approvals: checkApprovals,
  'void-trades': checkVoidTrades,
};

/** Each checker's first breach, by the checker's name. With `isStrict`, what happened at revision 0 is judged in full too. */
export function breachesIn(history: History, met: Tally, isStrict = false): Map<string, Breach> {
  const afterMs = isStrict ? -Infinity : revisedAfterMs(history);
  const isJudged: Judged = ({ at }) => parseInstant(at) > afterMs;
  const breaches = new Map<string, Breach>();
  for (const [name, check] of Object.entries<RevisedChecker>({ ...AT_EVERY_REVISION, ...FROM_REVISION_1 })) {
    try {
      check(history, met, isJudged);
    } catch (error) {
      if (!(error instanceof Breach)) throw error;
      breaches.set(name, error);
    }
  }
  return breaches;
}
