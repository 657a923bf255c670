import type { RevisedChecker } from '../checker';
import { checkExercisePrices } from './exercises';
import { checkNets } from './nets';
import { checkPrices } from './prices';
import { checkBuybackPrices, checkDistributionPrices, checkFees } from './sales';

const CHECKS = [checkPrices, checkDistributionPrices, checkBuybackPrices, checkExercisePrices, checkFees, checkNets];

/** BR 13(3): a void trade was never made, so nothing of it is left in any price, fee, net or final set. */
export const checkVoidTrades: RevisedChecker = (history, met, isJudged) => {
  for (const check of CHECKS) check(history, met, isJudged);
};
