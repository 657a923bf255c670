import { type EventOf, type Price, toPrice, underlyingOf } from '@tachiai/contracts';
import type { History } from '../../history';
import type { Tally } from '../../tally';
import { insist, type RevisedChecker } from '../checker';
import { accountOf } from '../options/steps';

/** The step of the options service in which a series expired. */
interface Expiry {
  readonly underlying: string;
  readonly date: string;
  readonly at: string;
  readonly partition: number;
  readonly cause: number;
}

/** BR 13(3), OP 72(2): automatic exercise goes by the final price that is left once the open cases are decided. */
export const checkExercisePrices: RevisedChecker = (history, met, isJudged) => {
  const interventions = history.eventsOf('options', 'exercise.postponed', 'exercise.automatic-suspended');
  const instructors = new Set(history.eventsOf('options', 'exercise.instructed').map(accountOf));
  for (const [partition, journal] of history.journalsOf('options').entries()) {
    const listed = new Map<string, EventOf<'series.listed'>>();
    /** By series, the accounts that were last seen long, and those that exercised. */
    const [longs, exercised] = [new Map<string, Map<string, number>>(), new Set<string>()];
    for (const { message: event, cause = 0 } of journal) {
      if (event.type === 'series.listed') {
        // A series that is replaced while its exercise waits is judged on the terms of its last trading day.
        const before = event.firstTradingDate > event.lastTradingDate && listed.get(event.previousSymbol ?? '');
        listed.set(event.symbol, before ? { ...event, strike: before.strike } : event);
      }
      if (event.type === 'option.exercised') exercised.add(`${event.symbol} ${accountOf(event)}`);
      const series = 'symbol' in event ? listed.get(event.symbol as string) : undefined;
      if (!series) continue;
      const holders = longs.get(series.symbol) ?? new Map<string, number>();
      longs.set(series.symbol, holders);
      if (event.type === 'series.rescheduled')
        listed.set(event.symbol, { ...series, lastTradingDate: event.lastTradingDate });
      // An account counts as a holder through the step in which its position ends.
      if (event.type === 'position.changed' && (event.long > 0 || holders.get(accountOf(event)) === Infinity))
        holders.set(accountOf(event), event.long > 0 ? Infinity : cause);
      if (event.type !== 'series.delisted') continue;
      longs.delete(event.symbol);
      const { underlying, lastTradingDate: date, right, strike } = series;
      const isAutomatic = !interventions.some(({ symbol }) => underlyingOf(symbol) === underlying);
      const passive = [...holders].filter(([account, until]) => until >= cause && !instructors.has(account));
      if (event.cause !== 'expired' || !isAutomatic || !isJudged(event) || passive.length === 0) continue;
      const price = standingPrice(history, { underlying, date, at: event.at, partition, cause }, met);
      if (price === undefined) continue;
      const isInTheMoney = right === 'call' ? price > toPrice(strike) : price < toPrice(strike);
      for (const [account] of passive) {
        const isRight = exercised.has(`${event.symbol} ${account}`) === isInTheMoney;
        insist(isRight, 'An exercise does not go by the final price that stands', { event, account, price });
      }
    }
  }
};

/** The day's final price, without the trades that were voided by the cases that were open by the expiry. */
function standingPrice(
  history: History,
  { underlying, date, at, partition, cause }: Expiry,
  met: Tally,
): Price | undefined {
  const heard = history.heardBy('options', partition, 'cancellation.opened');
  const cases = history.eventsOf('cancellation', 'cancellation.opened');
  let [price, applicationId]: (string | undefined)[] = [];
  for (const event of history.eventsOf('matching', 'day.closed', 'day.restated', 'trade.cancelled')) {
    if (event.symbol !== underlying) continue;
    if (event.type === 'trade.cancelled') applicationId = event.applicationId;
    else if (event.date !== date) continue;
    else if (event.type === 'day.closed') price = event.finalPrice;
    else if (event.finalPrice !== undefined) {
      const isIt = (each: EventOf<'cancellation.opened'>): boolean => each.applicationId === applicationId;
      const offset = heard.find((each) => isIt(each.event))?.offset;
      const wasOpen = (cases.find(isIt)?.at ?? at) < at;
      if (wasOpen && offset !== undefined && offset >= cause) met.add('race: case heard after an exercise');
      if (offset === undefined ? !wasOpen : offset >= cause) break;
      price = event.finalPrice;
      met.add('exercise after a restatement');
    }
  }
  return price === undefined ? undefined : toPrice(price);
}
