import { type EventOf, inForce, type IsoDate, type Price, toPrice } from '@tachiai/contracts';
import type { PriceTable } from './bands';
import { actionsGoingEx } from './ex-dates';
import { exPrice, type Instrument, termsOn } from './instrument';
import { type Reference, rulesOn, settingsOn } from './reference';
import { dayOfSetPrice, type SetPrice } from './set-prices';
import { ticksOf } from './ticks';

interface Close {
  readonly date: IsoDate;
  readonly finalPrice: Price;
}

/**
 * BR 16(1): the last final price, or a price that the exchange has set since, adjusted for each ex-date in turn that it
 * does not yet allow for.
 */
export function basePriceOn(reference: Reference, instrument: Instrument, date: IsoDate, last: Close): Price {
  const ticks = ticksOf(termsOn(instrument, date), settingsOn(reference, date));
  if (!inForce('base-price-across-gap', rulesOn(reference, date))) return oneStepPriceOn(ticks, instrument, date, last);

  const set = setPriceFor(instrument, date, last);
  const actions = set
    ? instrument.actions.filter(
        (_, index) => !set.takesIn.includes(index) && (instrument.exDates[index] as IsoDate) <= date,
      )
    : actionsGoingEx(instrument, { after: last.date, through: date });
  const exDates = [...new Set(actions.map(({ exDate }) => exDate))];
  const adjust = (price: Price, exDate: IsoDate): Price =>
    exPrice(
      ticks,
      price,
      actions.filter((action) => action.exDate === exDate),
    );
  return exDates.sort().reduce(adjust, set ? toPrice(set.fixed.basePrice) : last.finalPrice);
}

/** BR 16(1)(1)b: the price that the exchange has set, if a day starts from one. */
export function fixedPriceFor(
  reference: Reference,
  instrument: Instrument,
  date: IsoDate,
  last: Pick<Close, 'date'>,
): EventOf<'base-price.fixed'> | undefined {
  // Before `base-price-across-gap`, a price was only ever for the day that it named.
  if (!inForce('base-price-across-gap', rulesOn(reference, date))) return instrument.basePrices.get(date);
  return setPriceFor(instrument, date, last)?.fixed;
}

/** The price for the latest day since the last close that has one. Of two for one day, the later replaces the earlier. */
function setPriceFor(instrument: Instrument, date: IsoDate, last: Pick<Close, 'date'>): SetPrice | undefined {
  let latest: { price: SetPrice; day: IsoDate } | undefined;
  for (const price of instrument.setPrices ?? []) {
    const day = dayOfSetPrice(instrument, price);
    const isSinceClose = day === date || (day > last.date && day < date);
    if (isSinceClose && day >= (latest?.day ?? day)) latest = { price, day };
  }
  return latest?.price;
}

/** Before `base-price-across-gap`, a set price was for its own day alone, and several ex-dates were applied as one. */
function oneStepPriceOn(ticks: PriceTable, instrument: Instrument, date: IsoDate, last: Close): Price {
  const fixed = instrument.basePrices.get(date);
  if (fixed) return toPrice(fixed.basePrice);
  return exPrice(ticks, last.finalPrice, actionsGoingEx(instrument, { after: last.date, through: date }));
}
