import {
  type CommandOf,
  inForce,
  type Leg,
  type Price,
  type Refusal,
  refuse,
  toPrice,
  type Verdict,
} from '@tachiai/contracts';
import { marketPrice } from '@tachiai/order-book';
import {
  checkLimits,
  checkOptionTick,
  checkRestrictedBuying,
  checkRestrictedCalls,
  checkSafeguards,
  type Instrument,
  yenOn,
} from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { flagsOf, Order } from '../orders/order';
import { entryClosed } from '../orders/order-checks';
import { amendedTerms, applyAmendment, cancelOpen, checkAmendment, notOpen, register } from '../orders/order-desk';
import { isEntryClosed } from '../session/halts';
import type { Issue } from '../state';
import { tradeOption } from './continuous';
import { hasLapsed } from './lapse';
import { checkPosition, seriesLegsOf } from './limits';
import { isTrading, limitsOf, type Market, marketOf } from './market';
import { type OptionBook, sideInLeg } from './state';

/** Contracts become shares, and shares must stay an exact integer. */
const MAX_CONTRACTS = 1_000_000;

/** OP 15: checks an order for a series or a strategy, records it, and matches it. */
export function placeOptionOrder(
  issue: Issue,
  book: OptionBook,
  command: CommandOf<'order.place'>,
  context: Context,
): Verdict {
  const market = marketOf(issue, context);
  if (!market) return closed(book);
  const price = command.price === undefined ? marketPrice(command.side) : toPrice(command.price);
  const order = new Order().enter(command, flagsOf(command), price, context.nowMs - book.startMs);
  const objection =
    checkTakesOrders(market, book) ??
    checkCondition(market, book, order) ??
    (command.price === undefined ? undefined : checkPrice(market, book, price)) ??
    checkStockLegUnit(market, book, order.open) ??
    checkExposure(market, book, order, { price, open: order.open });
  const refusal = register(book, order, objection, context);
  if (!refusal) enter(market, book, order);
  return refusal;
}

export function amendOptionOrder(
  issue: Issue,
  book: OptionBook,
  command: CommandOf<'order.amend'>,
  context: Context,
): Verdict {
  const market = marketOf(issue, context);
  const shut = market ? checkTakesOrders(market, book) : closed(book);
  if (!market || shut) return shut;
  const order = book.orders.find(command.member, command.orderId);
  if (!order?.open) return notOpen(book, command, order);
  const terms = amendedTerms(order, command);
  const { price, isNewArrival } = terms;
  const refusal =
    checkAmendment(order, command) ??
    (price === order.price ? undefined : checkPrice(market, book, price)) ??
    checkStockLegUnit(market, book, terms.open) ??
    (isNewArrival ? checkExposure(market, book, order, terms) : undefined);
  if (refusal) return refusal;

  applyAmendment(book, order, terms, command.requestId, context);
  if (isNewArrival) enter(market, book, order);
  return undefined;
}

export function cancelOptionOrder(
  issue: Issue,
  book: OptionBook,
  command: CommandOf<'order.cancel'>,
  context: Context,
): Verdict {
  return cancelOpen(book, command, issue.options?.phase === 'closed' ? closed(book) : undefined, context);
}

function enter(market: Market, book: OptionBook, order: Order): void {
  order.arrival = ++market.options.arrivals;
  if (isTrading(market, book)) tradeOption(market, book, order);
  else if (Number.isFinite(order.price)) book.book.of(order.side).add(order);
  else book.held.add(order);
}

export function checkTakesOrders({ issue, options, context }: Market, book: OptionBook): Verdict {
  if (options.phase === 'closed') return closed(book);
  const lapsed = seriesLegsOf(options, book, 'buy').find(({ series }) => hasLapsed(issue, series.symbol, context));
  if (lapsed) return refuse('series-lapsed', { symbol: lapsed.series.symbol }, 'OP 7(4), 33');
  return isEntryClosed(issue, 'options') || isEntryClosed(book) ? entryClosed() : undefined;
}

