import {
  type Account,
  type EventOf,
  type IsoDate,
  type Price,
  type Series,
  type Side,
  underlyingOf,
} from '@tachiai/contracts';
import type { NetPosition } from '@tachiai/rulebook';

/** Open contracts that were traded on one day at one price. */
export interface Lot {
  readonly tradeDate: IsoDate;
  readonly price: string;
  readonly quantity: number;
}

/** Oldest first. */
export type Lots = Record<Side, readonly Lot[]>;

/** One side of one of today's trades. Until the day ends it can be given up, voided, or said to open or close. */
export interface Fill {
  readonly trade: EventOf<'trade.executed'>;
  readonly side: Side;
  /** For a correction, its application id. */
  readonly orderId: string | undefined;
  readonly correction: 'customer' | 'own' | undefined;
  /** The strategy that the order was for, or else the series. */
  readonly orderSymbol: string;
  position: 'open' | 'close';
  holder: Position;
  /** Its passages to other members: at most one from a proxy, and then one give-up. */
  readonly transfers: EventOf<'premium.transferred'>[];
  /** False once it has been given up (OP 34(1)). */
  mayPass: boolean;
  /** It is in a give-up that awaits its answer. */
  offered: boolean;
  voided: boolean;
}

/** A fill that a member made or received. It may since have passed on. */
export interface Receipt {
  readonly fill: Fill;
  readonly receivedFrom: string | undefined;
}

export interface Position {
  readonly account: Account;
  readonly series: SeriesState;
  /** As the day began. */
  opening: Lots;
  fills: Fill[];
  /** `opening` with `fills` applied. */
  lots: Lots;
  /** How much to exercise, if the member has said. */
  instruction: number | undefined;
}

export interface SeriesState {
  terms: Series;
  /** Its terms take in every ex-date up to this day. */
  readonly firstTradingDate: IsoDate;
  /** The last trading day, unless exercise has been postponed. */
  exerciseDate: IsoDate;
  /** The day that an operator named, from which `exerciseDate` is counted. */
  postponedTo: IsoDate | undefined;
  /** Members have been told that its exercise waits for a case. */
  isDeferred: boolean;
  exercisesAutomatically: boolean;
  /** The last trading day for which matching has said that its trades are final. */
  closedOn: IsoDate | undefined;
  /** By account. */
  readonly positions: Map<string, Position>;
}

export interface GiveUp {
  readonly requested: EventOf<'give-up.requested'>;
  readonly deadlineMs: number;
  fills: Fill[];
  answered: EventOf<'give-up.answered'> | undefined;
  outcome: EventOf<'give-up.completed' | 'give-up.refused'> | undefined;
}

export interface OptionClass {
  readonly listed: EventOf<'option-class.listed'>;
  readonly series: Map<string, SeriesState>;
  /** The last day whose corporate actions have been applied. */
  date: IsoDate;
  delistedFrom: IsoDate | undefined;
  /** The latest contract month in which a series has expired. */
  expiredMonth?: string;
  positionLimit: number;
  /** By account, as are the exemptions and those that stand reported under OP 44(5). */
  readonly nets: Map<string, NetPosition & { readonly account: Account }>;
  readonly exemptions: Map<string, EventOf<'position.exempted'>>;
  readonly reported: Set<string>;
  /** The underlying's, for as long as an exercise may need them. */
  readonly finalPrices: Map<IsoDate, Price>;
  /** Today's, by trade id, and by member and order id. */
  readonly fillsByTrade: Map<string, Fill[]>;
  readonly fillsByOrder: Map<string, Receipt[]>;
  /** By day and id. */
  readonly giveUps: Map<string, GiveUp>;
  /** The approvals under OP 56(2), by day, member and proxy. */
  readonly proxies: Map<string, EventOf<'proxy.approved'>>;
  /** When it next has a give-up to refuse or a series to expire. */
  dueMs: number;
}

/** An issue's latest price, kept for every issue since any may become an underlying. */
export interface Quotation {
  readonly date: IsoDate;
  /** The base price while the day is open, and then the final price. */
  readonly price: Price;
  readonly isOpen: boolean;
}

export interface OptionsState {
  readonly classes: Map<string, OptionClass>;
  readonly quotations: Map<string, Quotation>;
  /** By issue and application id: the cases that are open, and those whose end was heard before their opening. */
  readonly cases: Map<string, Map<string, 'open' | 'completed'>>;
  /** No class is due before this. */
  dueMs: number;
}

export function classOf(state: OptionsState, symbol: string): OptionClass | undefined {
  return state.classes.get(underlyingOf(symbol));
}

export function keyOf(...parts: (string | undefined)[]): string {
  return parts.join('\n');
}

export function accountKey({ member, capacity, customer }: Account): string {
  return keyOf(member, capacity, customer);
}

export function totalOf(lots: readonly { quantity: number }[]): number {
  return lots.reduce((sum, { quantity }) => sum + quantity, 0);
}
