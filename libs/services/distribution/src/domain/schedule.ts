import {
  type CommandOf,
  formatInstant,
  type IsoDate,
  refuse,
  timeOn,
  type Verdict,
  type Window,
} from '@tachiai/contracts';
import { executionDateAfter, ifKnown, settingsOn, settlementDateOf } from '@tachiai/rulebook';
import { type Context, eventFrom } from '@tachiai/runtime';
import { endBids } from './bids';
import { type DistributionState, instrumentOf, type Offering, offeringOf } from './state';

type Bidding = Pick<Offering, 'fromMs' | 'untilMs'>;

export function biddingOn(date: IsoDate, { from, until }: Window): Bidding {
  return { fromMs: timeOn(date, from), untilMs: timeOn(date, until) };
}

/** The hours as events give them. */
export function biddingOf({ fromMs, untilMs }: Bidding): { biddingFrom: string; biddingUntil: string } {
  return { biddingFrom: formatInstant(fromMs), biddingUntil: formatInstant(untilMs) };
}

/** BR 34(2). */
export function reschedule(
  state: DistributionState,
  command: CommandOf<'distribution.reschedule'>,
  context: Context,
): Verdict {
  const offering = offeringOf(state, command);
  if ('reason' in offering) return offering;
  const { from, until, ...step } = eventFrom('distribution.rescheduled', command, context);
  const bidding = biddingOn(offering.executionDate, { from, until });
  if (bidding.untilMs <= Math.max(bidding.fromMs, context.nowMs))
    return refuse('bidding-hours-invalid', {}, 'BR 34(2)');
  Object.assign(offering, bidding, { ownHours: { from, until } });
  context.emit({ ...step, ...biddingOf(bidding) });
  return undefined;
}

/** BR 3(3), 32(2): counts a distribution's days again. Bids are for one day, so they end if it moves to another. */
export function moveOffering(offering: Offering, context: Context): void {
  const { reference, at, nowMs } = context;
  const { symbol, distributionId } = offering.announced;
  const hoursOn = (date: IsoDate): Window => offering.ownHours ?? settingsOn(reference, date).distributionBidding;
  const days = { acceptedOn: offering.close.date, announcedFor: offering.executionDate };
  const executionDate = executionDateAfter(reference.calendar, days, hoursOn, nowMs);
  const settlementDate =
    ifKnown(() => settlementDateOf(reference.calendar, instrumentOf({ symbol }, context), executionDate)) ??
    offering.settlementDate;
  const isAnotherDay = executionDate !== offering.executionDate;
  if (!isAnotherDay && settlementDate === offering.settlementDate) return;

  const dates = { executionDate, settlementDate };
  Object.assign(offering, dates, isAnotherDay && biddingOn(executionDate, hoursOn(executionDate)));
  context.emit({ type: 'distribution.moved', at, symbol, distributionId, ...dates, ...biddingOf(offering) });
  if (!isAnotherDay) return;
  endBids(offering, () => 'moved', context);
  offering.bids.clear();
}
