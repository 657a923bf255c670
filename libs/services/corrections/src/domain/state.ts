import {
  type EventOf,
  inForce,
  type IsoDate,
  type Party,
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

export interface Correction extends Application<EventOf<'correction.applied'>> {
  /** As last announced. */
  settlementDate: IsoDate;
}

export interface Restoration extends Application<EventOf<'restoration.applied'>> {
  parts: Part[];
}

/** How much of a restoration repeats the fills that one cancellation voided. */
export interface Part {
  readonly order: VoidedOrder;
  readonly quantity: number;
}

export interface VoidedFill {
  readonly price: string;
  readonly settlementDate: IsoDate;
  /** What has not been restored. */
  quantity: number;
}

/** One side of an order, as far as one cancellation voided its fills. */
export interface VoidedOrder {
  /** The first of its voided trades, which names the day, the market, the cancellation and the member that erred. */
  readonly first: EventOf<'trade.cancelled'>;
  readonly side: Side;
  readonly party: Party;
  /** Oldest first. */
  readonly fills: VoidedFill[];
  /** What pending applications ask for. */
  pending: number;
}

export interface CorrectionsState {
  /** By issue and application id, as are restorations. */
  readonly corrections: Map<string, Correction>;
  readonly restorations: Map<string, Restoration>;
  /** By issue, member and order id, in the order of their cancellation. */
  readonly voided: Map<string, VoidedOrder[]>;
  /** Before `restoration-names-order`, the one order that each id named. It shares its fills with `voided`. */
  readonly lastVoided: Map<string, VoidedOrder>;
  /** What each customer has been restored or has pending, by issue, cancellation, member and customer. */
  readonly claimed: Map<string, number>;
}

export function keyOf(...parts: (string | undefined)[]): string {
  return parts.join('\n');
}

export function pendingIn<Found extends Application<unknown>>(
  applications: ReadonlyMap<string, Found>,
  { symbol, applicationId }: { symbol: string; applicationId: string },
  rule: string,
): Found | Refusal {
  const found = applications.get(keyOf(symbol, applicationId));
  if (!found) return refuse('no-such-application', { applicationId, symbol }, rule);
  return found.decision ? refuse('application-decided', { applicationId, ...found.decision }, rule) : found;
}

/** A suspended member makes no trade. Before `approval-checks-again`, an approval did not ask. */
export function checkNotSuspended(member: string, context: Context): Verdict {
  const suspendedBy = context.reference.safeguards.get(member)?.suspendedBy;
  return suspendedBy && inForce('approval-checks-again', context)
    ? refuse('member-suspended', { suspendedBy })
    : undefined;
}

/** BR 31(2), 31-2(2): the trade keeps its original settlement date, so that day must not have passed (house). */
export function checkUnsettled(settlementDate: IsoDate, rule: string, { date }: Context): Verdict {
  return settlementDate >= date ? undefined : refuse('settlement-date-passed', { settlementDate }, rule);
}
