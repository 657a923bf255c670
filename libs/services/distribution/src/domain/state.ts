import { type EventOf, type IsoDate, type Price, type Refusal, refuse } from '@tachiai/contracts';

export interface Bid {
  readonly accepted: EventOf<'distribution.bid-accepted'>;
  /** 0 once it has been withdrawn. */
  quantity: number;
}

/** A distribution from its announcement until it trades or is withdrawn. */
export interface Offering {
  readonly announced: EventOf<'distribution.announced'>;
  fromMs: number;
  untilMs: number;
  /** By member and order id, in order of arrival. */
  readonly bids: Map<string, Bid>;
  /** What each named customer, or each member's own account, has bid. */
  readonly totals: Map<string, number>;
}

export interface Filing {
  readonly filed: EventOf<'distribution.filed'>;
  ending: Ending | undefined;
}

export interface Ending {
  readonly outcome: 'executed' | 'withdrawn';
  readonly at: string;
}

export interface Close {
  readonly date: IsoDate;
  readonly finalPrice: Price;
}

export interface DistributionState {
  /** By issue and distribution id, as are offerings. */
  readonly filings: Map<string, Filing>;
  readonly offerings: Map<string, Offering>;
  /** Each issue's latest close, and whose own accounts formed it. */
  readonly closes: Map<string, Close>;
  readonly formers: Map<string, EventOf<'final-price.formed'>>;
  readonly halted: Set<string>;
}

export interface Named {
  readonly symbol: string;
  readonly distributionId: string;
}

export function keyOf({ symbol, distributionId }: Named): string {
  return `${symbol}\n${distributionId}`;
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
  state.offerings.delete(keyOf(named));
}
