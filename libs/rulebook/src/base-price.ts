import { type IsoDate, type Price, toPrice } from '@tachiai/contracts';
import { actionsGoingEx } from './ex-dates';
import { exPrice, type Instrument, termsOn } from './instrument';
import { type Reference, settingsOn } from './reference';
import { ticksOf } from './ticks';

/** BR 16(1): the last final price, adjusted for what has gone ex since, unless the exchange has set another. */
export function basePriceOn(
  reference: Reference,
  instrument: Instrument,
  date: IsoDate,
  last: { readonly date: IsoDate; readonly finalPrice: Price },
): Price {
  const fixed = instrument.basePrices.get(date);
  if (fixed) return toPrice(fixed.basePrice);
  const ticks = ticksOf(termsOn(instrument, date), settingsOn(reference, date));
  const actions = actionsGoingEx(instrument, { after: last.date, through: date });
  return exPrice(ticks, last.finalPrice, actions);
}
