import { addDays, type IsoDate } from '@tachiai/contracts';
import { addBusinessDays, businessDayOnOrAfter, businessDayOnOrBefore, type Calendar } from './calendar';
import { couponDaysAround } from './coupons';
import type { Instrument } from './instrument';

/** BR 9(3)-(6): the day on which a regular or when-issued trade settles. */
export function settlementDateOf(calendar: Calendar, instrument: Instrument, tradeDate: IsoDate): IsoDate {
  const { whenIssuedUntil } = instrument.listing;
  if (whenIssuedUntil !== undefined) return addBusinessDays(calendar, whenIssuedUntil, 2);
  return addBusinessDays(calendar, tradeDate, settlementDay(calendar, instrument, tradeDate) - 1);
}

/** BR 9(3)-(5): "the third day counting from the trade", or the fourth or fifth. */
function settlementDay(calendar: Calendar, instrument: Instrument, tradeDate: IsoDate): 3 | 4 | 5 {
  const { listing, termsChanges, movedTermsDates } = instrument;
  const couponDays = couponDaysAround(calendar, listing, tradeDate).map(({ paid }) => paid);
  const before = (date: IsoDate): IsoDate => addBusinessDays(calendar, date, -1);
  const after = (date: IsoDate): IsoDate => addBusinessDays(calendar, date, 1);
  const isCouponEve = (date: IsoDate): boolean =>
    couponDays.some((day) => day > date && day <= businessDayOnOrAfter(calendar, addDays(date, 1)));

  for (const { date: scheduled, effectiveDate, kind } of listing.kind === 'convertible' ? termsChanges : []) {
    const date = movedTermsDates?.get(scheduled) ?? scheduled;
    if (tradeDate < date || tradeDate > after(date)) continue;
    // BR 9(4)(1), (2): the last day on the old terms, or of the redemption period.
    const lastDay =
      kind === 'early-redemption' ? businessDayOnOrBefore(calendar, effectiveDate) : before(effectiveDate);
    if (isCouponEve(before(lastDay))) return tradeDate === date ? 5 : 4; // BR 9(4)
    if (tradeDate === date) return isCouponEve(after(lastDay)) ? 5 : 4; // BR 9(5), 9(3)(1), 9(3)(2)
  }
  return couponDays.length > 0 && isCouponEve(after(after(tradeDate))) ? 4 : 3; // BR 9(3)(3)
}
