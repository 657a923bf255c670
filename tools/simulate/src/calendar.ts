import holidayJp from '@holiday-jp/holiday_jp';
import { addDays, type Event, type IsoDate, weekdayOf } from '@tachiai/contracts';

const YEAR_END = ['12-31', '01-01', '01-02', '01-03'];

/** BR 3: the business days, from reference data's events. Like the tables, it is written out again here. */
export class Calendar {
  private readonly changed = new Map<IsoDate, boolean>();

  constructor(events: Iterable<Event> = []) {
    for (const event of events) this.apply(event);
  }

  apply(event: Event): void {
    if (event.type === 'calendar.closed' || event.type === 'calendar.opened')
      this.changed.set(event.date, event.type === 'calendar.opened');
  }

  isOpen(date: IsoDate): boolean {
    return this.changed.get(date) ?? isUsuallyOpen(date);
  }

  /** So many business days later, or earlier if the count is negative. */
  add(date: IsoDate, days: number): IsoDate {
    if (days === 0) return date;
    const next = addDays(date, Math.sign(days));
    return this.add(next, this.isOpen(next) ? days - Math.sign(days) : days);
  }

  /** BR 24, ER 12: one business day before the record date, or two if that is closed. */
  exDateOf(recordDate: IsoDate): IsoDate {
    return this.add(recordDate, this.isOpen(recordDate) ? -1 : -2);
  }
}

export function isUsuallyOpen(date: IsoDate): boolean {
  return weekdayOf(date) % 6 !== 0 && !(date in holidayJp.holidays) && !YEAR_END.includes(date.slice(5));
}
