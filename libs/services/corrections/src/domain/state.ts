import {
  type Capacity,
  type EventOf,
  type IsoDate,
  type Refusal,
  refuse,
  type Side,
  type Verdict,
} from '@tachiai/contracts';
import type { Context } from '@tachiai/runtime';

export interface Application<Applied> {
  readonly applied: Applied;
  decision: { readonly outcome: 'approved' | 'declined'; readonly at: string } | undefined;
}

/** An order whose fills one cancellation voided. */
export interface VoidedOrder {
  /** The first of its voided trades, which names the cancellation and the member that erred. */
  readonly first: EventOf<'trade.cancelled'>;
  readonly side: Side;
  readonly capacity: Capacity;
  readonly customer: string | undefined;
  /** What has not been restored, oldest first. */
  readonly fills: { readonly price: string; readonly settlementDate: IsoDate; quantity: number }[];
  /** What pending applications ask for. */
  pending: number;
}

export interface CorrectionsState {
  /** By issue and application id, as are restorations. */
  readonly corrections: Map<string, Application<EventOf<'correction.applied'>>>;
  readonly restorations: Map<string, Application<EventOf<'restoration.applied'>>>;
  /** By issue, member and order id. */
  readonly voided: Map<string, VoidedOrder>;
  /** What each customer has been restored or has pending, by issue, cancellation, member and customer. */
  readonly claimed: Map<string, number>;
}

export function keyOf(...parts: (string | undefined)[]): string {
  return parts.join('\n');
}

export function pendingIn<Applied>(
  applications: ReadonlyMap<string, Application<Applied>>,
  { symbol, applicationId }: { symbol: string; applicationId: string },
  rule: string,
): Application<Applied> | Refusal {
  const found = applications.get(keyOf(symbol, applicationId));
  if (!found) return refuse('no-such-application', { applicationId, symbol }, rule);
  return found.decision ? refuse('application-decided', { applicationId, ...found.decision }, rule) : found;
}

/** BR 31(2), 31-2(2): the trade keeps its original settlement date, so that day must not have passed (house). */
export function checkUnsettled(settlementDate: IsoDate, rule: string, { date }: Context): Verdict {
  return settlementDate >= date ? undefined : refuse('settlement-date-passed', { settlementDate }, rule);
}
