import { type CommandOf, type Message, type Refusal, underlyingOf, type Verdict } from '@tachiai/contracts';
import { checkMember, unknownSymbol } from '@tachiai/rulebook';
import type { Context, Machine } from '@tachiai/runtime';
import { renewQuote } from './auction/quotes';
import { dispatchToClass, dispatchToOption } from './options/dispatch';
import { reviewOptionHalts } from './options/halts';
import { defineStrategy } from './options/listing';
import { keepOptionSchedule } from './options/schedule';
import { placeCross } from './orders/cross';
import { amendOrder, cancelOrder, placeOrder } from './orders/orders';
import { expireRestricted } from './orders/restrictions';
import { cancelMany } from './orders/safeguards';
import { followCalendar } from './session/calendar';
import { announceHalt, type HaltEvent, haltOn, noteHalt, trackHalt } from './session/halts';
import { issuesOn, refuseOffAuction, resumeIssue, stopIssue } from './session/quarantine';
import { closeMissedDay, endBondSessionIfTraded, keepSchedule } from './session/schedule';
import { dueMsOf, type Issue, type MatchingState, newIssue } from './state';
import { codec } from './store/snapshot';
import { bookAgreed, repeatNotices } from './trades/off-book';
import { publishDue } from './trades/publication';
import { answerInquiry } from './voiding/inquiry';
import { noteOffBookOrder } from './voiding/order-names';
import { voidTrades } from './voiding/voiding';

export const matchingMachine: Machine<MatchingState> = {
  service: 'matching',
  stateVersion: 5,
  initial: () => ({ issues: new Map(), marketHalts: new Map(), dueMs: Infinity }),
  handle,
  nextDueMs: (state) => state.dueMs,
  fire,
  followCalendar(state, context) {
    for (const issue of state.issues.values()) {
      context.isolate(issue.symbol, () => afterChange(state, issue, followCalendar(issue, context), context));
    }
  },
  codec,
  turnAway: refuseOffAuction,
  issues: {
    stop(state, underlying, context) {
      for (const issue of issuesOn(state, underlying)) stopIssue(issue, context);
    },
    resume(state, underlying, context) {
      for (const issue of issuesOn(state, underlying)) {
        closeMissedDay(issue, context);
        followCalendar(issue, context);
        keepTime(issue, context);
        afterChange(state, issue, resumeIssue(state, issue, context), context);
      }
    },
  },
};

/** Nearly every message is one of three. Each has a path of its own, which V8 compiles for that command's shape alone. */
function handle(state: MatchingState, message: Message, context: Context): Refusal | void {
  switch (message.type) {
    case 'order.place':
      return handlePlace(state, message, context);
    case 'order.cancel':
      return handleCancel(state, message, context);
    case 'order.amend':
      return handleAmend(state, message, context);
    default:
      return handleOther(state, message, context);
  }
}

function handlePlace(state: MatchingState, command: CommandOf<'order.place'>, context: Context): Refusal | void {
  const issue = state.issues.get(command.symbol);
  if (issue === undefined) return handleOther(state, command, context);
  const verdict = checkMember(context.reference, command.member) ?? placeOrder(issue, command, context);
  return afterChange(state, issue, verdict, context);
}

function handleCancel(state: MatchingState, command: CommandOf<'order.cancel'>, context: Context): Refusal | void {
  const issue = state.issues.get(command.symbol);
  if (issue === undefined) return handleOther(state, command, context);
  return afterChange(state, issue, orUnknownMember(cancelOrder(issue, command, context), command, context), context);
}

function handleAmend(state: MatchingState, command: CommandOf<'order.amend'>, context: Context): Refusal | void {
  const issue = state.issues.get(command.symbol);
  if (issue === undefined) return handleOther(state, command, context);
  return afterChange(state, issue, orUnknownMember(amendOrder(issue, command, context), command, context), context);
}

function handleOther(state: MatchingState, message: Message, context: Context): Refusal | void {
  const { symbol } = message as { symbol?: string };
  if (symbol === undefined) return handleMarketWide(state, message, context);
  const issue = state.issues.get(symbol);
  if (issue) return afterChange(state, issue, dispatch(issue, message, context), context);

  if (message.type === 'instrument.listed') {
    const listed = newIssue(message, state.marketHalts, context.date);
    state.issues.set(symbol, listed);
    announceHalt(listed, false, context);
    return afterChange(state, listed, keepTime(listed, context), context);
  }
  const underlying = state.issues.get(underlyingOf(symbol));
  if (message.type === 'strategy.define') return defineStrategy(underlying, message, context);
  return underlying
    ? afterChange(state, underlying, dispatchToOption(underlying, symbol, message, context), context)
    : unknownSymbol(symbol);
}

