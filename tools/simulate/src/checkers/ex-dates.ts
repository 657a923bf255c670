import { type Event, type EventOf, type IsoDate, partitionOf, type Price, toPrice } from '@tachiai/contracts';
import { Calendar } from '../calendar';
import type { History } from '../history';
import { Listings, type Terms, tickAt } from '../tables';
import { sumOf } from './checker';
import { type SetPrice, setPricesOf } from './set-prices';

export type Action = EventOf<'corporate-action.scheduled'>;

/** A day that matching opened for an issue, and what should have shaped its base price. */
export interface IssueDay {
  readonly opened: EventOf<'day.opened'>;
  readonly terms: Terms;
  /** The corporate actions that should have gone ex. Each is in one day only. */
  readonly actions: readonly Action[];
  /** The base price that an operator set for it, or for a day since the last that did not open. */
  readonly fixed: SetPrice | undefined;
  /** On the first day after an upgrade: how many actions revision 0 had lost, or had made due again. */
  readonly misplaced: number;
}

/** Every listed issue's days. An action is due on the first day to open once matching knows its ex-date to have come. */
export function daysByIssue(history: History): Map<string, IssueDay[]> {
  const listings = new Listings();
  for (const { message } of history.journalsOf('reference-data').flat()) listings.apply(message);
  return new Map(listings.symbols.map((symbol) => [symbol, daysOf(history, symbol, listings)]));
}

function daysOf(history: History, symbol: string, listings: Listings): IssueDay[] {
  const partition = partitionOf(symbol, history.log.partitions);
  const types = ['calendar.closed', 'calendar.opened', 'corporate-action.scheduled', 'base-price.fixed'] as const;
  const heard = history.heardBy('matching', partition, ...types);
  const applied = new Set<Action>();
  const revisedAt = history.eventsOf('reference-data', 'rules.activated')[0]?.from ?? '';
  const usedPrices = new Set<string>();
  let last: EventOf<'day.opened'> | undefined;
  let lost = 0;
  return (history.journalsOf('matching')[partition] ?? []).flatMap(({ message: opened, cause = 0 }) => {
    if (opened.type !== 'day.opened' || opened.symbol !== symbol) return [];
    // A message is taken after the timers that fall due before it, so it comes too late for a day that opens by its time.
    const isKnown = ({ offset, event }: (typeof heard)[number]): boolean =>
      offset < cause || (offset === cause && event.type === 'calendar.opened' && event.date === opened.date);
    const known = heard.filter(isKnown).map(({ event }) => event);
    const calendar = new Calendar(known);
    const isOwn = (event: Event): event is Action =>
      event.type === 'corporate-action.scheduled' && event.symbol === symbol;
    const earlier = known.filter(({ at }) => at < revisedAt);
    const misplaced =
      last && !last.goingEx && opened.goingEx
        ? lost + inherit(applied, earlier.filter(isOwn), new Calendar(earlier), last.date)
        : 0;
    const actions = known
      .filter(isOwn)
      .filter((action) => !applied.has(action) && calendar.exDateOf(action.recordDate) <= opened.date);
    for (const action of actions) applied.add(action);
    lost += actions.filter(({ recordDate }) => calendar.exDateOf(recordDate) <= (last?.date ?? '')).length;
    const prices = setPricesOf(symbol, known)
      .filter(({ day, at, date }) => day > (last?.date ?? '') && day <= opened.date && !usedPrices.has(at + date))
      .sort((one, other) => one.day.localeCompare(other.day));
    for (const { at, date } of prices) usedPrices.add(at + date);
    last = opened;
    return { opened, terms: listings.termsOn(symbol, opened.date), actions, fixed: prices.at(-1), misplaced };
  });
}

/**
 * An upgrade does not undo what revision 0 did. An action counts as applied if its ex-date had come by the calendar of
 * that time, even if it was lost, and as due if not. Gives the number of actions for which that is wrong.
 */
function inherit(applied: Set<Action>, actions: readonly Action[], calendar: Calendar, lastDate: IsoDate): number {
  const misplaced = actions.filter(
    (action) => applied.has(action) !== calendar.exDateOf(action.recordDate) <= lastDate,
  );
  for (const action of misplaced) if (!applied.delete(action)) applied.add(action);
  return misplaced.length;
}

/**
 * BR 16(1): the base price that follows from a final price, or from a price that was set since. Actions that were
 * scheduled for different days apply in turn, but for those that a set price takes in.
 */
export function basePriceAfter(finalPrice: Price, { terms, actions, fixed }: IssueDay): Price {
  const due = actions.filter((action) => !fixed?.takesIn.includes(action));
  const exDates = [...new Set(due.map(({ exDate }) => exDate))];
  const adjust = (price: Price, date: IsoDate): Price =>
    exPrice(
      terms,
      price,
      due.filter(({ exDate }) => exDate === date),
    );
  return exDates.sort().reduce(adjust, fixed ? toPrice(fixed.basePrice) : finalPrice);
}

/** BR 16: (final − dividend + payment) × from / to, rounded half up to a tick. */
function exPrice(terms: Terms, finalPrice: Price, actions: readonly Action[]): Price {
  const { paid, from, to } = together(actions);
  const price = ((finalPrice + paid - sumOf(actions, ({ dividend = 0 }) => toPrice(dividend))) * from) / to;
  const tick = tickAt(terms, Math.floor(price) + 1);
  return Math.max(1, Math.round(price / tick)) * tick;
}

/** The payment and the ratio of several actions as one. */
export function together(actions: readonly Action[]): { paid: Price; from: number; to: number } {
  const productOf = (part: 'from' | 'to'): number => actions.reduce((all, { ratio }) => all * (ratio?.[part] ?? 1), 1);
  return { paid: sumOf(actions, ({ payment = 0 }) => toPrice(payment)), from: productOf('from'), to: productOf('to') };
}

export function dayOn(days: readonly IssueDay[] | undefined, date: IsoDate): IssueDay | undefined {
  return days?.find(({ opened }) => opened.date === date);
}
