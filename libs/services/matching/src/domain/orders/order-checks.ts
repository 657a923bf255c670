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
  isBusinessDay,
  type Instrument,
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
  return refuse('halted', 'Order entry is closed during a system failure.', 'BR 27(4)');
}

/** BR 2, 3: why an issue takes no orders now. */
export function marketClosed({ symbol, day }: Issue, { reference, date, nowMs }: Context): Refusal {
  const instrument = reference.instruments.get(symbol) as Instrument;
  const closed = (message: string, rule: string): Refusal => refuse('market-closed', message, rule);
  if (day?.session) {
    return closed(`${symbol} takes orders again from ${clockOf(day.session.ordersFromMs)}.`, 'BR 2');
  }
  if (day) return closed(`${symbol} has closed for ${date}.`, 'BR 2');
  if (!isListedOn(instrument, date)) return closed(`${symbol} is no longer traded.`, 'BR 2');
  if (!ifKnown(() => isBusinessDay(reference.calendar, date))) return closed(`${date} is not a business day.`, 'BR 3');
  const sessions = sessionsAhead(reference, instrument, date, -Infinity);
  const next = sessions.find(({ closeMs }) => nowMs < closeMs);
  if (next) return closed(`${symbol} takes orders from ${clockOf(next.ordersFromMs)}.`, 'BR 2');
  if (sessions.length > 0) return closed(`${symbol} has closed for ${date}.`, 'BR 2');
  return closed(
    `${symbol} has no session on ${date}. The holidays are known through ${reference.calendar.knownThrough}.`,
    'BR 2',
  );
}

function clockOf(timeMs: number): string {
  return formatInstant(timeMs).slice(11, 16);
}

/** BR 14(7), 14(9): a limit price is on tick and within the limits. */
export function checkPrice(day: Day, price: Price): Verdict {
  if (price <= 0) return refuse('invalid', 'price: must be above 0.');
  return checkTick(day.grid.ticks, price) ?? checkLimits(day.limits, price);
}

/** BR 14(1): the flags fit the order. */
export function checkFlags(side: Side, price: Price, { shortSale, condition }: OrderFlags): Verdict {
  if (shortSale !== undefined && side === 'buy')
    return refuse('invalid', 'shortSale: is only for a sell order.', 'BR 14(1)');
  if (!Number.isFinite(price) && condition === 'funari') return refuse('invalid', 'price: a funari order needs one.');
  return undefined;
}

/** TSE: when each condition may be used. */
export function checkCondition(day: Day, price: Price, { condition }: OrderFlags): Verdict {
  if (day.search !== undefined && (!Number.isFinite(price) || condition === 'funari')) {
    return unavailable('Until its first price, this issue takes only limit orders that stay limit orders.');
  }
  if (condition === undefined) return undefined;
  if (condition === 'on-open') {
    return day.beforeOpening
      ? undefined
      : unavailable("The session's first price has been made, so on-open is too late.");
  }
  if (day.terms.kind === 'bond') return unavailable(`Bonds have one auction, and no ${condition} orders.`);
  if (condition === 'ioc' && !isContinuous(day))
    return unavailable('ioc is only for continuous trading with no quote showing.');
  return undefined;
}

function unavailable(message: string): Refusal {
  return refuse('condition-unavailable', message, 'BR 14(11)');
}

export function checkShortSaleOn(day: Day, price: Price, { shortSale, condition }: OrderFlags): Verdict {
  if (shortSale !== 'restricted') return undefined;
  const { basePrice, lastPrice, uptick, shortSaleThrough } = day;
  const triggered = shortSaleThrough !== undefined && day.date <= shortSaleThrough;
  const limit = Number.isFinite(price) && condition !== 'funari' ? price : undefined;
  return checkShortSale({ basePrice, triggerPrice: day.shortSaleTrigger, triggered, lastPrice, uptick }, limit);
}

/** Sums of quantities must stay exact, and the day's orders must fit in memory. */
export function checkRoom(day: Day, quantity: number): Verdict {
  if (day.committed + quantity > Number.MAX_SAFE_INTEGER) {
    return refuse('over-cap', `One issue's open and filled orders may total ${Number.MAX_SAFE_INTEGER} in a day.`);
  }
  if (day.arrivals - day.carried.arrivals >= MAX_ARRIVALS_A_DAY) {
    return refuse('over-cap', `One issue takes ${MAX_ARRIVALS_A_DAY} orders and amendments in a day.`);
  }
  return undefined;
}
