import { type Event, type EventOf, type Price, symbolOf, toPrice, YEN } from '@tachiai/contracts';
import { Calendar } from '../calendar';
import { Chain } from '../chain';
import type { History } from '../history';
import { insist, type Judged, type RevisedChecker } from './checker';
import { type Action, basePriceAfter, dayOn, daysByIssue, type IssueDay, together } from './ex-dates';

type Days = ReadonlyMap<string, readonly IssueDay[]>;
type SeriesTerms = Pick<EventOf<'series.listed'>, 'contractSize'> & { readonly strike: Price };

const SEN = YEN / 100;

/** BR 16(1), OP 4(2): each corporate action moves one base price and one set of option series, once. */
export const checkCorporateActions: RevisedChecker = (history, met, isJudged) => {
  const days = daysByIssue(history);
  checkBasePrices(history, days, isJudged);
  checkSeries(history, days, isJudged);
  const calendar = new Calendar(history.eventsOf('reference-data', 'calendar.closed', 'calendar.opened'));
  for (const { opened, actions, misplaced } of [...days.values()].flat().filter(({ opened }) => isJudged(opened))) {
    if (misplaced > 0) met.add('action misplaced before an upgrade', misplaced);
    for (const action of actions) {
      met.add(action.exDate === opened.date ? 'action on its first ex-date' : 'action on another day');
      const isInTime = calendar.exDateOf(action.recordDate) === action.exDate;
      if (isInTime && opened.date !== action.exDate) met.add('race: action or calendar heard after the day opened');
    }
  }
};

function checkBasePrices(history: History, days: Days, isJudged: Judged): void {
  const finals = new Map<string, { date: string; price: Price }>();
  for (const { symbol, basePrice } of history.eventsOf('reference-data', 'instrument.listed'))
    finals.set(symbol, { date: '', price: toPrice(basePrice) });
  for (const event of history.eventsOf('matching', 'day.opened', 'day.closed', 'day.restated')) {
    const [day, final] = [dayOn(days.get(event.symbol), event.date), finals.get(event.symbol)];
    if (!day || !final) continue;
    if (event.type !== 'day.opened') {
      if (event.finalPrice !== undefined && event.date >= final.date)
        finals.set(event.symbol, { date: event.date, price: toPrice(event.finalPrice) });
    } else if (isJudged(event) && !hasStrayedPrice(days.get(event.symbol))) {
      const { actions } = day;
      const expected = basePriceAfter(final.price, day);
      const isRight = toPrice(event.basePrice) === expected && termsOf(event.goingEx ?? actions) === termsOf(actions);
      insist(isRight, 'A base price does not take in each action once', { event, final, actions, expected });
    }
  }
}

/** A set price is adjusted for an action that revision 0 lost, or keeps the day that the action has left. */
function hasStrayedPrice(days: readonly IssueDay[] = []): boolean {
  return days.some(({ misplaced }) => misplaced > 0) && days.some(({ fixed }) => fixed);
}

function termsOf(actions: readonly Pick<Action, 'recordDate' | 'dividend' | 'payment' | 'ratio'>[]): string {
  return JSON.stringify(
    actions.map(({ recordDate, dividend, payment, ratio }) => [recordDate, dividend, payment, ratio]),
  );
}

/** Series are replaced as their underlying's ex-date opens, and at no other time. */
function checkSeries(history: History, days: Days, isJudged: Judged): void {
  for (const [partition, journal] of history.journalsOf('options').entries()) {
    const chain = new Chain();
    const openings = new Map(
      history.heardBy('options', partition, 'day.opened').map((each) => [each.offset, each.event]),
    );
    const steps = new Map<number, Event[]>();
    for (const { cause = 0, message } of journal) if (!steps.get(cause)?.push(message)) steps.set(cause, [message]);
    for (const cause of [...new Set([...openings.keys(), ...steps.keys()])].sort((one, other) => one - other)) {
      const [opened, events] = [openings.get(cause), steps.get(cause) ?? []];
      const { actions = [], misplaced = 0 } = (opened && dayOn(days.get(opened.symbol), opened.date)) ?? {};
      const ends = events.filter((event) => event.type === 'series.delisted');
      const moment = opened ?? ends[0];
      // At revision 0, series could catch up with an action that the base price had lost.
      for (const series of moment && isJudged(moment) && misplaced === 0 ? chain.series.values() : []) {
        const end = ends.find(({ symbol }) => symbol === series.symbol)?.cause;
        if (end === 'expired') continue;
        const isDue = series.underlying === symbolOf(opened ?? {}) && series.firstTradingDate < (opened?.date ?? '');
        const expected = adjusted(series, isDue ? actions : []);
        const next = events.find((event) => event.type === 'series.listed' && event.previousSymbol === series.symbol);
        const found = next?.type === 'series.listed' ? next : series;
        const isRight = toPrice(found.strike) === expected.strike && found.contractSize === expected.contractSize;
        insist(isRight, 'A series does not take in each action once', { series, actions, expected, found });
      }
      for (const event of events) chain.apply(event);
    }
  }
}

/** OP 4(2), 7(4): the strike follows the share. Any action but a whole-number split changes the contract size too. */
function adjusted({ strike, contractSize }: EventOf<'series.listed'>, actions: readonly Action[]): SeriesTerms {
  const { paid, from, to } = together(actions);
  return {
    strike: Math.round(((toPrice(strike) + paid) * from) / to / SEN) * SEN,
    contractSize: to % from === 0 && paid === 0 ? contractSize : Math.floor((contractSize * to) / from),
  };
}
