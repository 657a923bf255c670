import { inForce, type IsoDate, startOf } from '@tachiai/contracts';
import { Book } from '@tachiai/order-book';
import { settlementDueOn } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import type { Issue } from '../state';
import { OrderStore } from '../store/order-store';
import type { TradeTable } from '../store/trade-table';
import { dropBefore, renewOrderStore } from '../trades/tape';

/** BR 13(1): keeps each earlier day for as long as it has a trade that can be cancelled, and forgets the rest. */
export function forgetPastDays(issue: Issue, context: Context): void {
  const { tape, day } = issue;
  const { date: today } = context;
  if (day && day.date < today) {
    issue.pastDays.push({ ...day, book: new Book(), orders: new OrderStore(), crosses: new Map(), reaches: new Map() });
    issue.day = undefined;
    issue.offAuctionFills.clear();
  }
  const oldest = inForce('unsettled-trades-kept', context)
    ? oldestUnsettled(issue, context)
    : oldestQuestioned(issue, today);
  issue.pastDays = issue.pastDays.filter(({ date }) => date >= oldest);
  dropBefore(tape, oldest);
  if (day && !issue.day) renewOrderStore(tape);
  tape.questioned &&= tape.tables.length > 0;
  issue.stops = issue.stops.filter(({ atMs }) => atMs >= startOf(oldest));
  for (const [key, { atMs }] of issue.publications) if (atMs < startOf(oldest)) issue.publications.delete(key);
  for (const [key, { orderDate }] of issue.offBookOrders) if (orderDate < oldest) issue.offBookOrders.delete(key);
}

function oldestUnsettled({ tape }: Issue, { reference, date: today }: Context): IsoDate {
  const isUnsettled = ({ symbol, date: tradeDate, kinds }: TradeTable): boolean =>
    tradeDate < today &&
    kinds.some(
      (kind) => kind.method !== 'exercise' && settlementDueOn(reference, { ...kind, symbol, tradeDate }) > today,
    );
  return tape.tables.find(isUnsettled)?.date ?? today;
}

/** Before `unsettled-trades-kept`, a day was kept only if the issue had been flagged, asked about or halted. */
function oldestQuestioned(issue: Issue, today: IsoDate): IsoDate {
  const isQuestioned = issue.tape.questioned || issue.stops.length > 0;
  issue.pastDays = issue.pastDays.filter(({ settlementDate }) => isQuestioned && settlementDate > today);
  return issue.pastDays[0]?.date ?? today;
}
