import { startOf } from '@tachiai/contracts';
import { ifKnown, type Instrument, publicationMs, settlementDateOf } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { daysOf, type Issue, type ShortSalePeriod } from '../state';
import { shortSalePeriodFrom } from '../trades/trades';

/** BR 3(3), 9(3): counts again the day that today's trades settle, the end of the short-sale rule, and publications. */
export function followCalendar(issue: Issue, context: Context): void {
  const { symbol, day } = issue;
  const { calendar, instruments } = context.reference;
  if (day) {
    const instrument = instruments.get(symbol) as Instrument;
    day.settlementDate = ifKnown(() => settlementDateOf(calendar, instrument, day.date)) ?? day.settlementDate;
  }
  for (const waiting of issue.unpublished) {
    const tradedMs = startOf(waiting.trade.tradeDate);
    waiting.dueMs = ifKnown(() => publicationMs(calendar, waiting.value, tradedMs)) ?? waiting.dueMs;
  }
  recountShortSaleRule(issue, context);
}

function recountShortSaleRule(issue: Issue, context: Context): void {
  const recount = (period: ShortSalePeriod | undefined): ShortSalePeriod | undefined =>
    (period && ifKnown(() => shortSalePeriodFrom(context.reference.calendar, period.from))) ?? period;
  const before = (issue.day ?? issue.carried).shortSale?.through;
  issue.carried = { ...issue.carried, shortSale: recount(issue.carried.shortSale) };
  for (const day of daysOf(issue)) {
    day.shortSale = recount(day.shortSale);
    day.carried = { ...day.carried, shortSale: recount(day.carried.shortSale) };
  }
  const through = (issue.day ?? issue.carried).shortSale?.through;
  if (through !== undefined && through !== before && through >= context.date)
    context.emit({ type: 'short-sale.restricted', at: context.at, symbol: issue.symbol, through });
}
