import { type CommandOf, type EventOf, formatPrice, inForce, refuse, toPrice, type Verdict } from '@tachiai/contracts';
import { orderKey } from '@tachiai/order-book';
import { checkRestrictedBuying, checkUnit, type Instrument } from '@tachiai/rulebook';
import { type Context, duplicate } from '@tachiai/runtime';
import type { Issue } from '../state';
import { bookTrade } from '../trades/tape';
import { flagOrder } from '../trades/trades';
import { traderOf } from './order';
import { checkPrice, checkShortSaleOn, marketClosed } from './order-checks';
import { checkSize } from './safeguards';

/** BR 9(2), 14(10): a member's own cross settles the same day. It does not move the last price (house). */
export function placeCross(issue: Issue, command: CommandOf<'cross.place'>, context: Context): Verdict {
  const { day } = issue;
  if (!day) return marketClosed(issue, context);
  const { symbol, member, orderId, quantity, buyCapacity, sellCapacity, exemption } = command;
  const { shortSale, buyMargin, sellMargin, highFrequency, manual } = command;
  const price = toPrice(command.price);
  const accepted: EventOf<'cross.accepted'> = {
    type: 'cross.accepted',
    at: context.at,
    ...{ symbol, member, orderId, price: formatPrice(price), quantity, buyCapacity, sellCapacity, exemption },
    ...{ shortSale, buyMargin, sellMargin, highFrequency, manual },
  };
  const first = day.crosses.get(orderKey(command));
  if (first) return duplicate('order', orderId, first, accepted);
  if (day.orders.find(member, orderId)) return refuse('order-id-used', { orderId });
  if (day.phase === 'closed') return marketClosed(issue, context);
  if (day.phase === 'pre-open') return refuse('cross-before-open', {}, 'BR 2');
  if (day.halted) return refuse('halted', { symbol }, 'BR 27');
  if (day.search || day.terms.whenIssuedUntil !== undefined) {
    return refuse('no-same-day-trading', {}, 'BR 9(1)');
  }
  const instrument = context.reference.instruments.get(symbol) as Instrument;
  const refusal =
    day.unvalued ??
    checkUnit(day.terms.unit, quantity) ??
    checkPrice(day, price) ??
    checkShortSaleOn(day, price, { capacity: sellCapacity, shortSale }) ??
    checkSize(day, member, price, quantity, context) ??
    checkRestrictedBuying(instrument, day.date, { member, capacity: buyCapacity, exemption });
  if (refusal) return refusal;

  day.crosses.set(orderKey(command), accepted);
  context.emit(accepted);
  const buyer = traderOf({ member, orderId, capacity: buyCapacity, margin: buyMargin });
  const seller = traderOf({ member, orderId, capacity: sellCapacity, margin: sellMargin });
  bookTrade(day.tape, { price, quantity, buyer, seller, method: 'same-day', settlementDate: day.date }, context);
  if (quantity > day.flaggingSize && inForce('flagging-everywhere', context))
    flagOrder(day.tape, { member, orderId, filled: quantity }, context);
  return undefined;
}
