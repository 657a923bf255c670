import type { EventOf, IsoDate, Phase, Price, Series, Side } from '@tachiai/contracts';
import { Book } from '@tachiai/order-book';
import type { NetPosition, Session } from '@tachiai/rulebook';
import type { Desk, Listing } from '../desk';
import { emptyTape } from '../trades/tape';

/** The book of a series or a strategy. Its `held` orders are the on-open orders without a price (OP 3(4)c). */
interface OptionDesk extends Desk, Listing {
  halted: boolean;
  /** OP 14(2): the session has not opened, or the book has not reopened after a halt. */
  awaitsAuction: boolean;
}

export interface SeriesBook extends OptionDesk {
  readonly kind: 'series';
  readonly series: Omit<Series, 'lastTradingDate'>;
  lastPrice: Price | undefined;
  /** The last price before today, which stands again if today's trades are voided. */
  priorPrice: Price | undefined;
  /** The last trading day for which it has been closed. */
  closedOn: IsoDate | undefined;
  /** The two-leg, one-to-one strategies that it is a leg of: the only ones that its orders touch. */
  implied: string[];
  /** Long less short, by account. */
  readonly nets: Map<string, number>;
}

export interface StrategyBook extends OptionDesk {
  readonly kind: 'strategy';
  readonly defined: EventOf<'strategy.defined'>;
}

export type OptionBook = SeriesBook | StrategyBook;

/** One execution of a strategy: its legs stand or fall together. */
export interface Package {
  readonly executions: Omit<EventOf<'strategy.executed'>, 'type' | 'at'>[];
  /** Today's trades, by their symbol and number. */
  readonly legs: { readonly symbol: string; readonly number: number }[];
}

/** The options on one underlying. */
export interface OptionClass {
  readonly series: Map<string, SeriesBook>;
  readonly strategies: Map<string, StrategyBook>;
  date: IsoDate;
  session: Session | undefined;
  phase: Phase;
  scheduleMs: number;
  /** Counts across the class, so that implied orders from different strategies rank by time. */
  arrivals: number;
  packages: Package[];
  /** The next trade number of each series that has traded and gone today: another may take its symbol. */
  nextNumbers: Map<string, number>;
  positionLimit: number;
  /** By account, as are the exemptions. */
  readonly nets: Map<string, NetPosition>;
  readonly exemptions: Map<string, number>;
  /** The members whose requests for quotes have been stopped. */
  readonly silenced: Set<string>;
}

export function newClass(positionLimit: number, date: IsoDate): OptionClass {
  return {
    ...{ series: new Map(), strategies: new Map(), nets: new Map(), exemptions: new Map(), silenced: new Set() },
    ...{ date, session: undefined, phase: 'closed', scheduleMs: Infinity, arrivals: 0, packages: [], positionLimit },
    nextNumbers: new Map(),
  };
}

export function newDesk(symbol: string, startMs: number, contractSize?: number): OptionDesk {
  const tape = emptyTape(symbol, contractSize);
  return {
    ...{ symbol, startMs, book: new Book(), held: new Set(), orders: tape.orders, committed: 0 },
    ...{ tape, halts: new Map(), stops: [], publications: new Map() },
    ...{ halted: false, awaitsAuction: true },
  };
}

export function booksOf({ series, strategies }: OptionClass): OptionBook[] {
  return [...series.values(), ...strategies.values()];
}

export function strategiesOn({ strategies }: OptionClass, { symbol }: SeriesBook): StrategyBook[] {
  return [...strategies.values()].filter(({ defined }) => defined.legs.some((leg) => leg.symbol === symbol));
}

export function bookOf(options: OptionClass | undefined, symbol: string): OptionBook | undefined {
  return options?.series.get(symbol) ?? options?.strategies.get(symbol);
}

/** What an order on one side of a strategy does in one of its legs. */
export function sideInLeg(side: Side, leg: { side: Side }): Side {
  return side === leg.side ? 'buy' : 'sell';
}
