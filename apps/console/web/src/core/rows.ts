/* The rows of the REST lists that the console reads. docs/api/openapi.json has them in full. */
import type { EventOf, HaltReason, Hours, Market, Role, Side } from '@tachiai/contracts';

type Fields<Event> = Omit<Event, 'type' | 'at' | 'operator'>;
type Decision = 'pending' | 'approved' | 'declined';

export interface Halt {
  symbol?: string;
  haltId: string;
  status: 'scheduled' | 'active' | 'ended';
  reason: HaltReason;
  only?: string;
  notice?: string;
  entryClosed: boolean;
  imposedAt: string;
  from: string;
  until?: string;
}

export type Flag = Omit<EventOf<'order.flagged'>, 'type'>;
export type Publication = Omit<EventOf<'erroneous-order.published'>, 'operator'>;
export type Case = Fields<EventOf<'cancellation.opened'>> & {
  status: Decision;
  approvers: string[];
  openedAt: string;
  decidedAt?: string;
};

interface Application {
  status: Decision;
  appliedAt: string;
  decidedBy?: string;
}
export type Correction = Fields<EventOf<'correction.applied'>> & Application;
export type Restoration = Fields<EventOf<'restoration.applied'>> & Application;

export type Distribution = Fields<EventOf<'distribution.filed'>> & {
  status: 'filed' | 'announced' | 'withdrawn' | 'executed';
  flaggedQuantity?: number;
  filedAt: string;
  executionDate?: string;
  biddingFrom?: string;
  biddingUntil?: string;
  soldQuantity?: number;
  ground?: string;
};

export interface Bid {
  member: string;
  orderId: string;
  status: string;
  capacity: string;
  customer?: string;
  quantity: number;
  allottedQuantity?: number;
  filledQuantity?: number;
}

export type Buyback = Fields<EventOf<'buyback.filed'>> & {
  status: 'filed' | 'withdrawn' | 'executed';
  price?: string;
  boughtQuantity?: number;
  ground?: string;
};

export type GiveUp = Fields<EventOf<'give-up.requested'>> & { status: string; requestedAt: string };
export type Series = Fields<EventOf<'series.listed'>> & { openInterest: number };
export type Strategy = Fields<EventOf<'strategy.defined'>>;

export interface TapeTrade {
  symbol: string;
  tradeId: string;
  at: string;
  price: string;
  quantity: number;
  method: string;
  side?: Side;
}

export interface Member {
  member: string;
  name?: string;
  admittedAt: string;
  suspendedBy?: 'member' | 'operator';
}

export interface Key {
  keyId: string;
  role: Role;
  holder: string;
  issuedAt: string;
  revokedAt?: string;
}

export interface Day {
  date: string;
  businessDay: boolean;
  hours?: Record<Market, Hours>;
}
