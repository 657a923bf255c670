import { type EventOf, toPrice } from '@tachiai/contracts';
import { Chain } from '../../chain';
import { type Checker, insist, sumOf } from '../checker';
import { accountOf } from './steps';

type Share = EventOf<'option.exercised' | 'option.assigned'>;

/** OP 31, 47, 74: assigned equals exercised, in proportion and from what was held, and the shares are delivered. */
export const checkExercises: Checker = (history, met) => {
  const chain = new Chain();
  const held = new Map<string, EventOf<'position.changed'>>();
  const keyOf = (each: Share | EventOf<'position.changed'>): string => `${each.symbol} ${accountOf(each)}`;
  let shares: (Share & { outOf: number })[] = [];
  let [delivered, shorts] = [0, 0];
  for (const { message: event } of history.journalsOf('options').flat()) {
    if (event.type === 'position.changed') held.set(keyOf(event), event);
    if (event.type === 'option.exercised' || event.type === 'option.assigned') {
      const outOf = held.get(keyOf(event))?.[event.type === 'option.exercised' ? 'long' : 'short'] ?? 0;
      insist(event.quantity <= outOf, 'More was exercised or assigned than was held', event);
      shares.push({ ...event, outOf });
      shorts = sumOf([...held.values()], ({ symbol, short }) => (symbol === event.symbol ? short : 0));
    }
    if (event.type === 'trade.agreed') {
      const series = chain.series.get(shares[0]?.symbol ?? '');
      const holder = accountOf(series?.right === 'call' ? event.buyer : event.seller);
      const isHolder = shares.some((each) => each.type === 'option.exercised' && accountOf(each) === holder);
      const isRight = series && isHolder && toPrice(event.price) === toPrice(series.strike);
      insist(isRight, 'Shares were delivered on other terms than those of the series', { event, series });
      delivered += event.quantity;
    }
    if (event.type === 'series.delisted' && shares.length > 0) {
      const assignments = shares.filter(({ type }) => type === 'option.assigned');
      const assigned = sumOf(assignments, ({ quantity }) => quantity);
      insist(2 * assigned === sumOf(shares, ({ quantity }) => quantity), 'Assigned differs from exercised', shares);
      for (const each of assignments)
        insist(
          Math.abs(each.quantity - (assigned * each.outOf) / shorts) < 1,
          'An assignment is out of proportion',
          shares,
        );
      const { underlying, contractSize } = chain.series.get(event.symbol) as EventOf<'series.listed'>;
      const days = history.eventsOf('matching', 'day.opened');
      const day = days.findLast(({ symbol, date }) => symbol === underlying && date <= event.at.slice(0, 10));
      // At revision 0, a closed day can move a new unit's first day back to one that has begun.
      const actions = day?.goingEx ? [] : history.eventsOf('reference-data', 'corporate-action.scheduled');
      const units = [day?.unit ?? 1, ...actions.flatMap(({ symbol, unit }) => (symbol === underlying && unit) || [])];
      const owed = units.map((unit) => assigned * (contractSize - (contractSize % unit)));
      insist(owed.includes(delivered), 'An exercise delivered the wrong number of shares', { shares, owed, delivered });
      met.add('expiry with exercise');
      [shares, delivered] = [[], 0];
    }
    chain.apply(event);
  }
  insist(shares.length === 0, 'A series outlived its exercise', shares);
};
