import { inForce, type IsoDate, type Series } from '@tachiai/contracts';
import { actionsGoingEx } from '../ex-dates';
import type { Instrument } from '../instrument';
import { adjustForActions, seriesSymbol } from './series';
import { adjustInTurn } from './superseded';

export interface Replacement {
  readonly terms: Series;
  /** What each position is multiplied by. */
  readonly multiplier: number;
}

/**
 * OP 4(2), 4(4), 7(4): what replaces a series when its underlying opens on a day with this trading unit, if anything
 * does. Matching stops the old series by this rule, and the options service lists the new one by it.
 */
export function replacementOf(
  old: Series,
  underlying: Instrument,
  { firstTradingDate, date, unit }: { firstTradingDate: IsoDate; date: IsoDate; unit: number },
  rules: { readonly revision: number },
): Replacement | undefined {
  if (date <= firstTradingDate) return undefined;
  const actions = actionsGoingEx(underlying, { after: firstTradingDate, through: date });
  const adjust = inForce('one-adjustment', rules) ? adjustForActions : adjustInTurn;
  const { strike, contractSize, multiplier } = adjust(
    { strike: old.strike, contractSize: old.contractSize, multiplier: 1 },
    actions,
  );
  const symbol = seriesSymbol({ ...old, strike, contractSize }, unit);
  if (symbol === old.symbol && contractSize === old.contractSize && multiplier === 1) return undefined;
  return { terms: { ...old, symbol, strike, contractSize }, multiplier };
}
