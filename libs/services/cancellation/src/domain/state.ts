import {
  type CommandOf,
  type EventOf,
  inForce,
  type IsoDate,
  type Refusal,
  refuse,
  type Scope,
  type Subject,
} from '@tachiai/contracts';
import type { Asker, Context } from '@tachiai/runtime';
import type { Filings } from './filings';

/** The commands that can be answered only with matching's knowledge. */
export type Question = CommandOf<
  | 'erroneous-order.declare'
  | 'cancellation.apply'
  | 'cancellation.propose'
  | 'cancellation.propose-lost'
  | 'cancellation.preview'
  | 'cancellation.approve'
>;

export interface Case {
  readonly opened: EventOf<'cancellation.opened'>;
  readonly subject: Subject;
  /** The day on which the order was entered. The subject of a case from before `case-names-day` lacks it. */
  readonly orderDate: IsoDate | undefined;
  approvers: string[];
  /** What the approvers approved. */
  scope: Scope | undefined;
  /** What each operator was last shown. */
  readonly previews: Map<string, Scope>;
  decision: EventOf<'cancellation.ordered' | 'cancellation.declined'> | undefined;
}

export interface CancellationState {
  /** By issue and application id. */
  readonly cases: Map<string, Case>;
  /** By issue, member, order id and the time that the order was entered. */
  readonly publications: Map<string, EventOf<'erroneous-order.published'>>;
  readonly filings: Filings;
  /** The commands that wait for matching's answer, each with the time that it arrived. */
  readonly waiting: Map<number, { readonly asker: Asker; readonly askedMs: number }>;
  inquiries: number;
}

interface Named {
  readonly symbol: string;
  readonly applicationId: string;
}

export function caseKey({ symbol, applicationId }: Named): string {
  return `${symbol}\n${applicationId}`;
}

export function openCase({ cases }: CancellationState, named: Named): Case | Refusal {
  const found = cases.get(caseKey(named));
  if (!found) return refuse('no-such-case', { applicationId: named.applicationId, symbol: named.symbol }, 'ER 9');
  if (!found.decision) return found;
  const outcome = found.decision.type === 'cancellation.ordered' ? 'approved' : 'declined';
  return refuse('case-decided', { applicationId: named.applicationId, outcome, at: found.decision.at }, 'ER 9');
}

/** A case is about the order that it was opened for, however its id has been used since. */
export function pinnedSubjectOf({ subject, orderDate }: Case, context: Context): Subject {
  return 'orderId' in subject && inForce('case-names-day', context) ? { ...subject, orderDate } : subject;
}

export function openCasesIn({ cases }: CancellationState, symbol: string): Case[] {
  return [...cases.values()].filter(({ opened, decision }) => opened.symbol === symbol && !decision);
}
