import {
  type EventOf,
  type Hours,
  type IsoDate,
  type ReferenceEvent,
  refuse,
  type Refusal,
  type Settings,
  toAmount,
  type Verdict,
} from '@tachiai/contracts';
import { type Calendar, standardCalendar } from './calendar';
import type { Instrument } from './instrument';
import type { Safeguards } from './safeguards';
import { DEFAULT_SETTINGS } from './settings';

/** What reference data has decided, as every machine knows it. Plain data, so that it snapshots as it is. */
export interface Reference {
  readonly members: Map<string, EventOf<'member.admitted'>>;
  readonly instruments: Map<string, Instrument>;
  readonly series: Map<string, EventOf<'series.listed'>>;
  /** By member, for those that have any. */
  readonly safeguards: Map<string, Safeguards>;
  /** By currency, in date order. */
  readonly rates: Map<string, EventOf<'exchange-rate.fixed'>[]>;
  readonly calendar: Calendar;
  /** Changed hours, by date and market, as `2026-12-21 equity`. */
  readonly hours: Map<string, Hours>;
  /** Each change, in date order, with all the settings that apply from it. */
  settings: readonly { from: IsoDate; changed: Partial<Settings>; all: Settings }[];
}

export function emptyReference(): Reference {
  return {
    members: new Map(),
    instruments: new Map(),
    series: new Map(),
    safeguards: new Map(),
    rates: new Map(),
    calendar: standardCalendar(),
    hours: new Map(),
    settings: [],
  };
}

export function settingsOn(reference: Reference, date: IsoDate): Settings {
  return reference.settings.findLast(({ from }) => from <= date)?.all ?? DEFAULT_SETTINGS;
}

export function checkMember(reference: Reference, member: string): Verdict {
  return reference.members.has(member) ? undefined : refuse('unknown-member', `${member} is not a member.`);
}

export function unknownSymbol(symbol: string): Refusal {
  return refuse('unknown-symbol', `No issue is listed as ${symbol}.`);
}

/** Refuses a command that names an issue which is not listed, or a member which is not one. */
export function checkNames(reference: Reference, { symbol, member }: { symbol: string; member?: string }): Verdict {
  if (!reference.instruments.has(symbol)) return unknownSymbol(symbol);
  return member === undefined ? undefined : checkMember(reference, member);
}

/** As `checkNames`, for a command that may also name an option series. */
export function checkNamesOrSeries(
  reference: Reference,
  { symbol, member }: { symbol: string; member?: string },
): Verdict {
  return checkNames(reference, { symbol: reference.series.get(symbol)?.underlying ?? symbol, member });
}

export function applyReference(reference: Reference, event: ReferenceEvent): void {
  switch (event.type) {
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
      applyToInstrument(reference.instruments, event);
  }
}

function applyToInstrument(
  instruments: Map<string, Instrument>,
  event: Extract<ReferenceEvent, { symbol: string }>,
): void {
  const instrument = instruments.get(event.symbol) as Instrument;
  switch (event.type) {
    case 'instrument.listed':
      instruments.set(event.symbol, {
        listing: event,
        changes: [],
        actions: [],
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
      instrument.actions.push(event);
      break;
    case 'terms-change.scheduled':
      instrument.termsChanges.push(event);
      break;
    case 'base-price.fixed':
      instrument.basePrices.set(event.date, event);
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
