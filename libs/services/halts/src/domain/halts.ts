import {
  type CommandOf,
  type EventOf,
  formatInstant,
  inForce,
  MINUTE_MS,
  parseInstant,
  type Refusal,
  refuse,
  type Verdict,
} from '@tachiai/contracts';
import { ifKnown, isDebt, lotteryHalt, settingsOn } from '@tachiai/rulebook';
import { type Context, duplicate, eventFrom, instantOf, repeatOf } from '@tachiai/runtime';
import { type Halt, type HaltsState, keyOf } from './state';

interface Named {
  readonly symbol?: string;
  readonly haltId: string;
}

/** BR 27, ER 14. */
export function impose(state: HaltsState, command: CommandOf<'halt.impose'>, context: Context): Verdict {
  const { symbol, haltId, drawDate } = command;
  const misfit = checkLottery(command, context);
  if (misfit) return misfit;
  const draw = drawDate === undefined ? undefined : lotteryHalt(context.reference.calendar, drawDate);
  const from = instantOf(command.from) ?? (draw && formatInstant(draw.fromMs));
  const until = instantOf(command.until) ?? (draw && formatInstant(draw.untilMs));
  const imposed = { ...eventFrom('halt.imposed', command, context), from, until };
  const key = keyOf('halt', symbol, haltId);
  const first = state.answers.get(key);
  const countedFrom = command.from === undefined ? drawDate : undefined;
  if (first) {
    // A retry is the same command even if the calendar has since moved the start that it leads to.
    const mayHaveMoved = countedFrom !== undefined && inForce('dates-follow-calendar', context);
    const firstFrom = (first as EventOf<'halt.imposed'>).from;
    return duplicate('halt', haltId, first, mayHaveMoved ? { ...imposed, from: firstFrom } : imposed);
  }

  const startsMs = Math.max(from === undefined ? 0 : parseInstant(from), context.nowMs);
  const endsMs = until === undefined ? Infinity : parseInstant(until);
  if (endsMs <= startsMs) return refuse('halt-ends-before-start', { until: until as string }, 'ER 14');
  state.answers.set(key, imposed);
  state.current.set(key, {
    imposed,
    startsMs,
    drawDate: countedFrom,
    endsMs,
    announced: undefined,
    entryClosed: false,
  });
  context.emit(imposed);
  keepTime(state, context);
  return undefined;
}

/** ER 14(1): counts back again from each draw whose halt has yet to start. One that should have started starts now. */
export function followDraws(state: HaltsState, context: Context): void {
  for (const halt of state.current.values()) {
    const { drawDate, imposed } = halt;
    if (drawDate === undefined || halt.startsMs === undefined) continue;
    const fromMs = ifKnown(() => lotteryHalt(context.reference.calendar, drawDate).fromMs) ?? halt.startsMs;
    if (fromMs === halt.startsMs || fromMs >= halt.endsMs) continue;
    halt.startsMs = Math.max(fromMs, context.nowMs);
    const { symbol, haltId } = imposed;
    context.emit({ type: 'halt.rescheduled', at: context.at, symbol, haltId, from: formatInstant(halt.startsMs) });
  }
  keepTime(state, context);
}

/** BR 27(1): a lottery redemption is of one bond or convertible. */
function checkLottery({ symbol, reason, drawDate }: CommandOf<'halt.impose'>, { reference }: Context): Verdict {
  if (reason !== 'lottery-redemption') {
    return drawDate === undefined ? undefined : refuse('draw-date-without-lottery');
  }
  const kind = symbol === undefined ? undefined : reference.instruments.get(symbol)?.listing.kind;
  return kind && isDebt(kind) ? undefined : refuse('lottery-not-debt', {}, 'BR 27(1)');
}

/** ER 14(2), 14(4)b: trading resumes 15 minutes after the announcement. */
export function announce(state: HaltsState, command: CommandOf<'halt.announce'>, context: Context): Verdict {
  const halt = startedHalt(state, command);
  if ('message' in halt) return halt;
  if (halt.imposed.reason === 'lottery-redemption') {
    return refuse('lottery-not-announced', {}, 'ER 14(1)');
  }
  if (halt.announced) {
    return { ...refuse('announcement-confirmed', { at: halt.announced.at }, 'ER 14(2)'), firstAnswer: halt.announced };
  }
  countDown(halt, command.operator, context);
  return undefined;
}

/** ER 14(4)b: a halt for possible cancellation ends 15 minutes after the exchange says that it will not cancel. */
export function countDownAfterDecline(
  state: HaltsState,
  declined: EventOf<'cancellation.declined'>,
  context: Context,
): undefined {
  if (declined.othersPending) return;
  for (const halt of state.current.values()) {
    const { symbol, reason } = halt.imposed;
    const isWaiting = halt.startsMs === undefined && !halt.announced;
    if (symbol === declined.symbol && reason === 'possible-cancellation' && isWaiting)
      countDown(halt, undefined, context);
  }
}

