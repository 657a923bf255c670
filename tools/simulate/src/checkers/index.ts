import { checkAnswers } from './answers';
import { checkBooks } from './book';
import type { Checker } from './checker';
import { checkEvents } from './events';
import { checkHalts } from './halts';
import { OPTION_CHECKERS } from './options';
import { checkProcedures } from './procedures';
import { checkRecovery } from './recovery';
import { checkRevisions } from './revisions';
import { checkSettlement } from './settlement';

export const CHECKERS: readonly Checker[] = [
  checkRecovery,
  checkEvents,
  checkAnswers,
  checkRevisions,
  checkBooks,
  checkHalts,
  checkProcedures,
  checkSettlement,
  ...OPTION_CHECKERS,
];
