import type { EventOf, IsoDate } from '@tachiai/contracts';
import type { Instrument } from './instrument';

/** BR 16(1)(1)b: a base price that the exchange has set, and the corporate actions that it already allows for. */
export interface SetPrice {
  readonly fixed: EventOf<'base-price.fixed'>;
  /** By their places among the actions. */
  readonly takesIn: number[];
  /** It is the price of an ex-date, and goes wherever the calendar takes that. */
  isForExDate: boolean;
}

/** A price takes in the actions that are due to go ex by its day when it is set. */
export function noteSetPrice(instrument: Instrument, fixed: EventOf<'base-price.fixed'>): void {
  const { exDates } = instrument;
  const takesIn = [...exDates.keys()].filter((index) => (exDates[index] as IsoDate) <= fixed.date);
  instrument.basePrices.set(fixed.date, fixed);
  (instrument.setPrices ??= []).push({ fixed, takesIn, isForExDate: exDates.includes(fixed.date) });
}

/** An operator may set the price first and schedule its action afterwards. */
export function takeInAction(instrument: Instrument, index: number): void {
  const exDate = instrument.exDates[index] as IsoDate;
  for (const price of instrument.setPrices ?? []) {
    const day = dayOfSetPrice(instrument, price);
    if (exDate <= day) price.takesIn.push(index);
    price.isForExDate ||= exDate === day;
  }
}

/** Before `ex-date-once`, an ex-date could move to a day that had gone. A price that was set for it keeps its own day. */
export function leaveSetPrices({ setPrices = [] }: Instrument, index: number): void {
  for (const price of setPrices) if (price.takesIn.includes(index)) price.isForExDate = false;
}

/** The day that a price is for by today's calendar. It is never before an action that it takes in has gone ex. */
export function dayOfSetPrice({ exDates }: Instrument, { fixed, takesIn, isForExDate }: SetPrice): IsoDate {
  const days = [...takesIn.map((index) => exDates[index] as IsoDate), ...(isForExDate ? [] : [fixed.date])];
  return days.sort().at(-1) as IsoDate;
}
