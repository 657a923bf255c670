import { type EventOf, inForce, type IsoDate, type Price, refuse, toPrice, type Verdict } from '@tachiai/contracts';
import {
  actionsGoingEx,
  basePriceOn,
  checkLimits,
  checkUnit,
  checkWholePrice,
  percentOf,
  settingsOn,
  termsOn,
} from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { type Close, instrumentOf, type Offering } from './state';

type Terms = Omit<EventOf<'distribution.filed'>, 'type'>;

/** The day of acceptance's close, and the day on which the distribution trades. */
export interface Days {
  readonly close: Close;
  readonly executionDate: IsoDate;
}

/** BR 33. */
const LOWEST_PERCENT = 90;

/** BR 32(1): whole units, from the least quantity up to all that is listed. */
export function checkQuantity(filed: Terms, { close, executionDate }: Days, context: Context): Verdict {
  const { quantity, maxPerCustomer } = filed;
  const { unit, listedQuantity } = termsOn(instrumentOf(filed, context), executionDate);
  const least = settingsOn(context.reference, close.date).distributionMinimumUnits * unit;
  return (
    checkUnit(unit, quantity) ??
    checkUnit(unit, maxPerCustomer ?? unit) ??
    (quantity < least ? refuse('distribution-too-small', { least }, 'BR 32(1)') : undefined) ??
    (quantity > listedQuantity ? refuse('over-listed-quantity', { listedQuantity }, 'BR 32(1)') : undefined)
  );
}

/** BR 33: a whole price, from the top of the range down to 90% of it. There is no top while the exchange may yet set it. */
export function checkPrice(filed: Terms, high: Price | undefined, context: Context): Verdict {
  const price = toPrice(filed.price);
  const refusal = checkWholePrice(instrumentOf(filed, context).listing.kind, price, 'BR 33');
  if (refusal || high === undefined) return refusal;
  return checkLimits({ low: percentOf(high, LOWEST_PERCENT, 'up'), high }, price, 'BR 33');
}

/** BR 33: the final price, or on the eve of an ex-date or a change of terms, the next base price. */
export function usualTopOf(filed: Terms, { close, executionDate }: Days, context: Context): Price {
  const instrument = instrumentOf(filed, context);
  const isEve =
    actionsGoingEx(instrument, { after: close.date, through: executionDate }).length > 0 ||
    instrument.termsChanges.some(
      ({ date, kind }) => kind !== 'early-redemption' && date > close.date && date <= executionDate,
    );
  // Before `distribution-price-basis`, the next base price applied on every day.
  if (!isEve && inForce('distribution-price-basis', context)) return close.finalPrice;
  return basePriceOn(context.reference, instrument, executionDate, close);
}

/** BR 33: the exchange sets the top on a day with no final price, and may do so for a distribution on two exchanges. */
export function isForExchangeToPrice({ alsoElsewhere = false }: Terms, { isStandIn }: Close): boolean {
  return isStandIn || alsoElsewhere;
}

/** BR 13(3), 33: judges an accepted price by what is known now. The exchange's price falls with the one that it replaced. */
export function checkPriceAgain(offering: Offering, context: Context): Verdict {
  const { announced, setPrice } = offering;
  const usual = usualTopOf(announced, offering, context);
  return checkPrice(announced, setPrice?.inPlaceOf === usual ? setPrice.price : usual, context);
}
