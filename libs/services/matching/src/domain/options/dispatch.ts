import { type CommandOf, type Message, ownerOf, type Refusal, refuse, toPrice, type Verdict } from '@tachiai/contracts';
import { checkMember, unknownSymbol } from '@tachiai/rulebook';
import { type Context, eventFrom } from '@tachiai/runtime';
import { traderOf } from '../orders/order';
import { cancelMany } from '../orders/safeguards';
import { noteHalt } from '../session/halts';
import type { Issue } from '../state';
import { repeatNotices } from '../trades/off-book';
import { bookTrade } from '../trades/tape';
import { answerInquiry } from '../voiding/inquiry';
import { voidTrades } from '../voiding/voiding';
import { reviewOptionHalts } from './halts';
import { closeWhenDue, hasLapsed, predatesSeries } from './lapse';
import { accountKey, addToNet, applyExemption, countTrade } from './limits';
import { addSeries, removeSeries } from './listing';
import { marketOf } from './market';
import { amendOptionOrder, cancelOptionOrder, checkTakesOrders, placeOptionOrder } from './orders';
import { keepOptionSchedule } from './schedule';
import { bookOf, newClass, type OptionBook, type OptionClass, type SeriesBook } from './state';

/** Takes a message whose symbol is a series or a strategy of `issue`. */
export function dispatchToOption(issue: Issue, symbol: string, message: Message, context: Context): Refusal | void {
  const { options } = issue;
  if (options && message.type === 'series.listed') return addSeries(issue, options, message, context);
  const book = bookOf(options, symbol);
  if (!options || !book) return missing(symbol, message, context);
  if (message.type === 'trade.agreed' && (hasLapsed(issue, symbol, context) || predatesSeries(message, context)))
    return missing(symbol, message, context);

  switch (message.type) {
    case 'order.place':
      return checkMember(context.reference, message.member) ?? placeOptionOrder(issue, book, message, context);
    case 'order.amend':
      return checkMember(context.reference, message.member) ?? amendOptionOrder(issue, book, message, context);
    case 'order.cancel':
      return checkMember(context.reference, message.member) ?? cancelOptionOrder(issue, book, message, context);
    case 'quote.request':
      return checkMember(context.reference, message.member) ?? requestQuote(issue, book, message, context);
    case 'cross.place':
    case 'quote-requests.permit':
      return refuse('not-for-options', { type: message.type });
    case 'orders.cancel-requested':
      return cancelMany(issue, message, context);
    case 'halt.started':
    case 'halt.ended':
    case 'halt.entry-closed':
    case 'halt.entry-reopened':
    case 'halt.orders-voided':
      noteHalt(issue, book, message, context);
      return reviewOptionHalts(issue, options, context);
    case 'inquiry.opened':
      return answerInquiry(issue, book, message, context);
    case 'cancellation.ordered':
      return voidTrades(issue, book, message, context);
    case 'notices.resent':
      return repeatNotices(book.tape, message, context);
    default:
      return book.kind === 'series' ? applyToSeries(options, book, message, context) : undefined;
  }
}

/** Takes a message about a whole class, which has its underlying's symbol. */
export function dispatchToClass(issue: Issue, message: Message, context: Context): Refusal | void {
  if (message.type === 'option-class.listed') {
    issue.options ??= newClass(message.positionLimit, context.date);
    keepOptionSchedule(issue, issue.options, context);
  }
  const { options } = issue;
  if (!options) return refuse('no-options', { symbol: issue.symbol }, 'OP 4');
  if (message.type === 'option-class.listed' || message.type === 'option-class.limited')
    options.positionLimit = message.positionLimit;
  if (message.type === 'position.exempted') applyExemption(options, message);
  if (message.type === 'quote.request') return refuse('quote-request-for-issue', {}, 'OP 15-4');
  if (message.type !== 'quote-requests.permit') return undefined;
  const stranger = checkMember(context.reference, message.member);
  if (stranger) return stranger;
  if (message.allowed) options.silenced.delete(message.member);
  else options.silenced.add(message.member);
  return context.emit(eventFrom('quote-requests.permitted', message, context));
}

function applyToSeries(options: OptionClass, book: SeriesBook, message: Message, context: Context): void {
  if (message.type === 'series.rescheduled') closeWhenDue(options, book, context);
  if (message.type === 'series.delisted') removeSeries(options, book, context);
  if (message.type === 'position.transferred') addToNet(options, book, accountKey(message), message.change);
  if (message.type === 'trade.agreed') {
    const deal = {
      ...message,
      price: toPrice(message.price),
      buyer: traderOf(message.buyer),
      seller: traderOf(message.seller),
    };
    bookTrade(book.tape, deal, context);
    countTrade(options, book, deal, 1);
  }
}

/** The series may have expired while another service's message was on its way. That service still needs its answer. */
function missing(symbol: string, message: Message, context: Context): Refusal | void {
  const { at } = context;
  if (message.type === 'inquiry.opened') {
    const preview = { tradeCount: 0, quantity: 0, members: [], trades: [] };
    return context.emit({ type: 'inquiry.answered', at, symbol, inquiryId: message.inquiryId, tradeCount: 0, preview });
  }
  if (message.type === 'cancellation.ordered') {
    return context.emit({
      type: 'cancellation.completed',
      at,
      symbol,
      applicationId: message.applicationId,
      tradeCount: 0,
      quantity: 0,
    });
  }
  if (message.type === 'trade.agreed') return context.emit({ ...message, type: 'trade.refused', at });
  return ownerOf(message.type) && unknownSymbol(symbol);
}

/** OP 15-4: during a session, unless the exchange has stopped the member's requests. */
function requestQuote(issue: Issue, book: OptionBook, command: CommandOf<'quote.request'>, context: Context): Verdict {
  const market = marketOf(issue, context);
  if (market?.options.phase !== 'open') return refuse('quote-request-outside-session', {}, 'OP 15-4');
  if (book.halted) return refuse('halted', { symbol: book.symbol }, 'OP 19');
  if (market.options.silenced.has(command.member)) return refuse('quote-requests-stopped', {}, 'OP 15-4(3)');
  return checkTakesOrders(market, book) ?? void context.emit(eventFrom('quote.requested', command, context));
}
