import { type EventOf, type IsoDate, type Kind, MAX_PRICE, type Price, toPrice } from '@tachiai/contracts';
import type { PriceTable } from './bands';
import type { SetPrice } from './set-prices';
import { roundDown, roundHalfUp } from './ticks';

export type CorporateAction = EventOf<'corporate-action.scheduled'> & {
  /** Only matching's word that it has gone ex has arrived so far. */
  readonly isAnticipated?: true;
};
export type Terms = Omit<EventOf<'instrument.listed'>, 'type' | 'at' | 'operator'>;

/** Everything that has been decided about one issue. */
export interface Instrument {
  readonly listing: EventOf<'instrument.listed'>;
  readonly changes: EventOf<'instrument.changed'>[];
  readonly actions: CorporateAction[];
  /** Each action's ex-date, in the same order. It follows the calendar until it has come. */
  readonly exDates: IsoDate[];
  /** The last day that matching opened, in the services that are told of it. */
  lastOpened: IsoDate | undefined;
  readonly termsChanges: EventOf<'terms-change.scheduled'>[];
  /** Where a BR 25 date has gone since it was closed, by the date that was scheduled. */
  movedTermsDates?: Map<IsoDate, IsoDate>;
  readonly basePrices: Map<IsoDate, EventOf<'base-price.fixed'>>;
  /** Every price that has been set, oldest first, with the actions that it takes in. */
  setPrices?: SetPrice[];
  readonly restrictions: Map<string, EventOf<'buying.restricted'>>;
  delistedFrom: IsoDate | undefined;
}

export function isDebt(kind: Kind): boolean {
  return kind === 'bond' || kind === 'convertible';
}

/** BR 9(6): when-issued trading ends with its last day, as all trading does with delisting. */
export function isListedOn({ listing, delistedFrom }: Instrument, date: IsoDate): boolean {
  return (delistedFrom === undefined || date < delistedFrom) && date <= (listing.whenIssuedUntil ?? date);
}

/** BR 15(1)a: an issue's terms on a day. A unit that changes with a split applies from the ex-date. */
export function termsOn(instrument: Instrument, date: IsoDate): Terms {
  const { type, at, operator, ...terms } = instrument.listing;
  const steps = [
    ...instrument.actions.map((action, index) => ({ ...action, date: instrument.exDates[index] as IsoDate })),
    ...instrument.changes,
  ];
  for (const step of steps.filter((each) => each.date <= date).sort(byDate)) {
    terms.unit = step.unit ?? terms.unit;
    if (step.type === 'instrument.changed') {
      terms.name = step.name ?? terms.name;
      terms.listedQuantity = step.listedQuantity ?? terms.listedQuantity;
      if (step.tickTable) [terms.tickTable, terms.tick] = [step.tickTable, undefined];
    } else if (step.ratio) {
      terms.listedQuantity = Number((BigInt(terms.listedQuantity) * BigInt(step.ratio.to)) / BigInt(step.ratio.from));
    }
  }
  return terms;
}

/** BR 16 and its table: (final price − dividend + payment) × from / to, rounded half up to a tick. */
export function exPrice(ticks: PriceTable, finalPrice: Price, actions: readonly CorporateAction[]): Price {
  if (actions.length === 0) return finalPrice;
  let [numerator, denominator] = [BigInt(finalPrice), 1n];
  for (const { dividend = 0, payment = 0 } of actions) numerator += BigInt(toPrice(payment) - toPrice(dividend));
  for (const { ratio = { from: 1, to: 1 } } of actions) {
    numerator *= BigInt(ratio.from);
    denominator *= BigInt(ratio.to);
  }
  return Math.min(roundHalfUp(ticks, numerator, denominator), roundDown(ticks, MAX_PRICE));
}

function byDate(one: { date: IsoDate }, other: { date: IsoDate }): number {
  return Number(one.date > other.date) - Number(one.date < other.date);
}
