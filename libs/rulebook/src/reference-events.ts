import { type EventOf, type ReferenceEvent, toAmount } from '@tachiai/contracts';
import { noteAction, placeExDates } from './ex-dates';
import type { Instrument } from './instrument';
import type { Reference } from './reference';
import type { Safeguards } from './safeguards';
import { noteSetPrice } from './set-prices';
import { DEFAULT_SETTINGS } from './settings';
import { placeTermsDates } from './terms-dates';

/** Folds one of reference data's decisions into a copy of what it has decided. */
export function applyReference(reference: Reference, event: ReferenceEvent): void {
  switch (event.type) {
    case 'rules.activated':
      reference.activations.push(event);
      placeTermsDates(reference, event.at);
      break;
    case 'member.admitted':
      reference.members.set(event.member, event);
      break;
    case 'member.suspended':
    case 'member.resumed':
    case 'member.limited':
      reference.safeguards.set(event.member, safeguardsAfter(reference.safeguards.get(event.member) ?? {}, event));
      break;
    case 'orders.cancel-requested':
      break;
    case 'series.listed':
      reference.series.set(event.symbol, event);
      break;
    case 'series.rescheduled':
      reference.series.set(event.symbol, {
        ...(reference.series.get(event.symbol) as EventOf<'series.listed'>),
        lastTradingDate: event.lastTradingDate,
      });
      break;
    case 'series.delisted':
      reference.series.delete(event.symbol);
      break;
    case 'exchange-rate.fixed': {
      const earlier = reference.rates.get(event.currency) ?? [];
      reference.rates.set(
        event.currency,
        earlier.toSpliced(earlier.findLastIndex(({ date }) => date <= event.date) + 1, 0, event),
      );
      break;
    }
    case 'calendar.closed':
    case 'calendar.opened':
      reference.calendar.exceptions.set(event.date, event.type === 'calendar.opened');
      for (const instrument of reference.instruments.values()) placeExDates(reference, instrument, event.at);
      placeTermsDates(reference, event.at);
      break;
    case 'calendar.extended':
      reference.calendar.knownThrough = event.through;
      break;
    case 'hours.changed':
      reference.hours.set(`${event.date} ${event.market}`, event.hours);
      break;
    case 'settings.changed':
      reference.settings = withChange(reference.settings, event);
      break;
    default:
      applyToInstrument(reference, event);
  }
}

function applyToInstrument(reference: Reference, event: Extract<ReferenceEvent, { symbol: string }>): void {
  const { instruments } = reference;
  const instrument = instruments.get(event.symbol) as Instrument;
  switch (event.type) {
    case 'instrument.listed':
      instruments.set(event.symbol, {
        listing: event,
        changes: [],
        actions: [],
        exDates: [],
        lastOpened: undefined,
        termsChanges: [],
        basePrices: new Map(),
        restrictions: new Map(),
        delistedFrom: undefined,
      });
      break;
    case 'instrument.changed':
      instrument.changes.push(event);
      break;
    case 'instrument.delisted':
      instrument.delistedFrom = event.date;
      break;
    case 'corporate-action.scheduled':
      noteAction(reference, instrument, event);
      break;
    case 'terms-change.scheduled':
      instrument.termsChanges.push(event);
      break;
    case 'base-price.fixed':
      noteSetPrice(instrument, event);
      break;
    case 'buying.restricted':
      instrument.restrictions.set(event.restrictionId, event);
      break;
  }
}

function safeguardsAfter(
  before: Safeguards,
  event: EventOf<'member.suspended' | 'member.resumed' | 'member.limited'>,
): Safeguards {
  if (event.type === 'member.resumed') return { ...before, suspendedBy: undefined };
  if (event.type === 'member.suspended')
    return { ...before, suspendedBy: event.operator === undefined ? (before.suspendedBy ?? 'member') : 'operator' };
  return {
    ...before,
    maxQuantity: event.maxQuantity,
    maxValue: event.maxValue === undefined ? undefined : toAmount(event.maxValue),
  };
}

function withChange(changes: Reference['settings'], event: EventOf<'settings.changed'>): Reference['settings'] {
  const index = changes.findLastIndex(({ from }) => from <= event.from) + 1;
  let all = DEFAULT_SETTINGS;
  return changes
    .toSpliced(index, 0, { from: event.from, changed: event.values, all })
    .map(({ from, changed }) => ({ from, changed, all: (all = { ...all, ...changed }) }));
}
