import {
  formatInstant,
  type OrderFlags,
  type Price,
  type Refusal,
  refuse,
  type Side,
  type Verdict,
} from '@tachiai/contracts';
import {
  checkLimits,
  checkShortSale,
  checkTick,
  ifKnown,
  type Instrument,
  isBusinessDay,
  isListedOn,
} from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { isContinuous } from '../continuous/continuous';
import { sessionsAhead } from '../session/schedule';
import type { Day, Issue } from '../state';

const MAX_ARRIVALS_A_DAY = 10_000_000;

/** Cancels are taken while order entry is closed for a system failure; nothing else is. */
export function checkTakesOrders(issue: Issue, day: Day, context: Context): Verdict {
  if (day.phase === 'closed') return marketClosed(issue, context);
  return day.entryClosed ? entryClosed() : day.unvalued;
}

export function entryClosed(): Refusal {
  return refuse('entry-closed', {}, 'BR 27(4)');
}

/** BR 2, 3: why an issue takes no orders now. */
export function marketClosed({ symbol, day }: Issue, { reference, date, nowMs }: Context): Refusal {
  const instrument = reference.instruments.get(symbol) as Instrument;
  if (day?.session) {
    return refuse('between-sessions', { symbol, from: clockOf(day.session.ordersFromMs) }, 'BR 2');
  }
  if (day) return refuse('closed-for-the-day', { symbol, date }, 'BR 2');
  if (!isListedOn(instrument, date)) return refuse('no-longer-traded', { symbol }, 'BR 2');
  if (!ifKnown(() => isBusinessDay(reference.calendar, date))) return refuse('closed-day', { date }, 'BR 3');
  const sessions = sessionsAhead(reference, instrument, date, -Infinity);
  const next = sessions.find(({ closeMs }) => nowMs < closeMs);
  if (next) return refuse('before-hours', { symbol, from: clockOf(next.ordersFromMs) }, 'BR 2');
  if (sessions.length > 0) return refuse('closed-for-the-day', { symbol, date }, 'BR 2');
  return refuse('no-session', { symbol, date, through: reference.calendar.knownThrough }, 'BR 2');
}

function clockOf(timeMs: number): string {
  return formatInstant(timeMs).slice(11, 16);
}

/** BR 14(7), 14(9): a limit price is on tick and within the limits. */
export function checkPrice(day: Day, price: Price): Verdict {
  if (price <= 0) return refuse('price-not-positive');
  return checkTick(day.grid.ticks, price) ?? checkLimits(day.limits, price);
}

/** BR 14(1): the flags fit the order. */
export function checkFlags(side: Side, price: Price, { shortSale, condition }: OrderFlags): Verdict {
  if (shortSale !== undefined && side === 'buy') return refuse('short-sale-buy', {}, 'BR 14(1)');
  if (!Number.isFinite(price) && condition === 'funari') return refuse('funari-without-price');
  return undefined;
}

/** TSE: when each condition may be used. */
export function checkCondition(day: Day, price: Price, { condition }: OrderFlags): Verdict {
  if (day.search !== undefined && (!Number.isFinite(price) || condition === 'funari')) {
    return refuse('limit-orders-only', {}, 'BR 14(11)');
  }
  if (condition === undefined) return undefined;
  if (condition === 'on-open') {
    return day.beforeOpening ? undefined : refuse('on-open-too-late', {}, 'BR 14(11)');
  }
  if (day.terms.kind === 'bond') return refuse('bond-condition', { condition }, 'BR 14(11)');
  if (condition === 'ioc' && !isContinuous(day)) return refuse('ioc-not-continuous', {}, 'BR 14(11)');
  return undefined;
}

export function checkShortSaleOn(day: Day, price: Price, { shortSale, condition }: OrderFlags): Verdict {
  if (shortSale !== 'restricted') return undefined;
  const { basePrice, lastPrice, uptick } = day;
  const triggered = day.shortSale !== undefined && day.date <= day.shortSale.through;
  const limit = Number.isFinite(price) && condition !== 'funari' ? price : undefined;
  return checkShortSale({ basePrice, triggerPrice: day.shortSaleTrigger, triggered, lastPrice, uptick }, limit);
}

/** Sums of quantities must stay exact, and the day's orders must fit in memory. */
export function checkRoom(day: Day, quantity: number): Verdict {
  if (day.committed + quantity > Number.MAX_SAFE_INTEGER) {
    return refuse('day-quantity-full', { most: Number.MAX_SAFE_INTEGER });
  }
  if (day.arrivals - day.carried.arrivals >= MAX_ARRIVALS_A_DAY) {
    return refuse('day-orders-full', { most: MAX_ARRIVALS_A_DAY });
  }
  return undefined;
}
