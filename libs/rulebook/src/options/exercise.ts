import { type Amount, type IsoDate, type Price, type Series, toPrice, YEN } from '@tachiai/contracts';
import { addBusinessDays } from '../calendar';
import { actionsGoingEx } from '../ex-dates';
import type { Instrument } from '../instrument';
import { type Reference, settingsOn } from '../reference';

/** OP 31(3): the fifth day counting from exercise, or the fourth if the next day is an ex-date. */
export function exerciseSettlementDate(reference: Reference, underlying: Instrument, date: IsoDate): IsoDate {
  const { calendar } = reference;
  const settings = settingsOn(reference, date);
  const goesEx = actionsGoingEx(underlying, { after: date, through: addBusinessDays(calendar, date, 1) }).length > 0;
  return addBusinessDays(
    calendar,
    date,
    (goesEx ? settings.exerciseSettlementDayBeforeEx : settings.exerciseSettlementDay) - 1,
  );
}

/**
 * OP 74: for one contract, whole units are delivered at the strike. The buyer also owes the strike on the odd shares, and
 * the seller their final price; `cash` is the difference in yen, positive if the buyer pays.
 */
export function deliveryOf(
  { contractSize, strike }: Series,
  unit: number,
  finalPrice: Price,
  toYen = (amount: Amount): Amount => amount,
): { shares: number; cash: Amount } {
  const odd = contractSize % unit;
  const shares = contractSize - odd;
  if (odd === 0) return { shares, cash: 0n };
  const worth = (quantity: number, price: Price): Amount => toYen(BigInt(quantity) * BigInt(price));
  const wholeYen = (amount: Amount): Amount => amount - (amount % BigInt(YEN));
  return {
    shares,
    cash:
      wholeYen(worth(contractSize, toPrice(strike))) -
      worth(shares, toPrice(strike)) -
      wholeYen(worth(odd, finalPrice)),
  };
}
