import { type Message, ownerOf, type Refusal, refuse, symbolOf, toPrice } from '@tachiai/contracts';
import { checkMember, noteDayOpened, unknownSymbol } from '@tachiai/rulebook';
import { type Context, eventFrom, type Machine } from '@tachiai/runtime';
import { exerciseMsOf, expire, instruct, intervene } from './exercise';
import { delistClass, listClass, reschedule } from './listing';
import { beginDay } from './morning';
import { recordTrade, voidTrade } from './positions';
import { classOf, type OptionClass, type OptionsState } from './state';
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
  stateVersion: 2,
  initial: () => ({ classes: new Map(), quotations: new Map(), dueMs: Infinity }),
  handle,
  published: ({ classes }, { series }) => [...series.values()].filter(({ underlying }) => classes.has(underlying)),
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
    if (message.type !== 'calendar.closed' && message.type !== 'calendar.opened' && message.type !== 'settings.changed')
      return;
    for (const options of state.classes.values()) {
      reschedule(options, context);
      keepTime(state, options, context);
    }
    return;
  }
  if (message.type === 'day.opened') noteDayOpened(context.reference, message);
  noteQuotation(state, message);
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

function noteQuotation({ quotations }: OptionsState, message: Message): void {
  if (
    message.type === 'day.opened' ||
    (message.type === 'limits.changed' && quotations.get(message.symbol)?.date === message.date)
  ) {
    quotations.set(message.symbol, { date: message.date, price: toPrice(message.basePrice), isOpen: true });
  } else if ((message.type === 'day.closed' || message.type === 'day.restated') && message.finalPrice !== undefined) {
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
      return context.emit(eventFrom('option-class.limited', message, context));
    case 'position.exempt':
      return (
        notOfUnderlying ??
        checkMember(context.reference, message.member) ??
        context.emit(eventFrom('position.exempted', message, context))
      );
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

/**
 * Refuses the give-ups and expires the series that are due. Expiry needs the final price and every trade, so it waits
 * for matching to close both the underlying's day and the series.
 */
function keepTime(state: OptionsState, options: OptionClass, context: Context): void {
  const quotation = state.quotations.get(options.listed.symbol);
  const expiring = [...options.series.values()].filter(
    (series) =>
      quotation?.isOpen === false &&
      series.closedOn === series.terms.lastTradingDate &&
      exerciseMsOf(series, context) <= context.nowMs,
  );
  const times: number[] = [];
  for (const giveUp of options.giveUps.values()) {
    if (giveUp.outcome) continue;
    const isOvertaken = giveUp.fills.some(({ holder }) => expiring.includes(holder.series));
    if (giveUp.deadlineMs <= context.nowMs || isOvertaken) concludeGiveUp(options, giveUp, false, context);
    else times.push(giveUp.deadlineMs);
  }
  for (const series of expiring) expire(options, series, quotation?.price ?? 0, context);
  for (const series of options.series.values()) times.push(exerciseMsOf(series, context));
  options.dueMs = times.reduce((first, timeMs) => (timeMs > context.nowMs ? Math.min(first, timeMs) : first), Infinity);
  state.dueMs = Math.min(state.dueMs, options.dueMs);
}
