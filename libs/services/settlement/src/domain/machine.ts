import { inForce, type IsoDate, type Message, type Refusal } from '@tachiai/contracts';
import { FIRST_KNOWN_DATE } from '@tachiai/rulebook';
import type { Context, Machine } from '@tachiai/runtime';
import { arrange, withArrangement } from './arrangements';
import { nextNettingDate, nextNettingMs } from './dates';
import { forgetSettled, publishSets } from './final-sets';
import { instruct, instructPayment } from './instructions';
import { adjustMargin } from './margin';
import { fixSettled, moveBatches } from './moves';
import { publishNets, reschedule } from './netting';
import { noteChange, revise, reviseUnlessRecent } from './new-versions';
import { takeReport } from './reports';
import type { SettlementState } from './state';

export const settlementMachine: Machine<SettlementState> = {
  service: 'settlement',
  stateVersion: 2,
  initial: () => ({
    ledgers: new Map(),
    batches: new Map(),
    sets: new Map(),
    arrangements: [],
    margin: new Map(),
    nettedOn: FIRST_KNOWN_DATE,
    dueMs: Infinity,
    outdated: new Set(),
    revisedMs: 0,
    reviseByMs: Infinity,
  }),
  handle,
  nextDueMs: (state) => Math.min(state.dueMs, state.reviseByMs),
  fire: (state, context) => (state.dueMs <= context.nowMs ? runNetting(state, context) : revise(state, context)),
  adopt: fixSettled,
  followCalendar,
};

function handle(state: SettlementState, message: Message, context: Context): Refusal | void {
  switch (message.type) {
    case 'trade.executed':
      instruct(state, message, context);
      return message.originalTradeDate === undefined ? reviseUnlessRecent(state, context) : revise(state, context);
    case 'premium.transferred':
      instruct(state, message, context);
      return message.cancelled ? revise(state, context) : reviseUnlessRecent(state, context);
    case 'trade.cancelled':
      // The new version waits for `cancellation.completed`, so that a whole cancellation makes one.
      return instruct(state, message, context);
    case 'cancellation.completed':
      return revise(state, context);
    case 'distribution.fee-charged':
    case 'distribution.fee-revoked':
    case 'exercise.cash-due':
      instructPayment(state, message, context);
      return revise(state, context);
    case 'settlement.confirm':
    case 'settlement.fail':
      return takeReport(state, message, context);
    case 'clearing.arrange':
      return arrange(state, message, context);
    case 'clearing.arranged':
      // The first partition decided it, and may have decided another since.
      if (context.partition === 0) return undefined;
      state.arrangements = withArrangement(state.arrangements, message);
      for (const date of state.sets.keys()) if (date >= message.from) noteChange(state, date, context);
      return revise(state, context);
    case 'corporate-action.scheduled':
    case 'terms-change.scheduled':
      // BR 9(3), OP 31(3): these decide settlement dates too, and may be heard of after the trades.
      if (!inForce('dates-follow-calendar', context)) break;
      moveBatches(state, state.batches.get(message.symbol) ?? [], context);
      revise(state, context);
      break;
    case 'calendar.closed':
    case 'calendar.opened':
      if (!inForce('dates-follow-calendar', context)) followClosedDate(state, message.date, context);
      break;
  }
  // Reference data starts the daily netting, before any trade can arrive, and may move it.
  state.dueMs = nextNettingMs(context);
}

/** If a final set or the next date to settle has changed, clearing cannot wait for the next netting. */
function followCalendar(state: SettlementState, context: Context): void {
  reschedule(state, context);
  moveBatches(state, [...state.batches.values()].flat(), context);
  if (state.sets.size === 0) return;
  publishNets(state, context, new Set(state.sets.keys()));
  publishSets(state, context);
}

/** Before `dates-follow-calendar`, only what was to settle on the closed day itself moved. */
function followClosedDate(state: SettlementState, date: IsoDate, context: Context): void {
  reschedule(state, context);
  const isNext = state.sets.has(date) || date === nextNettingDate(context);
  if (isNext && state.sets.size > 0) publishSets(state, context);
}

function runNetting(state: SettlementState, context: Context): void {
  publishNets(state, context);
  publishSets(state, context);
  adjustMargin(state, context);
  forgetSettled(state, context);
  state.nettedOn = context.date;
  state.dueMs = nextNettingMs(context);
}
