import { inForce, type Refusal, refuse, toPrice, type Verdict, type Window } from '@tachiai/contracts';
import {
  checkBusinessDay,
  checkOffAuctionIssue,
  checkRate,
  checkRestrictedBuying,
  checkSafeguards,
  checkUnit,
  type Instrument,
  isListedOn,
  valueOf,
  yenOn,
} from '@tachiai/rulebook';
import { type Context, duplicate } from '@tachiai/runtime';
import { type Accepted, type Day, isHalted, keyOf, type OffAuctionState } from './state';

const MAX_ORDERS_A_DAY = 100_000;

export function instrumentOf({ symbol }: { symbol: string }, { reference }: Context): Instrument {
  return reference.instruments.get(symbol) as Instrument;
}

/** The issue's day, if it may trade off the auction today. */
export function todayOf({ days }: OffAuctionState, named: { symbol: string }, context: Context): Day | Refusal {
  const { symbol } = named;
  const { reference, date } = context;
  const day = days.get(symbol);
  if (day?.date === date) return checkStillOpen(context) ?? checkEligible(day) ?? day;
  if (!isListedOn(instrumentOf(named, context), date)) return refuse('no-longer-traded', { symbol }, 'BR 2');
  return checkBusinessDay(reference.calendar, date) ?? refuse('day-not-opened', { symbol, date }, 'BR 2');
}

/** BR 3(3): matching may have opened a day before it heard that the day is closed. */
export function checkStillOpen(context: Context): Verdict {
  if (!inForce('dates-follow-calendar', context)) return undefined;
  return checkBusinessDay(context.reference.calendar, context.date);
}

/** OA 2, 5(3)a, 5(3)b. */
export function checkEligible({ kind, awaitsFirstPrice, neverTraded }: Day): Verdict {
  return checkOffAuctionIssue(kind, awaitsFirstPrice || neverTraded);
}

/** ER 13-2(1). */
export function checkRates(day: Day, context: Context): Verdict {
  if (!inForce('off-auction-checked-again', context)) return undefined;
  return checkRate(context.reference, instrumentOf(day, context).listing.currency, day.date);
}

export function outsideHours(method: 'negotiated' | 'closing-price', windows: readonly Window[]): Refusal {
  return refuse(`outside-${method}-hours`, { hours: windows.map(({ from, until }) => `${from}-${until}`) }, 'OA 5(2)');
}

/** A retry is recognised first, so that it gets its first answer whatever has happened since. */
export function checkUnused({ days }: OffAuctionState, order: Accepted, { date }: Context): Verdict {
  const day = days.get(order.symbol);
  const first = day?.date === date ? day.orders.get(keyOf(order.member, order.orderId)) : undefined;
  return first && duplicate('order', order.orderId, first.accepted, order);
}

/** OA 2, 6-4(1)(2), 7: what every method asks of an order. */
export function checkOrder(state: OffAuctionState, day: Day, order: Accepted, context: Context): Verdict {
  if (isHalted(state, day.symbol)) return refuse('off-auction-halted', { symbol: day.symbol }, 'OA 7');
  if (day.orders.size >= MAX_ORDERS_A_DAY) return refuse('off-auction-orders-full', { most: MAX_ORDERS_A_DAY });
  return (
    checkRates(day, context) ??
    checkUnit(day.unit, order.quantity) ??
    checkOwnLimits(day, order, context) ??
    checkMayBuy(day, order, context)
  );
}

/** A member's own limits, with the order valued in yen at its price, or else at the reference. */
export function checkOwnLimits(day: Day, { member, price, quantity }: Accepted, context: Context): Verdict {
  const { reference } = context;
  return checkSafeguards(reference.safeguards.get(member), quantity, () => {
    const value = valueOf(day, toPrice(price ?? day.referencePrice), quantity);
    if (!inForce('amounts-in-yen', context)) return value;
    return yenOn(reference, instrumentOf(day, context).listing, value, day.date);
  });
}

/** BR 56, 57. */
export function checkMayBuy(day: Day, order: Accepted, context: Context): Verdict {
  return order.side === 'buy' ? checkRestrictedBuying(instrumentOf(order, context), day.date, order) : undefined;
}