function handleMarketWide(state: MatchingState, message: Message, context: Context): void {
  if (message.type === 'member.admitted' || message.type === 'member.limited' || message.type === 'member.resumed')
    return;
  if ('haltId' in message) trackHalt(state.marketHalts, message as HaltEvent);
  for (const issue of state.issues.values()) {
    context.isolate(issue.symbol, () => afterChange(state, issue, dispatch(issue, message, context), context));
  }
}

/** Ends a bond's session if it has traded, and notes when the issue is next due. It returns the verdict that it is given. */
function afterChange(state: MatchingState, issue: Issue, verdict: Refusal | void, context: Context): Refusal | void {
  endBondSessionIfTraded(issue, context);
  const dueMs = dueMsOf(issue);
  if (dueMs < state.dueMs) state.dueMs = dueMs;
  return verdict;
}

function dispatch(issue: Issue, message: Message, context: Context): Refusal | void {
  switch (message.type) {
    case 'cross.place':
      return checkMember(context.reference, message.member) ?? placeCross(issue, message, context);
    case 'orders.cancel-requested':
    case 'member.suspended':
      return cancelMany(issue, message, context);
    case 'halt.started':
    case 'halt.ended':
    case 'halt.entry-closed':
    case 'halt.entry-reopened':
    case 'halt.orders-voided':
      return applyHalt(issue, message, context);
    case 'trade.agreed':
      return bookAgreed(issue, message, context);
    case 'off-auction.accepted':
    case 'order.cancelled':
    case 'order.expired':
    case 'distribution.bid-accepted':
    case 'distribution.bid-amended':
    case 'distribution.bid-cancelled':
      return noteOffBookOrder(issue, message);
    case 'buying.restricted':
      expireRestricted(issue, context);
      return keepTime(issue, context);
    case 'inquiry.opened':
      return answerInquiry(issue, issue, message, context);
    case 'cancellation.ordered':
      return voidTrades(issue, issue, message, context);
    case 'notices.resent':
      for (const { tape } of [issue, ...(issue.options?.series.values() ?? [])]) repeatNotices(tape, message, context);
      return;
    case 'strategy.define':
      return defineStrategy(issue, message, context);
    case 'option-class.listed':
    case 'option-class.limited':
    case 'position.exempted':
    case 'quote.request':
    case 'quote-requests.permit':
      return dispatchToClass(issue, message, context);
    default:
      // Any other message is reference data, which may have changed the timetable.
      return keepTime(issue, context);
  }
}

function applyHalt(issue: Issue, event: HaltEvent, context: Context): void {
  const wasHalted = haltOn(issue) !== undefined;
  noteHalt(issue, issue, event, context);
  announceHalt(issue, wasHalted, context);
  if (issue.options) reviewOptionHalts(issue, issue.options, context);
}

/** Only a member has orders, so the sender is looked up only to explain a refusal. */
function orUnknownMember(verdict: Verdict, command: { member: string }, context: Context): Verdict {
  return verdict === undefined ? undefined : (checkMember(context.reference, command.member) ?? verdict);
}

function keepTime(issue: Issue, context: Context): void {
  keepSchedule(issue, context);
  if (issue.options) keepOptionSchedule(issue, issue.options, context);
}

function fire(state: MatchingState, context: Context): void {
  state.dueMs = Infinity;
  for (const issue of state.issues.values()) context.isolate(issue.symbol, () => fireFor(state, issue, context));
}

function fireFor(state: MatchingState, issue: Issue, context: Context): void {
  if (Math.min(issue.scheduleMs, issue.options?.scheduleMs ?? Infinity) <= context.nowMs) keepTime(issue, context);
  if (issue.unpublished.length > 0) publishDue(issue, context);
  if (issue.day?.quote && dueMsOf(issue) <= context.nowMs) renewQuote(issue.day, issue.day.quote, context);
  state.dueMs = Math.min(state.dueMs, dueMsOf(issue));
}
