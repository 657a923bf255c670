import { type EventOf, type IsoDate, type Price, type Refusal, refuse, type Window } from '@tachiai/contracts';
import type { Instrument } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';

export interface Bid {
  readonly accepted: EventOf<'distribution.bid-accepted'>;
  /** 0 once it has been withdrawn. */
  quantity: number;
}

/** A distribution from its announcement until it trades or is withdrawn. */
export interface Offering {
  readonly announced: EventOf<'distribution.announced'>;
  /** The close of the day of acceptance, as it has been restated since. */
  close: Close;
  readonly setPrice: SetPrice | undefined;
  executionDate: IsoDate;
  settlementDate: IsoDate;
  /** The hours that an operator gave it, which it keeps on any day. */
  ownHours: Window | undefined;
  fromMs: number;
  untilMs: number;
  /** By member and order id, in order of arrival. */
  readonly bids: Map<string, Bid>;
  /** What each named customer, or each member's own account, has bid. */
  readonly totals: Map<string, number>;
}

export interface Filing {
  readonly filed: EventOf<'distribution.filed'>;
  /** What the filer's own account traded at the final price (BR 36). */
  flaggedQuantity: number | undefined;
  lapsesMs: number;
  ending: Ending | undefined;
}

/** A price that the exchange set under BR 33, and the one that would have applied without it. */
export interface SetPrice {
  readonly price: Price;
  readonly inPlaceOf: Price;
}

/** What stands of a distribution that has traded. */
export interface Sale {
  readonly announced: EventOf<'distribution.announced'>;
  readonly tradeDate: IsoDate;
  settlementDate: IsoDate;
  /** The rates at which its fees were converted to yen. */
  readonly rate: EventOf<'exchange-rate.fixed'> | undefined;
  /** What each bid bought, by member and order id, and what each member bought. */
  readonly byBid: Map<string, number>;
  readonly byMember: Map<string, number>;
}

export interface Ending {
  readonly outcome: 'executed' | 'withdrawn';
  readonly at: string;
}

export interface Close {
  readonly date: IsoDate;
  readonly finalPrice: Price;
  /** The day had no trade and no quote, so its base price stands in for a final price. */
  readonly isStandIn: boolean;
}

export interface DistributionState {
  /** By issue and distribution id, as are the next three. */
  readonly filings: Map<string, Filing>;
  /** The filings that await acceptance. */
  readonly waiting: Map<string, Filing>;
  readonly offerings: Map<string, Offering>;
  readonly sales: Map<string, Sale>;
  /** Each issue's latest close, and whose own accounts formed it. */
  readonly closes: Map<string, Close>;
  readonly formers: Map<string, EventOf<'final-price.formed'>>;
  /** Each issue's latest day of bidding, with that day's bids in all its distributions, by member and order id. */
  readonly biddingDays: Map<string, { readonly date: IsoDate; readonly bids: Map<string, Bid['accepted']> }>;
  readonly halted: Set<string>;
}

export interface Named {
  readonly symbol: string;
  readonly distributionId: string;
}

export function keyOf({ symbol, distributionId }: Named): string {
  return `${symbol}\n${distributionId}`;
}

export function bidKey({ member, orderId }: { readonly member: string; readonly orderId?: string }): string {
  return `${member}\n${orderId}`;
}

export function instrumentOf({ symbol }: { readonly symbol: string }, { reference }: Context): Instrument {
  return reference.instruments.get(symbol) as Instrument;
}

export function liveFiling({ filings }: DistributionState, named: Named): Filing | Refusal {
  const filing = filings.get(keyOf(named));
  if (!filing)
    return refuse('no-such-distribution', { distributionId: named.distributionId, symbol: named.symbol }, 'BR 32');
  return filing.ending
    ? refuse('distribution-ended', { distributionId: named.distributionId, ...filing.ending }, 'BR 34')
    : filing;
}

export function offeringOf(state: DistributionState, named: Named): Offering | Refusal {
  const filing = liveFiling(state, named);
  if ('reason' in filing) return filing;
  return state.offerings.get(keyOf(named)) ?? refuse('distribution-not-announced', {}, 'BR 36(2)');
}

export function finish(state: DistributionState, named: Named, ending: Ending): void {
  (state.filings.get(keyOf(named)) as Filing).ending = ending;
  state.waiting.delete(keyOf(named));
  state.offerings.delete(keyOf(named));
}
