import type { IsoDate, Method } from '@tachiai/contracts';
import { addBusinessDays, businessDayOnOrAfter, ifKnown } from './calendar';
import type { Instrument } from './instrument';
import { exerciseSettlementDate } from './options/exercise';
import { type Reference, settingsOn } from './reference';
import { settlementDateOf } from './settlement-date';

/*
 * The calendar can change after a date has been worked out. So a machine keeps the day that a date is counted from, and
 * counts again in `followCalendar`. Only a day that has not begun can be closed or opened, so a date that has come never
 * moves.
 */

/** What decides when a trade settles. */
export interface Settling {
  readonly symbol: string;
  readonly method: Method;
  readonly tradeDate: IsoDate;
  /** As the trade states it, by the calendar of that moment. */
  readonly settlementDate: IsoDate;
  readonly originalTradeDate?: IsoDate;
  readonly contractSize?: number;
}

/** BR 3(3), 9(3), OP 31(3): the day on which a trade settles, by the calendar as it stands. */
export function settlementDueOn(reference: Reference, trade: Settling): IsoDate {
  const { calendar, instruments } = reference;
  const { method, settlementDate, originalTradeDate } = trade;
  const date = originalTradeDate ?? trade.tradeDate;
  const instrument = instruments.get(trade.symbol) as Instrument;
  const count = (): IsoDate => {
    // A repeated trade of revision 0 does not say which day it was counted from.
    const isUncounted = originalTradeDate === undefined && (method === 'correction' || method === 'restoration');
    if (isUncounted || settlementDate <= date) return businessDayOnOrAfter(calendar, settlementDate);
    if (trade.contractSize !== undefined)
      return addBusinessDays(calendar, date, settingsOn(reference, date).premiumSettlementDays);
    if (method === 'exercise') return exerciseSettlementDate(reference, instrument, date);
    return settlementDateOf(calendar, instrument, date);
  };
  return ifKnown(count) ?? settlementDate;
}