function closed({ symbol }: OptionBook): Refusal {
  return refuse('options-closed', { symbol }, 'OP 9');
}

/** OP 3(4): a market order is for the session, and an on-open order for before it opens or reopens. */
function checkCondition(market: Market, book: OptionBook, { price, flags: { condition, shortSale } }: Order): Verdict {
  if (shortSale === 'restricted') return refuse('option-short-sale');
  if (condition === 'on-close' || condition === 'funari') return refuse('options-have-no-close', {}, 'OP 3(4)');
  if (isTrading(market, book)) return condition === 'on-open' ? refuse('book-has-opened', {}, 'OP 3(4)') : undefined;
  if (condition === 'ioc') return refuse('option-ioc-not-continuous', {}, 'OP 3(4)');
  return Number.isFinite(price) || condition === 'on-open'
    ? undefined
    : refuse('market-order-before-open', {}, 'OP 3(4)');
}

function checkPrice(market: Market, book: OptionBook, price: Price): Verdict {
  if (book.kind === 'series' && price <= 0) return refuse('price-not-positive');
  return checkOptionTick(market.ticks, price) ?? checkLimits(limitsOf(market, book), price, 'OP 15(7)');
}

/** OP 20(2): a strategy's leg in the underlying, which is a regular trade under the Business Regulations. */
function stockLegOf({ day, context }: Market, book: OptionBook): Leg | undefined {
  if (book.kind === 'series' || !inForce('stock-leg-is-regular', context)) return undefined;
  return book.defined.legs.find(({ symbol }) => symbol === day.symbol);
}

/** BR 15: every order's stock leg is in whole units, and so every fill's is. */
function checkStockLegUnit(market: Market, book: OptionBook, quantity: number): Verdict {
  const leg = stockLegOf(market, book);
  if (!leg) return undefined;
  const { unit } = market.day.terms;
  const contractSize = seriesLegsOf(market.options, book, 'buy')[0]?.series.series.contractSize ?? unit;
  const shares = quantity * leg.ratio * contractSize;
  return shares % unit === 0 ? undefined : refuse('stock-leg-odd', { shares, unit }, 'OP 20(2), BR 15');
}

/** The member's own limits, restricted buying (OP 49, BR 56, 57), and the position limit (OP 44, 78). */
function checkExposure(
  market: Market,
  book: OptionBook,
  order: Order,
  { price, open }: { price: Price; open: number },
): Verdict {
  const { day, options, context } = market;
  if (open + order.filled > MAX_CONTRACTS) return refuse('too-many-contracts', { most: MAX_CONTRACTS });
  const legs = seriesLegsOf(options, book, order.side);
  const buysCalls = legs.some(({ series, side }) => side === 'buy' && series.series.right === 'call');
  const underlying = context.reference.instruments.get(day.symbol) as Instrument;
  const shares = BigInt(open + order.filled) * BigInt(legs[0]?.series.series.contractSize ?? 1);
  // Before `amounts-in-yen`, a premium in any currency was taken to be in yen.
  const isConverted = inForce('amounts-in-yen', context);
  const valueOf = (): bigint => {
    const value = shares * BigInt(Math.abs(Number.isFinite(price) ? price : limitsOf(market, book).high));
    return isConverted ? yenOn(context.reference, day.terms, value, day.date) : value;
  };
  const stockLeg = stockLegOf(market, book);
  const buysStock = stockLeg !== undefined && sideInLeg(order.side, stockLeg) === 'buy';
  const buyer = (): Order['flags'] & { member: string } => ({ member: order.member, ...order.flags });
  return (
    (isConverted ? day.unvalued : undefined) ??
    checkSafeguards(context.reference.safeguards.get(order.member), open + order.filled, valueOf) ??
    (buysCalls ? checkRestrictedCalls(underlying, day.date, buyer()) : undefined) ??
    (buysStock ? checkRestrictedBuying(underlying, day.date, buyer()) : undefined) ??
    checkPosition(options, book, order, open, context)
  );
}
