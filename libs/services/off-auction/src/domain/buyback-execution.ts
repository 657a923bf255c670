import { type EventOf, inForce } from '@tachiai/contracts';
import { allot, checkNotSuspended, settlementDateOf, termsOn } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { checkRates, instrumentOf, todayOf } from './checks';
import { expire, partyOf, reduce } from './orders';
import { type Buyback, type Day, isHalted, keyOf, type OffAuctionState } from './state';

export function offerQueueOf({ filed }: Buyback): string {
  return keyOf('buyback', filed.buybackId);
}

/** OA 6-3, 6-5: at the end of the offers a buyback trades at the base price, if it still may. */
export function execute(state: OffAuctionState, buyback: Buyback, context: Context): void {
  const { reference, date, at } = context;
  const { symbol, buybackId, member } = buyback.filed;
  const day = todayOf(state, buyback.filed, context);
  if ('reason' in day) return callOff(state, buyback, { ground: 'market-closed' }, context);
  const ground = isHalted(state, symbol) ? 'halted' : groundOfTerms(day, buyback, context);
  if (ground) return callOff(state, buyback, { ground }, context);

  const offers = [...(day.queues.get(offerQueueOf(buyback)) ?? [])];
  // A change of unit that is entered after the filing can leave a part of a unit, which is not bought.
  const wanted = buyback.filed.quantity - (buyback.filed.quantity % day.unit);
  const requests = offers.map(({ accepted }) => accepted);
  const allotted = allot(requests, wanted, day.unit);
  const terms = {
    method: 'buyback',
    price: day.basePrice,
    buyer: { member, capacity: 'agency', orderId: inForce('filings-are-orders', context) ? buybackId : undefined },
    settlementDate: settlementDateOf(reference.calendar, instrumentOf(day, context), date),
    agreementId: inForce('buyback-follows-trades', context) ? buybackId : undefined,
  } as const;
  for (const [index, offer] of offers.entries()) {
    const quantity = allotted[index] as number;
    if (quantity === 0) continue;
    reduce(day, offer, quantity);
    buyback.sold.set(keyOf(offer.accepted.member, offer.accepted.orderId), quantity);
    context.emit({ type: 'trade.agreed', at, symbol, ...terms, quantity, seller: partyOf(offer.accepted) });
  }
  const quantity = allotted.reduce((sum, each) => sum + each, 0);
  finish(state, buyback, { type: 'buyback.completed', at, symbol, buybackId, price: terms.price, quantity }, context);
}

/** OA 6-2, ER 13-2: what was checked at the filing may have changed overnight. */
function groundOfTerms(
  day: Day,
  { filed }: Buyback,
  context: Context,
): EventOf<'buyback.withdrawn'>['ground'] | undefined {
  if (!inForce('off-auction-checked-again', context)) return undefined;
  if (checkNotSuspended(context.reference, filed.member)) return 'suspended';
  if (checkRates(day, context)) return 'rates-missing';
  const { listedQuantity } = termsOn(instrumentOf(day, context), day.date);
  return filed.quantity < day.unit || filed.quantity > listedQuantity ? 'quantity-unfit' : undefined;
}

export function callOff(
  state: OffAuctionState,
  buyback: Buyback,
  why: Pick<EventOf<'buyback.withdrawn'>, 'ground' | 'operator' | 'notice'>,
  context: Context,
): void {
  const { symbol, buybackId } = buyback.filed;
  finish(state, buyback, { type: 'buyback.withdrawn', at: context.at, symbol, buybackId, ...why }, context);
}

/** Announces how a buyback ended. What is left of its offers expires. */
export function finish(
  state: OffAuctionState,
  buyback: Buyback,
  outcome: NonNullable<Buyback['outcome']>,
  context: Context,
): void {
  buyback.outcome = outcome;
  state.pending.delete(buyback);
  context.emit(outcome);
  expireOffers(state, buyback, context);
}

export function expireOffers({ days }: OffAuctionState, buyback: Buyback, context: Context): void {
  const day = days.get(buyback.filed.symbol);
  if (day) for (const offer of day.queues.get(offerQueueOf(buyback)) ?? []) expire(day, offer, context);
}
