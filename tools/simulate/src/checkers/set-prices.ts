import { addDays, type Event, type EventOf, type IsoDate } from '@tachiai/contracts';
import { Calendar } from '../calendar';

type Action = EventOf<'corporate-action.scheduled'>;

/** A base price that an operator set, with the actions that it allows for and the day that it is now for. */
export type SetPrice = EventOf<'base-price.fixed'> & { takesIn: Action[]; isForExDate: boolean; day: IsoDate };

/** BR 16(1)(1)b, house: a set price takes in the actions due by its day. One for an ex-date moves with that ex-date. */
export function setPricesOf(symbol: string, known: readonly Event[]): SetPrice[] {
  const [calendar, exDates, prices] = [new Calendar(), new Map<Action, IsoDate>(), [] as SetPrice[]];
  for (const event of known) {
    calendar.apply(event);
    const begun = event.at.slice(11, 16) < '08:00' ? addDays(event.at.slice(0, 10), -1) : event.at.slice(0, 10);
    for (const [action, exDate] of exDates) {
      const due = calendar.exDateOf(action.recordDate);
      if (exDate > begun) exDates.set(action, due > begun ? due : calendar.add(begun, 1));
    }
    if (event.type === 'corporate-action.scheduled' && event.symbol === symbol) {
      exDates.set(event, event.exDate);
      for (const price of prices.filter(({ day }) => event.exDate <= day)) {
        price.takesIn.push(event);
        price.isForExDate ||= event.exDate === price.day;
      }
    } else if (event.type === 'base-price.fixed' && event.symbol === symbol) {
      const takesIn = [...exDates].flatMap(([action, exDate]) => (exDate <= event.date ? action : []));
      prices.push({ ...event, takesIn, isForExDate: [...exDates.values()].includes(event.date), day: event.date });
    }
    for (const price of prices) {
      const days = price.takesIn.map((action) => exDates.get(action) as IsoDate);
      price.day = [...days, price.isForExDate ? '' : price.date].sort().at(-1) as IsoDate;
    }
  }
  return prices;
}
