import { type Refusal, refuse, toPrice, type Verdict, type Window } from '@tachiai/contracts';
import {
  checkBusinessDay,
  checkOffAuctionIssue,
  checkRestrictedBuying,
  checkSafeguards,
  checkUnit,
  type Instrument,
  isListedOn,
  valueOf,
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
  if (day?.date === date) return checkOffAuctionIssue(day.kind, day.awaitsFirstPrice) ?? day;
  if (!isListedOn(instrumentOf(named, context), date)) return refuse('no-longer-traded', { symbol }, 'BR 2');
  return checkBusinessDay(reference.calendar, date) ?? refuse('day-not-opened', { symbol, date }, 'BR 2');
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
    checkUnit(day.unit, order.quantity) ??
    checkSafeguards(context.reference.safeguards.get(order.member), order.quantity, () =>
      valueOf(day, toPrice(order.price ?? day.referencePrice), order.quantity),
    ) ??
    (order.side === 'buy' ? checkRestrictedBuying(instrumentOf(order, context), day.date, order) : undefined)
  );
}
