import { inForce, type Message, type Refusal } from '@tachiai/contracts';
import { checkNames, noteDayOpened } from '@tachiai/rulebook';
import type { Context, Machine } from '@tachiai/runtime';
import { amendBid, cancelBid, endBidsOf, placeBid } from './bids';
import { noteClose, noteFormers } from './closes';
import { executeDue } from './execution';
import { accept, file } from './filing';
import { moveFees, noteVoided } from './sales';
import { moveOffering, reschedule } from './schedule';
import type { DistributionState } from './state';
import { lapseDue, scheduleLapse, withdraw } from './withdrawal';

export const distributionMachine: Machine<DistributionState> = {
  service: 'distribution',
  stateVersion: 3,
  initial: () => ({
    filings: new Map(),
    waiting: new Map(),
    offerings: new Map(),
    sales: new Map(),
    closes: new Map(),
    formers: new Map(),
    biddingDays: new Map(),
    halted: new Set(),
  }),
  handle,
  nextDueMs({ waiting, offerings }) {
    let dueMs = Infinity;
    for (const { lapsesMs } of waiting.values()) dueMs = Math.min(dueMs, lapsesMs);
    for (const { untilMs } of offerings.values()) dueMs = Math.min(dueMs, untilMs);
    return dueMs;
  },
  fire(state, context) {
    lapseDue(state, context);
    executeDue(state, context);
  },
  adopt({ waiting }, context) {
    for (const filing of waiting.values()) scheduleLapse(filing, context);
  },
  followCalendar: countDaysAgain,
};

function countDaysAgain({ offerings, sales }: DistributionState, context: Context): void {
  for (const offering of offerings.values()) moveOffering(offering, context);
  for (const sale of sales.values()) moveFees(sale, context);
}

function handle(state: DistributionState, message: Message, context: Context): Refusal | void {
  switch (message.type) {
    case 'day.opened':
      return noteDayOpened(context.reference, message);
    case 'distribution.file':
      return checkNames(context.reference, message) ?? file(state, message, context);
    case 'distribution.accept':
      return accept(state, message, context);
    case 'distribution.withdraw':
      return withdraw(state, message, context);
    case 'distribution.reschedule':
      return reschedule(state, message, context);
    case 'distribution.bid':
      return checkNames(context.reference, message) ?? placeBid(state, message, context);
    case 'distribution.amend-bid':
      return amendBid(state, message, context);
    case 'distribution.cancel-bid':
      return cancelBid(state, message, context);
    default:
      return observe(state, message, context);
  }
}

function observe(state: DistributionState, message: Message, context: Context): void {
  switch (message.type) {
    case 'day.closed':
    case 'day.restated':
      return noteClose(state, message, context);
    case 'final-price.formed':
      return noteFormers(state, message, context);
    case 'trade.cancelled':
      return noteVoided(state, message, context);
    case 'terms-change.scheduled':
      // BR 32(2), 9(3): a convertible's change of terms can put its settlement back.
      return inForce('dates-follow-calendar', context) ? countDaysAgain(state, context) : undefined;
    case 'member.suspended':
      return endBidsOf(state, message.member, context);
    case 'trading.halted':
      return void state.halted.add(message.symbol);
    case 'trading.resumed':
      return void state.halted.delete(message.symbol);
  }
}
