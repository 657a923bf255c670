import { type EventOf, inForce, type IsoDate, type Price, toPrice } from '@tachiai/contracts';
import { actionsGoingEx } from './ex-dates';
import { exPrice, type Instrument, termsOn } from './instrument';
import { type Reference, rulesOn, settingsOn } from './reference';
import { ticksOf } from './ticks';

interface Close {
  readonly date: IsoDate;
  readonly finalPrice: Price;
}

/**
 * BR 16(1): the last final price, or a price that the exchange has set since, adjusted for each later ex-date in turn. A
 * set price takes in the actions that were scheduled to go ex by its day, even if a closed day has moved them.
 */
export function basePriceOn(reference: Reference, instrument: Instrument, date: IsoDate, last: Close): Price {
  const fixed = fixedPriceFor(reference, instrument, date, last);
  if (fixed?.date === date) return toPrice(fixed.basePrice);
  const ticks = ticksOf(termsOn(instrument, date), settingsOn(reference, date));
  const actions = actionsGoingEx(instrument, { after: last.date, through: date });
  // Before `base-price-across-gap`, the actions of several ex-dates were applied as if they had one.
  if (!inForce('base-price-across-gap', rulesOn(reference, date))) return exPrice(ticks, last.finalPrice, actions);

  const exDates = [...new Set(actions.map(({ exDate }) => exDate))].filter((exDate) => exDate > (fixed?.date ?? ''));
  const adjust = (price: Price, exDate: IsoDate): Price =>
    exPrice(
      ticks,
      price,
      actions.filter((action) => action.exDate === exDate),
    );
  return exDates.sort().reduce(adjust, fixed ? toPrice(fixed.basePrice) : last.finalPrice);
}

/** BR 16(1)(1)b: the latest price that the exchange has set for a day since the last close. */
export function fixedPriceFor(
  reference: Reference,
  { basePrices }: Instrument,
  date: IsoDate,
  last: Pick<Close, 'date'>,
): EventOf<'base-price.fixed'> | undefined {
  // Before `base-price-across-gap`, a price was lost if the day that it was set for had no session.
  if (basePrices.has(date) || !inForce('base-price-across-gap', rulesOn(reference, date))) return basePrices.get(date);
  const missed = [...basePrices.keys()].filter((day) => day > last.date && day < date);
  return basePrices.get(missed.sort().at(-1) ?? date);
}
