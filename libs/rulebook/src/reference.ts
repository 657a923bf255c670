import {
  addDays,
  type EventOf,
  type Hours,
  type IsoDate,
  parseInstant,
  type Refusal,
  refuse,
  type Settings,
  startOf,
  type Verdict,
} from '@tachiai/contracts';
import { type Calendar, standardCalendar } from './calendar';
import type { Instrument } from './instrument';
import type { Safeguards } from './safeguards';
import { DEFAULT_SETTINGS } from './settings';

/** What reference data has decided, as every machine knows it. Plain data, so that it snapshots as it is. */
export interface Reference {
  /** In order. The last may have yet to apply. */
  readonly activations: EventOf<'rules.activated'>[];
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
    activations: [],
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

/** A log is at revision 0 until an activation applies. */
export function revisionAt({ activations }: Reference, timeMs: number): number {
  return activations.findLast(({ from }) => parseInstant(from) <= timeMs)?.revision ?? 0;
}

/** A revision starts at night, so each trading day has one. */
export function rulesOn(reference: Reference, date: IsoDate): { revision: number } {
  return { revision: revisionAt(reference, startOf(addDays(date, 1)) - 1) };
}

export function checkMember(reference: Reference, member: string): Verdict {
  return reference.members.has(member) ? undefined : refuse('not-a-member', { member });
}

export function unknownSymbol(symbol: string): Refusal {
  return refuse('not-listed', { symbol });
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
