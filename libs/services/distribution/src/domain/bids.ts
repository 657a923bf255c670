import { type CommandOf, formatInstant, type Refusal, refuse, toPrice, type Verdict } from '@tachiai/contracts';
import {
  checkRestrictedBuying,
  checkSafeguards,
  checkUnit,
  type Instrument,
  termsOn,
  valueOf,
} from '@tachiai/rulebook';
import { type Context, duplicate, eventFrom } from '@tachiai/runtime';
import { type Bid, type DistributionState, type Named, type Offering, offeringOf } from './state';

interface BidName extends Named {
  readonly member: string;
  readonly orderId: string;
}

/** BR 34(1). */
export function placeBid(state: DistributionState, command: CommandOf<'distribution.bid'>, context: Context): Verdict {
  const offering = biddingIn(state, command, context);
  if ('reason' in offering) return offering;
  const bid = { accepted: eventFrom('distribution.bid-accepted', command, context), quantity: 0 };
  const first = offering.bids.get(bidKey(command));
  if (first) return duplicate('order', command.orderId, first.accepted, bid.accepted);
  const instrument = context.reference.instruments.get(command.symbol) as Instrument;
  const refusal =
    checkRestrictedBuying(instrument, context.date, command) ?? resize(offering, bid, command.quantity, context);
  if (refusal) return refusal;
  offering.bids.set(bidKey(command), bid);
  context.emit(bid.accepted);
  return undefined;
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
function resize({ announced, totals }: Offering, bid: Bid, quantity: number, { reference }: Context): Verdict {
  const { member, capacity, customer, orderId } = bid.accepted;
  const buyer = [member, capacity, customer ?? (capacity === 'agency' ? `\n${orderId}` : '')].join('\n');
  const others = (totals.get(buyer) ?? 0) - bid.quantity;
  const terms = termsOn(reference.instruments.get(announced.symbol) as Instrument, announced.executionDate);
  const cap = announced.maxPerCustomer ?? Infinity;
  const refusal =
    checkUnit(terms.unit, quantity) ??
    (quantity > bid.quantity
      ? checkSafeguards(reference.safeguards.get(member), quantity, () =>
          valueOf(terms, toPrice(announced.price), quantity),
        )
      : undefined) ??
    (others + quantity > cap ? refuse('over-bid-cap', { cap, bid: others }, 'BR 34(1)') : undefined);
  if (refusal) return refusal;
  totals.set(buyer, others + quantity);
  bid.quantity = quantity;
  return undefined;
}

function biddingIn(state: DistributionState, named: Named, { nowMs }: Context): Offering | Refusal {
  const offering = offeringOf(state, named);
  if ('reason' in offering || nowMs >= offering.fromMs) return offering;
  return refuse(
    'bidding-not-open',
    { from: formatInstant(offering.fromMs), until: formatInstant(offering.untilMs) },
    'BR 34(1)',
  );
}

function bidKey({ member, orderId }: BidName): string {
  return `${member}\n${orderId}`;
}
