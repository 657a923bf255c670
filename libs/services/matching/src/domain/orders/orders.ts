import { type CommandOf, toPrice, type Verdict } from '@tachiai/contracts';
import { marketPrice, NO_COHORT, orderKey } from '@tachiai/order-book';
import { checkRestrictedBuying, checkUnit, type Instrument } from '@tachiai/rulebook';
import { type Context, duplicate } from '@tachiai/runtime';
import { review, reviewAfterWithdrawal } from '../auction/quotes';
import { isContinuous, tradeContinuously } from '../continuous/continuous';
import { CLOSING_COHORT, type Day, type Issue, OPENING_COHORT } from '../state';
import { flagsOf, type Order } from './order';
import {
  checkCondition,
  checkFlags,
  checkPrice,
  checkRoom,
  checkShortSaleOn,
  checkTakesOrders,
  marketClosed,
} from './order-checks';
import { amendedTerms, applyAmendment, cancelOpen, checkAmendment, notOpen, register } from './order-desk';
import { acceptedEvent } from './order-events';
import { checkSize } from './safeguards';

/** BR 14: checks an order, records it, and matches it. */
export function placeOrder(issue: Issue, command: CommandOf<'order.place'>, context: Context): Verdict {
  const { day } = issue;
  if (day === undefined) return marketClosed(issue, context);
  const { side, quantity } = command;
  const price = command.price === undefined ? marketPrice(side) : toPrice(command.price);
  const flags = flagsOf(command);
  const timeMs = (context.nowMs - day.startMs) | 0;
  const order = day.orders.blank().enter(command, flags, price, timeMs);

  const objection =
    checkCrossId(day, order, context) ??
    checkTakesOrders(issue, day, context) ??
    checkFlags(side, price, flags) ??
    checkUnit(day.terms.unit, quantity) ??
    (command.price === undefined ? undefined : checkPrice(day, price)) ??
    checkCondition(day, price, flags) ??
    checkShortSaleOn(day, price, flags) ??
    checkBuyer(day, order, context) ??
    checkSize(day, order.member, price, quantity, context) ??
    checkRoom(day, quantity);
  const refusal = register(day, order, objection, context);
  if (refusal === undefined && enter(day, order, context)) review(day, context);
  return refusal;
}

export function amendOrder(issue: Issue, command: CommandOf<'order.amend'>, context: Context): Verdict {
  const { day } = issue;
  if (day === undefined) return marketClosed(issue, context);
  const shut = checkTakesOrders(issue, day, context);
  if (shut !== undefined) return shut;
  const order = day.orders.find(command.member, command.orderId);
  if (order === undefined || order.open === 0) return notOpen(day, command, order);
  const terms = amendedTerms(order, command);
  const { price, open, isNewArrival } = terms;
  const refusal =
    checkAmendment(order, command) ??
    checkUnit(day.terms.unit, open + order.filled) ??
    (price === order.price ? undefined : checkPrice(day, price)) ??
    (isNewArrival
      ? (checkShortSaleOn(day, price, order.flags) ??
        checkBuyer(day, order, context) ??
        checkSize(day, order.member, price, open + order.filled, context) ??
        checkRoom(day, open - order.open))
      : undefined);
  if (refusal !== undefined) return refusal;

  applyAmendment(day, order, terms, command.requestId, context);
  if (isNewArrival ? enter(day, order, context) : !isContinuous(day)) reviewAfterWithdrawal(day, context);
  return undefined;
}

export function cancelOrder(issue: Issue, command: CommandOf<'order.cancel'>, context: Context): Verdict {
  const { day } = issue;
  if (day === undefined) return marketClosed(issue, context);
  const refusal = cancelOpen(day, command, day.phase === 'closed' ? marketClosed(issue, context) : undefined, context);
  if (refusal === undefined && !isContinuous(day)) reviewAfterWithdrawal(day, context);
  return refusal;
}

/** Gives an order its rank, and trades it if trading is continuous. True if it waits in the book for an auction. */
function enter(day: Day, order: Order, context: Context): boolean {
  order.arrival = ++day.arrivals;
  if (day.awaitsAuction) order.cohort = OPENING_COHORT;
  else order.cohort = day.phase === 'closing-call' ? CLOSING_COHORT : NO_COHORT;

  if (order.flags.condition === 'on-close') {
    day.held.add(order);
    return false;
  }
  if (isContinuous(day)) {
    tradeContinuously(day, order, context);
    return false;
  }
  day.book.of(order.side).add(order);
  return true;
}

function checkCrossId(day: Day, order: Order, context: Context): Verdict {
  if (day.crosses.size === 0) return undefined;
  const cross = day.crosses.get(orderKey(order));
  return cross && duplicate('order', order.orderId, cross, acceptedEvent(day.symbol, order, context.at));
}

function checkBuyer(day: Day, order: Order, context: Context): Verdict {
  if (order.flags.capacity !== 'principal' || order.side !== 'buy') return undefined;
  const instrument = context.reference.instruments.get(day.symbol) as Instrument;
  return checkRestrictedBuying(instrument, day.date, { member: order.member, ...order.flags });
}
