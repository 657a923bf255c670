import {
  formatInstant,
  formatPrice,
  inForce,
  type IsoDate,
  type Message,
  parseInstant,
  symbolOf,
  timeOn,
  toPrice,
  type Window,
} from '@tachiai/contracts';
import { basePriceOn, executionDateAfter, settingsOn } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { expireOffers } from './buyback-execution';
import { instrumentOf } from './checks';
import type { Buyback, OffAuctionState } from './state';

type Terms = Buyback['terms'];

/** OA 6-3, 6-4: a buyback's price and hours if it trades on this day. */
export function termsFor(symbol: string, close: Buyback['close'], executionDate: IsoDate, context: Context): Terms {
  const { reference } = context;
  const { from, until } = settingsOn(reference, executionDate).buybackOffers;
  return {
    executionDate,
    expectedPrice: formatPrice(basePriceOn(reference, instrumentOf({ symbol }, context), executionDate, close)),
    offersFrom: formatInstant(timeOn(executionDate, from)),
    offersUntil: formatInstant(timeOn(executionDate, until)),
  };
}

/** BR 3(3), OA 6-2: counts each buyback's day again. Offers are for one day, so they expire if it moves to another. */
export function moveBuybacks(state: OffAuctionState, context: Context): void {
  const { reference, nowMs } = context;
  const hoursOn = (date: IsoDate): Window => settingsOn(reference, date).buybackOffers;
  for (const buyback of state.pending) {
    const { filed, close, terms } = buyback;
    const days = { acceptedOn: filed.at.slice(0, 10), announcedFor: terms.executionDate };
    const date = executionDateAfter(reference.calendar, days, hoursOn, nowMs);
    if (date !== terms.executionDate) {
      revise(buyback, termsFor(filed.symbol, close, date, context), context);
      expireOffers(state, buyback, context);
      state.dueMs = Math.min(state.dueMs, parseInstant(buyback.terms.offersUntil));
    }
    reprice(state, buyback, context);
  }
}

/** BR 13(3), OA 6-3: follows a restated close, a late corporate action, and anything else that changes a base price. */
export function repriceBuybacks(state: OffAuctionState, event: Message, context: Context): void {
  for (const buyback of state.pending) {
    if (buyback.filed.symbol !== symbolOf(event)) continue;
    const isClose = event.type === 'day.closed' || event.type === 'day.restated';
    if (isClose && event.finalPrice !== undefined && event.date >= buyback.close.date)
      buyback.close = { date: event.date, finalPrice: toPrice(event.finalPrice) };
    reprice(state, buyback, context);
  }
}

function reprice({ days }: OffAuctionState, buyback: Buyback, context: Context): void {
  if (!inForce('off-auction-follows-restatement', context)) return;
  const { filed, close, terms } = buyback;
  const day = days.get(filed.symbol);
  const expectedPrice =
    day?.date === terms.executionDate
      ? day.basePrice
      : termsFor(filed.symbol, close, terms.executionDate, context).expectedPrice;
  if (expectedPrice !== terms.expectedPrice) revise(buyback, { ...terms, expectedPrice }, context);
}

function revise(buyback: Buyback, terms: Terms, context: Context): void {
  const { symbol, buybackId } = buyback.filed;
  buyback.terms = terms;
  context.emit({ type: 'buyback.revised', at: context.at, symbol, buybackId, ...terms });
}
