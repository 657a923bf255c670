import {
  addDays,
  type CommandOf,
  inForce,
  type Message,
  ownerOf,
  type Price,
  type Refusal,
  refuse,
  startOf,
  symbolOf,
  toPrice,
} from '@tachiai/contracts';
import { checkMember, noteDayOpened, unknownSymbol } from '@tachiai/rulebook';
import { type Context, eventFrom, type Machine } from '@tachiai/runtime';
import { exerciseMsOf, expire, instruct, intervene } from './exercise';
import { noteCase, noteFinalPrice, priceIfReady } from './exercise-price';
import { reschedule } from './expiry-dates';
import { delistClass, listClass, listingsOf } from './listing';
import { beginDay } from './morning';
import { recordTrade, voidTrade } from './positions';
import { reviewAccounts } from './reports';
import { accountKey, classOf, type OptionClass, type OptionsState, type SeriesState } from './state';
import {
  answerGiveUp,
  approveProxy,
  concludeGiveUp,
  declarePosition,
  reportProxyOrder,
  requestGiveUp,
} from './transfers';

export const optionsMachine: Machine<OptionsState> = {
  service: 'options',
  stateVersion: 3,
  initial: () => ({ classes: new Map(), quotations: new Map(), cases: new Map(), dueMs: Infinity }),
  handle,
  followCalendar,
  published: ({ classes }) => [...classes.values()].flatMap(listingsOf),
  nextDueMs: (state) => state.dueMs,
  fire(state, context) {
    state.dueMs = Infinity;
    for (const options of state.classes.values()) {
      if (options.dueMs <= context.nowMs) keepTime(state, options, context);
      state.dueMs = Math.min(state.dueMs, options.dueMs);
    }
  },
};

function handle(state: OptionsState, message: Message, context: Context): Refusal | void {
  const symbol = symbolOf(message);
  if (symbol === undefined) {
    if (message.type === 'calendar.closed' || message.type === 'calendar.opened' || message.type === 'settings.changed')
      followCalendar(state, context);
    return;
  }
  noteIssue(state, message, context);
  const refusal = message.type === 'option-class.list' ? listClass(state, message, context) : undefined;
  const options = classOf(state, symbol);
  if (refusal || !options) return refusal ?? (ownerOf(message.type) ? unknownSymbol(symbol) : undefined);
  const series = options.series.get(symbol);
  if (message.type === 'trade.executed') return series && recordTrade(options, series, message, context);
  if (message.type === 'series.closed' && series) {
    series.closedOn = message.lastTradingDate;
    return keepTime(state, options, context);
  }
  const verdict = dispatch(options, message, context);
  // The service's own series events come back to it as reference data, and change nothing here.
  if (!verdict && !message.type.startsWith('series.')) keepTime(state, options, context);
  return verdict;
}

/** Notes what is kept for every issue, since any may become an underlying. */
function noteIssue(state: OptionsState, message: Message, { reference }: Context): void {
  switch (message.type) {
    case 'cancellation.opened':
    case 'cancellation.declined':
    case 'cancellation.completed':
      return noteCase(state, message);
    case 'day.opened':
      noteDayOpened(reference, message);
  }
  noteQuotation(state, message);
}

function noteQuotation({ quotations, classes }: OptionsState, message: Message): void {
  if (
    message.type === 'day.opened' ||
    (message.type === 'limits.changed' && quotations.get(message.symbol)?.date === message.date)
  ) {
    quotations.set(message.symbol, { date: message.date, price: toPrice(message.basePrice), isOpen: true });
  } else if ((message.type === 'day.closed' || message.type === 'day.restated') && message.finalPrice !== undefined) {
    const options = classes.get(message.symbol);
    if (options) noteFinalPrice(options, message.date, toPrice(message.finalPrice));
    if (message.date < (quotations.get(message.symbol)?.date ?? '')) return;
    quotations.set(message.symbol, { date: message.date, price: toPrice(message.finalPrice), isOpen: false });
  }
}

function dispatch(options: OptionClass, message: Message, context: Context): Refusal | void {
  const isOfUnderlying = symbolOf(message) === options.listed.symbol;
  const notOfUnderlying = isOfUnderlying
    ? undefined
    : refuse('not-the-underlying', { underlying: options.listed.symbol });
  switch (message.type) {
    case 'day.opened':
      return isOfUnderlying ? beginDay(options, message, context) : undefined;
    case 'instrument.delisted':
      return reschedule(options, context);
    case 'trade.cancelled':
      return voidTrade(options, message, context);
    case 'option-class.delist':
      return notOfUnderlying ?? delistClass(options, message, context);
    case 'option-class.limit':
      if (notOfUnderlying) return notOfUnderlying;
      options.positionLimit = message.positionLimit;
      context.emit(eventFrom('option-class.limited', message, context));
      return reviewAccounts(options, context);
    case 'position.exempt':
      return notOfUnderlying ?? checkMember(context.reference, message.member) ?? exempt(options, message, context);
    case 'position.declare':
      return declarePosition(options, message, context);
    case 'give-up.request':
      return requestGiveUp(options, message, context);
    case 'give-up.answer':
      return answerGiveUp(options, message, context);
    case 'proxy.approve':
      return notOfUnderlying ?? approveProxy(options, message, context);
    case 'proxy.report':
      return reportProxyOrder(options, message, context);
    case 'exercise.instruct':
      return instruct(options, message, context);
    case 'exercise.postpone':
    case 'exercise.suspend-automatic':
      return intervene(options, message, context);
  }
}

/** OP 44(2), 78(2). */
function exempt(options: OptionClass, command: CommandOf<'position.exempt'>, context: Context): void {
  const exempted = eventFrom('position.exempted', command, context);
  options.exemptions.set(accountKey(command), exempted);
  context.emit(exempted);
  reviewAccounts(options, context);
}

function followCalendar(state: OptionsState, context: Context): void {
  for (const options of state.classes.values()) {
    reschedule(options, context);
    keepTime(state, options, context);
  }
}

/** Refuses the give-ups and expires the series that are due. */
function keepTime(state: OptionsState, options: OptionClass, context: Context): void {
  const expiring = new Map<SeriesState, Price>();
  for (const series of options.series.values()) {
    const price = priceIfReady(state, options, series, context);
    if (price !== undefined) expiring.set(series, price);
  }
  const times: number[] = [];
  for (const giveUp of options.giveUps.values()) {
    if (giveUp.outcome) continue;
    const isOvertaken = giveUp.fills.some(({ holder }) => expiring.has(holder.series));
    if (giveUp.deadlineMs <= context.nowMs || isOvertaken) concludeGiveUp(options, giveUp, false, context);
    else times.push(giveUp.deadlineMs);
  }
  for (const [series, price] of expiring) expire(options, series, price, context);
  for (const series of options.series.values()) times.push(exerciseMsOf(series, context));
  // An exercise that is overdue may be waiting for a business day on which its underlying will not open.
  if (inForce('exercise-day-price', context) && times.some((timeMs) => timeMs <= context.nowMs))
    times.push(startOf(addDays(context.date, 1)));
  options.dueMs = times.reduce((first, timeMs) => (timeMs > context.nowMs ? Math.min(first, timeMs) : first), Infinity);
  state.dueMs = Math.min(state.dueMs, options.dueMs);
}
