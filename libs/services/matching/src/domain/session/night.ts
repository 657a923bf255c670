import { type IsoDate, startOf } from '@tachiai/contracts';
import type { Issue } from '../state';
import { OrderStore } from '../store/order-store';
import { dropBefore, renewOrderStore } from '../trades/tape';

/**
 * Forgets the days before `today`, so that memory returns to its level each night. If the issue's trades have been
 * flagged, asked about or halted for possible cancellation, it keeps them until the day that they settle.
 */
export function forgetPastDays(issue: Issue, today: IsoDate): void {
  const { tape, day } = issue;
  if (day && day.date < today) {
    issue.pastDays.push({ ...day, orders: new OrderStore(), crosses: new Map(), reaches: new Map() });
    issue.day = undefined;
    issue.offAuctionFills.clear();
  }
  const isQuestioned = tape.questioned || issue.stops.length > 0;
  issue.pastDays = issue.pastDays.filter(({ settlementDate }) => isQuestioned && settlementDate > today);

  const oldest = issue.pastDays[0]?.date ?? today;
  dropBefore(tape, oldest);
  if (day && !issue.day) renewOrderStore(tape);
  tape.questioned &&= tape.tables.length > 0;
  issue.stops = issue.stops.filter(({ atMs }) => atMs >= startOf(oldest));
  for (const [key, { atMs }] of issue.publications) if (atMs < startOf(oldest)) issue.publications.delete(key);
}
