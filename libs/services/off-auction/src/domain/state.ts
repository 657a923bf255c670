import type { EventOf, IsoDate, Kind, Price } from '@tachiai/contracts';

export type Accepted = EventOf<'off-auction.accepted'>;

export interface Order {
  readonly accepted: Accepted;
  /** The queue that it waits in. */
  readonly queue: string;
  readonly expiresMs: number;
  open: number;
}

/** One issue's day off the auction. Prices stay as matching printed them, so a passing trade costs one assignment. */
export interface Day {
  readonly symbol: string;
  readonly date: IsoDate;
  readonly kind: Kind;
  readonly unit: number;
  awaitsFirstPrice: boolean;
  /** A new convertible has no standing trade on the book. */
  neverTraded: boolean;
  basePrice: string;
  /** The later of the last trade and the last quote. */
  referencePrice: string;
  morningPrice: string | undefined;
  finalPrice: string | undefined;
  /** The morning has closed, and the afternoon has not opened. */
  inRecess: boolean;
  /** How many negotiated and closing-price trades have been agreed. */
  agreements: number;
  /** Every order of the day, by member and order id. */
  readonly orders: Map<string, Order>;
  /** The open orders that the same arrival would meet, in order of arrival. No queue is empty. */
  readonly queues: Map<string, Set<Order>>;
}

export interface Buyback {
  readonly filed: EventOf<'buyback.filed'>;
  /** As they were last announced. */
  terms: Pick<EventOf<'buyback.filed'>, 'executionDate' | 'expectedPrice' | 'offersFrom' | 'offersUntil'>;
  /** The close that its price comes from, as it has been restated since. */
  close: { readonly date: IsoDate; readonly finalPrice: Price };
  /** What each offer sold in a trade that stands, by member and order id. */
  readonly sold: Map<string, number>;
  outcome: EventOf<'buyback.completed' | 'buyback.withdrawn'> | undefined;
}

export interface OffAuctionState {
  /** Each issue's latest day. */
  readonly days: Map<string, Day>;
  /** By issue and buyback id. */
  readonly buybacks: Map<string, Buyback>;
  /** The buybacks that have yet to trade, in order of filing. */
  readonly pending: Set<Buyback>;
  /** For each issue, the last day on which a trade was agreed without an `agreementId`. */
  readonly lastUnnamed: Map<string, IsoDate>;
  /** The ids of the halts in force, by issue or `WHOLE_MARKET`. */
  readonly halts: Map<string, Set<string>>;
  dueMs: number;
}

export const WHOLE_MARKET = '';

export function keyOf(...parts: (string | number | undefined)[]): string {
  return parts.join('\n');
}

export function isHalted({ halts }: OffAuctionState, symbol: string): boolean {
  return halts.has(symbol) || halts.has(WHOLE_MARKET);
}
