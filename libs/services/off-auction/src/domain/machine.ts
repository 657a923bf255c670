import { type Message, parseInstant, type Refusal, symbolOf } from '@tachiai/contracts';
import { checkNames, noteDayOpened } from '@tachiai/rulebook';
import type { Context, Machine } from '@tachiai/runtime';
import { execute } from './buyback-execution';
import { moveBuybacks, repriceBuybacks } from './buyback-terms';
import { file, offer, withdraw } from './buybacks';
import { followHalt, followQuarantine } from './halts';
import { cancel, cancelAllOf, expire, openOrdersOf } from './orders';
import { followPrices, openDay } from './prices';
import type { OffAuctionState } from './state';
import { placeAtClosingPrice, placeNegotiated } from './trading';
import { restateBuyback, unwindRefused } from './unmade-trades';
import { reviewOrders } from './waiting-orders';

export const offAuctionMachine: Machine<OffAuctionState> = {
  service: 'off-auction',
  stateVersion: 2,
  initial: () => ({
    days: new Map(),
    buybacks: new Map(),
    pending: new Set(),
    lastUnnamed: new Map(),
    halts: new Map(),
    dueMs: Infinity,
  }),
  handle,
  nextDueMs: (state) => state.dueMs,
  fire,
  followCalendar: moveBuybacks,
};

function handle(state: OffAuctionState, message: Message, context: Context): Refusal | void {
  switch (message.type) {
    case 'trade.executed': {
      const day = state.days.get(message.symbol);
      if (!day) return undefined;
      day.referencePrice = message.price;
      day.neverTraded = false;
      return undefined;
    }
    case 'negotiated.place':
      return checkNames(context.reference, message) ?? placeNegotiated(state, message, context);
    case 'closing-price.place':
      return checkNames(context.reference, message) ?? placeAtClosingPrice(state, message, context);
    case 'off-auction.cancel':
      return checkNames(context.reference, message) ?? cancel(state, message, context);
    case 'buyback.file':
      return checkNames(context.reference, message) ?? file(state, message, context);
    case 'buyback.offer':
      return checkNames(context.reference, message) ?? offer(state, message, context);
    case 'buyback.cancel':
    case 'buyback.withdraw':
      return checkNames(context.reference, message) ?? withdraw(state, message, context);
    case 'member.suspended':
      return cancelAllOf(state, message.member, context);
    case 'halt.started':
    case 'halt.ended':
    case 'halt.orders-voided':
      return followHalt(state, message, context);
    case 'quarantine.started':
    case 'quarantine.ended':
      return followQuarantine(state, message);
    case 'trade.refused':
      return unwindRefused(state, message, context);
    case 'trade.cancelled':
      return restateBuyback(state, message, context);
    case 'day.opened':
      noteDayOpened(context.reference, message);
      openDay(state, message);
      return repriceBuybacks(state, message, context);
    default: {
      const day = state.days.get(symbolOf(message) ?? '');
      if (!day) return undefined;
      followPrices(day, message);
      repriceBuybacks(state, message, context);
      return reviewOrders(day, message, context);
    }
  }
}

/** Buybacks trade, and then (OA 5(2)) orders expire with their hours. */
function fire(state: OffAuctionState, context: Context): void {
  state.dueMs = Infinity;
  const isDue = (dueMs: number): boolean => {
    if (dueMs > context.nowMs) state.dueMs = Math.min(state.dueMs, dueMs);
    return dueMs <= context.nowMs;
  };
  for (const buyback of state.pending) {
    if (isDue(parseInstant(buyback.terms.offersUntil))) execute(state, buyback, context);
  }
  for (const day of state.days.values()) {
    for (const order of openOrdersOf(day)) if (isDue(order.expiresMs)) expire(day, order, context);
  }
}
