import {
  type CommandOf,
  type EventOf,
  formatInstant,
  inForce,
  type Refusal,
  refuse,
  toPrice,
  type Verdict,
} from '@tachiai/contracts';
import {
  checkBusinessDay,
  checkRate,
  checkRestrictedBuying,
  checkSafeguards,
  checkUnit,
  termsOn,
  valueOf,
  yenOn,
} from '@tachiai/rulebook';
import { type Context, duplicate, eventFrom } from '@tachiai/runtime';
import { type Bid, bidKey, type DistributionState, instrumentOf, type Named, type Offering, offeringOf } from './state';

/** Why the exchange ends a bid, or nothing if it stands. */
export type BidGround = EventOf<'distribution.bid-cancelled'>['ground'];

interface BidName extends Named {
  readonly member: string;
  readonly orderId: string;
}

/** BR 34(1). */
export function placeBid(state: DistributionState, command: CommandOf<'distribution.bid'>, context: Context): Verdict {
  const offering = biddingIn(state, command, context);
  if ('reason' in offering) return offering;
  const bid = { accepted: eventFrom('distribution.bid-accepted', command, context), quantity: 0 };
  const first = offering.bids.get(bidKey(command))?.accepted ?? bidElsewhere(state, command, context);
  if (first) return duplicate('order', command.orderId, first, bid.accepted);
  const instrument = instrumentOf(command, context);
  const refusal =
    (inForce('distribution-checked-again', context)
      ? checkRate(context.reference, instrument.listing.currency, context.date)
      : undefined) ??
    checkRestrictedBuying(instrument, context.date, command) ??
    resize(offering, bid, command.quantity, context);
  if (refusal) return refusal;
  offering.bids.set(bidKey(command), bid);
  noteBid(state, bid.accepted, context);
  context.emit(bid.accepted);
  return undefined;
}

/** An id names one of a member's bids in an issue and a day. Before `bid-id-once-a-day`, each distribution had its own. */
function bidElsewhere(
  { biddingDays }: DistributionState,
  name: BidName,
  context: Context,
): Bid['accepted'] | undefined {
  const day = biddingDays.get(name.symbol);
  if (day?.date !== context.date || !inForce('bid-id-once-a-day', context)) return undefined;
  const first = day.bids.get(bidKey(name));
  return first?.distributionId === name.distributionId ? undefined : first;
}

function noteBid({ biddingDays }: DistributionState, accepted: Bid['accepted'], { date }: Context): void {
  const latest = biddingDays.get(accepted.symbol);
  const day = latest?.date === date ? latest : { date, bids: new Map<string, Bid['accepted']>() };
  day.bids.set(bidKey(accepted), accepted);
  biddingDays.set(accepted.symbol, day);
}

export function amendBid(
  state: DistributionState,
  command: CommandOf<'distribution.amend-bid'>,
  context: Context,
): Verdict {
  return (
    change(state, command, command.quantity, context) ??
    void context.emit(eventFrom('distribution.bid-amended', command, context))
  );
}

export function cancelBid(
  state: DistributionState,
  command: CommandOf<'distribution.cancel-bid'>,
  context: Context,
): Verdict {
  return (
    change(state, command, 0, context) ?? void context.emit(eventFrom('distribution.bid-cancelled', command, context))
  );
}

/** Ends each open bid for which there is a ground. */
export function endBids(offering: Offering, groundOf: (bid: Bid) => BidGround, context: Context): void {
  for (const bid of offering.bids.values()) {
    const ground = bid.quantity > 0 ? groundOf(bid) : undefined;
    if (!ground) continue;
    const { symbol, distributionId, member, orderId } = bid.accepted;
    resize(offering, bid, 0, context);
    context.emit({
      type: 'distribution.bid-cancelled',
      at: context.at,
      symbol,
      distributionId,
      member,
      orderId,
      ground,
    });
  }
}

/** The kill switch. */
export function endBidsOf({ offerings }: DistributionState, member: string, context: Context): void {
  if (!inForce('distribution-checked-again', context)) return;
  for (const offering of offerings.values())
    endBids(offering, ({ accepted }) => (accepted.member === member ? 'suspended' : undefined), context);
}

function change(state: DistributionState, name: BidName, quantity: number, context: Context): Verdict {
  const offering = biddingIn(state, name, context);
  if ('reason' in offering) return offering;
  const bid = offering.bids.get(bidKey(name));
  if (!bid?.quantity) return refuse('no-open-bid', { member: name.member, orderId: name.orderId }, 'BR 34');
  const grows = quantity > bid.quantity;
  const refusal = resize(offering, bid, quantity, context);
  if (!refusal && grows) {
    offering.bids.delete(bidKey(name));
    offering.bids.set(bidKey(name), bid);
  }
  return refusal;
}

/** The announced cap is for each customer of a member, or its own account. A bid that names no customer stands alone. */
function resize({ announced, executionDate, totals }: Offering, bid: Bid, quantity: number, context: Context): Verdict {
  const { reference } = context;
  const { member, capacity, customer, orderId } = bid.accepted;
  const buyer = [member, capacity, customer ?? (capacity === 'agency' ? `\n${orderId}` : '')].join('\n');
  const others = (totals.get(buyer) ?? 0) - bid.quantity;
  const terms = termsOn(instrumentOf(announced, context), executionDate);
  const value = valueOf(terms, toPrice(announced.price), quantity);
  const cap = announced.maxPerCustomer ?? Infinity;
  const refusal =
    checkUnit(terms.unit, quantity) ??
    (quantity > bid.quantity
      ? checkSafeguards(reference.safeguards.get(member), quantity, () =>
          inForce('amounts-in-yen', context) ? yenOn(reference, terms, value, executionDate) : value,
        )
      : undefined) ??
    (others + quantity > cap ? refuse('over-bid-cap', { cap, bid: others }, 'BR 34(1)') : undefined);
  if (refusal) return refusal;
  totals.set(buyer, others + quantity);
  bid.quantity = quantity;
  return undefined;
}

function biddingIn(state: DistributionState, named: Named, context: Context): Offering | Refusal {
  const { reference, date, nowMs } = context;
  const offering = offeringOf(state, named);
  if ('reason' in offering || nowMs >= offering.fromMs) return offering;
  const closed = inForce('dates-follow-calendar', context) ? checkBusinessDay(reference.calendar, date) : undefined;
  return (
    closed ??
    refuse(
      'bidding-not-open',
      { from: formatInstant(offering.fromMs), until: formatInstant(offering.untilMs) },
      'BR 34(1)',
    )
  );
}
