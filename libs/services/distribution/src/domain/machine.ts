import { type Message, toPrice, type Verdict } from '@tachiai/contracts';
import { checkNames } from '@tachiai/rulebook';
import type { Context, Machine } from '@tachiai/runtime';
import { amendBid, cancelBid, placeBid } from './bids';
import { executeDue } from './execution';
import { accept, file, reschedule, withdraw } from './filing';
import type { DistributionState } from './state';

export const distributionMachine: Machine<DistributionState> = {
  service: 'distribution',
  stateVersion: 2,
  initial: () => ({
    filings: new Map(),
    offerings: new Map(),
    closes: new Map(),
    formers: new Map(),
    halted: new Set(),
  }),
  handle,
  nextDueMs({ offerings }) {
    let dueMs = Infinity;
    for (const { untilMs } of offerings.values()) dueMs = Math.min(dueMs, untilMs);
    return dueMs;
  },
  fire: executeDue,
};

function handle(state: DistributionState, message: Message, context: Context): Verdict {
  switch (message.type) {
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
      return observe(state, message);
  }
}

function observe(state: DistributionState, message: Message): undefined {
  if ((message.type === 'day.closed' || message.type === 'day.restated') && message.finalPrice !== undefined) {
    state.closes.set(message.symbol, { date: message.date, finalPrice: toPrice(message.finalPrice) });
  }
  if (message.type === 'final-price.formed') state.formers.set(message.symbol, message);
  if (message.type === 'trading.halted') state.halted.add(message.symbol);
  if (message.type === 'trading.resumed') state.halted.delete(message.symbol);
}