function countDown(halt: Halt, operator: string | undefined, context: Context): void {
  const { symbol, haltId } = halt.imposed;
  halt.endsMs = context.nowMs + settingsOn(context.reference, context.date).resumptionMinutes * MINUTE_MS;
  halt.announced = {
    type: 'halt.announced',
    at: context.at,
    symbol,
    haltId,
    operator,
    until: formatInstant(halt.endsMs),
  };
  context.emit(halt.announced);
}

/** ER 14(2): the exchange may extend a halt. */
export function extend(state: HaltsState, command: CommandOf<'halt.extend'>, context: Context): Verdict {
  const halt = currentHalt(state, command);
  if ('message' in halt) return halt;
  const endsMs = command.until === undefined ? Infinity : parseInstant(command.until);
  const leastMs = halt.endsMs === Infinity ? (halt.startsMs ?? context.nowMs) + 1 : halt.endsMs;
  if (endsMs < leastMs) return refuse('extension-too-early', { least: formatInstant(leastMs) }, 'ER 14(2)');
  halt.endsMs = endsMs;
  halt.announced = undefined;
  context.emit({ ...eventFrom('halt.extended', command, context), until: instantOf(command.until) });
  return undefined;
}

export function lift(state: HaltsState, command: CommandOf<'halt.lift'>, context: Context): Verdict {
  const halt = currentHalt(state, command);
  if ('message' in halt) {
    const ended = state.answers.get(keyOf('end', command.symbol, command.haltId)) as EventOf<'halt.ended'> | undefined;
    return (
      (ended?.operator === command.operator ? repeatOf(ended, eventFrom('halt.ended', command, context)) : undefined) ??
      halt
    );
  }
  end(state, halt, command.operator, context);
  return undefined;
}

/** BR 27(4): in a system failure the exchange may also stop taking orders, and void those that rest. */
export function handleOutage(
  state: HaltsState,
  command: CommandOf<'halt.close-entry' | 'halt.reopen-entry' | 'halt.void-orders'>,
  context: Context,
): Verdict {
  const halt = startedHalt(state, command);
  if ('message' in halt) return halt;
  if (halt.imposed.reason !== 'system-failure') return refuse('not-a-system-failure', {}, 'BR 27(4)');
  if (command.type === 'halt.void-orders') {
    context.emit(eventFrom('halt.orders-voided', command, context));
    return undefined;
  }
  const closes = command.type === 'halt.close-entry';
  if (closes === halt.entryClosed) return refuse('entry-unchanged', { state: closes ? 'closed' : 'open' }, 'BR 27(4)');
  halt.entryClosed = closes;
  context.emit(eventFrom(closes ? 'halt.entry-closed' : 'halt.entry-reopened', command, context));
  return undefined;
}

/** Starts the halts that are due before it ends any, so that one which follows another leaves no gap. */
export function keepTime(state: HaltsState, context: Context): void {
  for (const halt of state.current.values()) {
    if (halt.startsMs === undefined || halt.startsMs > context.nowMs) continue;
    const { symbol, haltId, reason, only } = halt.imposed;
    halt.startsMs = undefined;
    context.emit({ type: 'halt.started', at: context.at, symbol, haltId, reason, only });
  }
  for (const halt of state.current.values()) if (halt.endsMs <= context.nowMs) end(state, halt, undefined, context);
}

function end(
  state: HaltsState,
  { imposed: { symbol, haltId } }: Halt,
  operator: string | undefined,
  context: Context,
): void {
  const ended = { type: 'halt.ended', at: context.at, symbol, haltId, operator } as const;
  state.current.delete(keyOf('halt', symbol, haltId));
  state.answers.set(keyOf('end', symbol, haltId), ended);
  context.emit(ended);
}

function currentHalt(state: HaltsState, { symbol, haltId }: Named): Halt | Refusal {
  const ended = state.answers.get(keyOf('end', symbol, haltId));
  if (ended) return refuse('halt-ended', { haltId, at: ended.at }, 'ER 14');
  const halt = state.current.get(keyOf('halt', symbol, haltId));
  if (halt) return halt;
  if (symbol === undefined) return refuse('no-such-market-halt', { haltId }, 'BR 27');
  return refuse('no-such-halt', { haltId, symbol }, 'BR 27');
}

function startedHalt(state: HaltsState, named: Named): Halt | Refusal {
  const halt = currentHalt(state, named);
  if ('message' in halt || halt.startsMs === undefined) return halt;
  return refuse('halt-not-started', { haltId: named.haltId, from: formatInstant(halt.startsMs) }, 'ER 14');
}
