import { randomBytes } from 'node:crypto';
import { type Event, formatPrice, toPrice, type Unstamped } from '@tachiai/contracts';
import type { Depth } from '@tachiai/domain/matching';
import { Problem, submit } from '@tachiai/platform';
import { DEFAULT_SETTINGS, roundDown, ticksOf, valueThrough } from '@tachiai/rulebook';
import type { Gateway } from '@tachiai/runtime';
import { SMALL_ISSUE as symbol } from './market';

const ERRING_MEMBER = 'MATSU';
/** The first of them buys for a customer who then needs its trades restored. */
const BUYERS = ['AOI', 'HINOKI', 'KAEDE', 'SUMIRE'] as const;
/** Each bid is under ER 15's tenth of the listed shares, so that only the slip is flagged. */
const [BID_QUANTITY, SLIP_QUANTITY, RESTORED_QUANTITY] = [4_500, 610_000, 1_000];
/** Every order and application of one drill has the same id, which starts with this. */
const PREFIX = 'drill-';
const TICKS = ticksOf({ kind: 'stock', tickTable: 'standard' }, DEFAULT_SETTINGS);

/**
 * A member sells twelve times the listed shares into four large bids, and cancels the rest. The bids must rest until it
 * does, and trade without a special quote, so they start under the best offer and no higher than the last price.
 */
export async function startDrill(
  gateway: Gateway,
  { phase, halted, quote, referencePrice, offers }: Depth,
): Promise<{ symbol: string; member: string; orderId: string }> {
  const untimely = new Problem('halted', `The drill needs ${symbol} in continuous trading, and it is not now.`);
  if (phase !== 'open' || halted || quote) throw untimely;
  const [bestOffer] = offers.levels;
  const ceiling = Math.min(toPrice(referencePrice), bestOffer ? toPrice(bestOffer.price) : Infinity);
  const priceAt = (ticksUnder: number): string =>
    formatPrice(roundDown(TICKS, ceiling - ticksUnder * valueThrough(TICKS, ceiling)));

  const order = { symbol, orderId: PREFIX + randomBytes(2).toString('hex') };
  const place = { type: 'order.place', ...order, capacity: 'agency' } as const;
  const cancel = (member: string): Promise<Event> => gateway.submit({ type: 'order.cancel', ...order, member });
  let wasLeft: boolean;
  try {
    await Promise.all([
      ...BUYERS.map((member, index) =>
        submit(gateway, {
          ...place,
          member,
          customer: `customer-${index + 1}`,
          side: 'buy',
          quantity: BID_QUANTITY,
          price: priceAt(1 + index),
        }),
      ),
      submit(gateway, { ...place, member: ERRING_MEMBER, side: 'sell', quantity: SLIP_QUANTITY, price: priceAt(8) }),
    ]);
  } finally {
    const [, ...bids] = await Promise.all([ERRING_MEMBER, ...BUYERS].map(cancel));
    wasLeft = bids.every(({ type }) => type === 'order.cancelled');
  }
  if (wasLeft) throw untimely;
  return { ...order, member: ERRING_MEMBER };
}

/** The members' part in the rest of the drill: to apply for cancellation, and then for restoration. */
export function drillReplyTo(event: Event): Unstamped | undefined {
  if (event.type === 'erroneous-order.published' && event.orderId.startsWith(PREFIX)) {
    const { orderId } = event;
    return { type: 'cancellation.apply', symbol, applicationId: orderId, member: ERRING_MEMBER, orderId };
  }
  if (event.type === 'cancellation.completed' && event.applicationId.startsWith(PREFIX)) {
    const { applicationId } = event;
    const order = { symbol, member: BUYERS[0], orderId: applicationId };
    return { type: 'restoration.apply', applicationId, ...order, quantity: RESTORED_QUANTITY, ground: 'chain-trade' };
  }
  return undefined;
}
