import { type Event, type EventOf, isBookMethod, type Price, symbolOf, toPrice } from '@tachiai/contracts';
import type { Tally } from '../../tally';
import { insist, type RevisedChecker, sumOf } from '../checker';
import { basePriceAfter, dayOn, daysByIssue, type IssueDay } from '../ex-dates';
import { stepsOf } from '../options/steps';

type Trade = EventOf<'trade.executed'>;

/** One issue's day, with its prices as they were last published. */
interface Day {
  readonly plan: IssueDay;
  readonly before: Day | undefined;
  /** The book's trades, void or not, and the prices of its quotes, in order. */
  readonly marks: (Trade | Price)[];
  basePrice: Price;
  finalPrice?: Price;
  awaitsFirstPrice: boolean;
  /** It had no first price before its standing trades. */
  soughtFirstPrice: boolean;
}

/** BR 13(3), 16: after a cancellation, each final, base and first price is one that the standing trades give. */
export const checkPrices: RevisedChecker = (history, met, isJudged) => {
  const plans = daysByIssue(history);
  const offered = new Map(history.eventsOf('reference-data', 'instrument.listed').map((each) => [each.symbol, each]));
  const issues = new Map([...plans.keys()].map((symbol) => [symbol, [] as Day[]]));
  /** The case that voided each trade. */
  const voidIds = new Map<string, string>();
  for (const step of stepsOf(history, 'matching')) {
    const voided = step.filter((event) => event.type === 'trade.cancelled');
    const completed = step.findIndex(({ type }) => type === 'cancellation.completed');
    for (const { tradeId, applicationId } of voided) voidIds.set(tradeId, applicationId);
    for (const [index, event] of step.entries()) {
      const symbol = symbolOf(event) as string;
      const days = issues.get(symbol);
      if (!days) continue;
      // The reference that a cancellation gives as it clears a quote is to be judged, and is no evidence.
      if (event.type !== 'quote.cleared' || index > completed) follow(days, event, plans.get(symbol));
      if (event.type !== 'cancellation.completed' || !isJudged(event)) continue;
      const [first] = voided.filter((trade) => trade.symbol === symbol && isBookMethod(trade.method));
      for (const day of days.filter(({ plan }) => first && plan.opened.date >= first.tradeDate)) {
        const standing = day.marks.filter((mark) => typeof mark !== 'number' && !voidIds.has(mark.tradeId)) as Trade[];
        // A day that opened at revision 0 without an action that was due takes it in when it is restated.
        const isAmiss = !day.plan.opened.goingEx && plans.get(symbol)?.some(({ misplaced }) => misplaced > 0);
        if (!isAmiss) checkFooting(day, standing, toPrice(offered.get(symbol)?.basePrice ?? 0), met);
        checkRestated(day, standing, step, voidIds);
      }
    }
  }
};

function follow(days: Day[], event: Event, plans: readonly IssueDay[] | undefined): void {
  if (event.type === 'day.opened') {
    const [plan, awaitsFirstPrice] = [dayOn(plans, event.date) as IssueDay, event.awaitsFirstPrice === true];
    const footing = { basePrice: toPrice(event.basePrice), awaitsFirstPrice, soughtFirstPrice: awaitsFirstPrice };
    days.push({ plan, before: days.at(-1), marks: [], ...footing });
  }
  const day = 'date' in event ? days.find(({ plan }) => plan.opened.date === event.date) : days.at(-1);
  if (!day) return;
  if (event.type === 'trade.executed' && isBookMethod(event.method)) day.marks.push(event);
  if (event.type === 'quote.displayed') day.marks.push(toPrice(event.price));
  if (event.type === 'quote.cleared') day.marks.push(toPrice(event.referencePrice));
  if (event.type === 'limits.changed') {
    [day.basePrice, day.awaitsFirstPrice] = [toPrice(event.basePrice), event.awaitsFirstPrice === true];
    day.soughtFirstPrice ||= day.awaitsFirstPrice;
  }
  if ((event.type === 'day.closed' || event.type === 'day.restated') && event.finalPrice !== undefined)
    day.finalPrice = toPrice(event.finalPrice);
}

/** A day with no standing trade starts afresh from the day before. House: one that has traded keeps its limits. */
function checkFooting(day: Day, [first]: readonly Trade[], offerPrice: Price, met: Tally): void {
  const { plan, before, basePrice, awaitsFirstPrice } = day;
  const fresh = basePriceAfter(before?.finalPrice ?? offerPrice, plan);
  const evidence = { opened: plan.opened, basePrice, awaitsFirstPrice, fresh, first };
  if (!first) {
    const isNew = plan.fixed?.untilFirstPrice ?? (before ? before.awaitsFirstPrice : plan.opened.awaitsFirstPrice);
    insist(awaitsFirstPrice === (isNew === true), 'A void trade is left as a first price', evidence);
    insist(basePrice === fresh, 'A void trade is left in a base price', evidence);
    if (awaitsFirstPrice) met.add('first price voided');
  } else if (day.soughtFirstPrice) {
    insist(basePrice === toPrice(first.price), 'A void trade is left as a first price', evidence);
  } else if (basePrice !== fresh) met.add('base price kept by a day that has traded');
}

/** The reference is the last standing trade or the base price, unless there is a later quote that no void trade led to. */
function checkRestated(
  { plan, marks, basePrice }: Day,
  standing: readonly Trade[],
  step: readonly Event[],
  voidIds: ReadonlyMap<string, string>,
): void {
  const { symbol, date } = plan.opened;
  const restated = step.find(
    (event) => event.type === 'day.restated' && event.symbol === symbol && event.date === date,
  );
  insist(restated?.type === 'day.restated', 'A day was not restated after a cancellation', { symbol, date });
  const last = standing.at(-1);
  const later = marks.slice(last ? marks.indexOf(last) + 1 : 0);
  const cases = later.map((mark) => (typeof mark === 'number' ? undefined : voidIds.get(mark.tradeId)));
  const isWithinCase = (index: number): boolean =>
    cases.some((id, from) => id !== undefined && from <= index && index <= cases.lastIndexOf(id));
  const clean = [last ? toPrice(last.price) : basePrice, ...later.filter((_, index) => !isWithinCase(index))];
  const { referencePrice, finalPrice = referencePrice } = restated;
  const isClean = clean.includes(toPrice(referencePrice)) && finalPrice === referencePrice;
  insist(isClean, 'A void trade is left in a reference or final price', { restated, clean });
  const figures = [standing[0]?.price, last?.price, sumOf(standing, ({ quantity }) => quantity)];
  const isCounted = figures.join() === [restated.open, restated.close, restated.volume].join();
  insist(isCounted, "A void trade is left in a day's figures", { restated, figures });
}
