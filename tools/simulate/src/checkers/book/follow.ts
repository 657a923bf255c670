import { type Envelope, type Event, type EventOf, toPrice } from '@tachiai/contracts';
import { type Day, FIRST, keyOf, LAST, marketPrice, type Match, type Order } from './model';

/** Brings the day up to date with any event but the trades of a match. */
export function follow(day: Day, { message: event, replyTo }: Envelope): void {
  switch (event.type) {
    case 'order.accepted':
      return accept(day, event);
    case 'order.amended':
      return amend(day, event, { byMember: replyTo !== undefined });
    case 'order.cancelled':
    case 'order.expired':
      return void day.orders.delete(keyOf(event));
    case 'trade.cancelled':
      return void day.standing.delete(event.tradeId);
    case 'trading.halted':
      day.halted = true;
      return awaitAuction(day);
    case 'trading.resumed':
      day.halted = false;
      return;
    case 'phase.changed':
      if (event.phase === 'closed' || (event.phase === 'pre-open' && day.phase === 'open')) awaitAuction(day);
      [day.phase, day.session, day.isClosing] = [event.phase, event.session, false];
      return;
    default:
      return followPrices(day, event);
  }
}

export function followMatch(day: Day, { method, price, trades }: Match): void {
  for (const trade of trades) {
    day.standing.set(trade.tradeId, trade);
    for (const party of [trade.buyer, trade.seller]) {
      const order = day.find(party) as Order;
      order.open -= trade.quantity;
      order.filled += trade.quantity;
      if (order.open === 0) day.orders.delete(keyOf(order));
    }
  }
  day.reference = price;
  if (method === 'auction') day.awaitsAuction = day.awaitsFirstPrice = false;
}

/** BR 10(3)(3), TSE: on-close orders take part, and funari orders become market orders. */
export function beginClose(day: Day): void {
  day.isClosing = true;
  for (const order of day.orders.values()) {
    if (order.condition !== 'funari' && order.condition !== 'on-close') continue;
    if (order.condition === 'funari') [order.price, order.turns] = [marketPrice(order.side), undefined];
    if (day.isClosingAfternoon && day.edition === 2024 && !day.awaitsAuction) order.rank = LAST;
  }
}

function followPrices(day: Day, event: Event): void {
  if ('date' in event && event.date !== day.opened.date) return;
  if (event.type === 'quote.displayed') [day.quote, day.reference] = [event, toPrice(event.price)];
  if (event.type === 'quote.cleared') [day.quote, day.reference] = [undefined, toPrice(event.referencePrice)];
  if (event.type === 'day.restated') day.reference = toPrice(event.referencePrice);
  if (event.type === 'limits.changed') {
    day.basePrice = day.reference = toPrice(event.basePrice);
    day.limits = { low: toPrice(event.lowerLimit), high: toPrice(event.upperLimit) };
    day.awaitsFirstPrice = event.awaitsFirstPrice === true;
    if (day.awaitsFirstPrice) awaitAuction(day);
  }
}

function accept(day: Day, { member, orderId, side, condition, price, quantity }: EventOf<'order.accepted'>): void {
  const limit = price === undefined ? marketPrice(side) : toPrice(price);
  const place = { arrival: 0, rank: 0, turns: undefined };
  const order = { member, orderId, side, condition, price: limit, open: quantity, filled: 0, ...place };
  day.orders.set(keyOf(order), order);
  arrive(day, order);
}

/** TSE: a new price or a larger quantity is a new arrival, unless it is the exchange that moves the order. */
function amend(day: Day, event: EventOf<'order.amended'>, { byMember }: { byMember: boolean }): void {
  const order = day.find(event) as Order;
  const price = event.price === undefined ? order.price : toPrice(event.price);
  if (price !== order.price) order.turns = undefined;
  if (byMember && (price !== order.price || event.openQuantity > order.open)) arrive(day, order);
  [order.price, order.open] = [price, event.openQuantity];
}

function arrive(day: Day, order: Order): void {
  order.arrival = ++day.arrivals;
  order.turns = undefined;
  if (day.awaitsAuction) order.rank = FIRST;
  else order.rank = day.phase === 'closing-call' ? LAST : order.arrival;
  day.arriving = { order, reference: day.reference };
}

/** BR 10(3)(1), 10(3)(2): all the orders before a session's first price, or the first after a halt, are simultaneous. */
function awaitAuction(day: Day): void {
  day.awaitsAuction = true;
  for (const order of day.orders.values()) [order.rank, order.turns] = [FIRST, undefined];
}
