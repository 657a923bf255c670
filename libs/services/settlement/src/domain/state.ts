import type { Amount, EventOf, IsoDate, Method } from '@tachiai/contracts';
import type { Settling } from '@tachiai/rulebook';

/** Positive is to receive. */
export interface Balance {
  quantity: bigint;
  cash: Amount;
}

export interface Net extends Balance {
  changed: boolean;
}

/** The nets for one settlement date. */
export interface Ledger {
  /** Later than that date, if it has become a closed day. */
  dueDate: IsoDate;
  /** By issue, then by member. */
  readonly issues: Map<string, Map<string, Net>>;
}

/** What is needed to work out a bond trade's accrued interest again. */
export interface Accrual {
  readonly payer: string;
  readonly payee: string;
  readonly face: number;
  interest: Amount;
}

/** Those of an issue's instructions and payments whose date is counted alike, so that the calendar moves them together. */
export interface Batch {
  readonly terms: Settling;
  methods: readonly Method[];
  /** The revision of the rules when it began. */
  readonly revision: number;
  /** The date of the ledger that it is netted in. */
  date: IsoDate;
  /** It settled by rules that did not follow the calendar, so it is not counted again. */
  isFixed: boolean;
  /** Numbers the payments that offset its fees. */
  reversalCount: number;
  /** Its part of that ledger, by member. */
  readonly balances: Map<string, Balance>;
  /** By trade id, for the standing trades in a bond. Other issues have none. */
  accruals: Map<string, Accrual> | undefined;
}

export interface Line extends Balance {
  readonly symbol: string;
  readonly member: string;
  readonly sinceVersion: number;
  /** Clearing's last word on these figures. */
  report: EventOf<'settlement.confirmed' | 'settlement.failed'> | undefined;
}

export interface FinalSet {
  readonly version: number;
  /** By `lineKey`. */
  readonly lines: Map<string, Line>;
}

/** One customer's margin purchases, or its margin sales, in one ETF. */
export interface MarginPosition {
  readonly holder: Pick<EventOf<'settlement.margin-adjusted'>, 'member' | 'customer' | 'side'>;
  settled: number;
  /** The changes still to settle, by the dates that decide when. */
  readonly pending: Map<string, { readonly terms: Settling; change: number }>;
}

export type Arrangement = EventOf<'clearing.arranged'>;

export interface SettlementState {
  /** By settlement date. */
  readonly ledgers: Map<IsoDate, Ledger>;
  /** By issue. */
  readonly batches: Map<string, Batch[]>;
  /** The latest version for each due date. */
  readonly sets: Map<IsoDate, FinalSet>;
  /** In date order. */
  arrangements: readonly Arrangement[];
  /** By issue, then by holder. */
  readonly margin: Map<string, Map<string, MarginPosition>>;
  /** The date of the last netting. */
  nettedOn: IsoDate;
  dueMs: number;
  /** The dates whose final sets have changed since clearing was given them. */
  readonly outdated: Set<IsoDate>;
  /** When clearing was last given new versions between nettings, and when it must next be. */
  revisedMs: number;
  reviseByMs: number;
}

export function lineKey({ symbol, member }: { symbol: string; member: string }): string {
  return `${symbol}\n${member}`;
}

/** A map's value for a key, which `create` supplies the first time. */
export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}
