import type { Checker } from '../checker';
import { checkOptionBooks } from './books';
import { checkExercises } from './exercises';
import { checkPositions } from './positions';
import { checkPremiums } from './premiums';
import { checkStrategies } from './strategies';

export const OPTION_CHECKERS: Record<string, Checker> = {
  'options/books': checkOptionBooks,
  'options/strategies': checkStrategies,
  'options/positions': checkPositions,
  'options/exercises': checkExercises,
  'options/premiums': checkPremiums,
};
