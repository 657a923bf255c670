import { type EventOf, formatInstant, formatPrice, isBookMethod } from '@tachiai/contracts';
import type { Context } from '@tachiai/runtime';
import { review } from '../auction/quotes';
import type { Listing } from '../desk';
import { linkedTo, restateOptions } from '../options/voiding';
import { daysOf, type Issue } from '../state';
import { priceTradesOn, quantityOf, timeMsOf, tradeEvent } from '../trades/tape';
import { restateDays } from './restatement';
import { scopeOf, withinApproved } from './scope';

/** BR 13(3), OP 14-2(3): the trades in scope count as never made. The orders behind them do not come back (house). */
export function voidTrades(
  issue: Issue,
  listing: Listing,
  { applicationId, subject, scope }: EventOf<'cancellation.ordered'>,
  context: Context,
): void {
  const { symbol } = listing;
  const { at } = context;
  const found = scopeOf(issue, listing, subject, context);
  const trades = withinApproved(found.trades, scope);
  const last = trades.at(-1);
  const untilMs = last && trades.length < found.trades.length ? timeMsOf(last) : found.untilMs;
  const { linked, packages } = linkedTo(issue, listing.tape, trades);
  const voided = [...trades.map((entry) => ({ tape: listing.tape, entry })), ...linked];
  const days = daysOf(issue);
  const lastTrades = days.map((day) => priceTradesOn(issue.tape, day.date).at(-1));
  const [erringMember, erringOrderId] = 'orderId' in subject ? [subject.member, subject.orderId] : [];

  for (const { tape, entry } of voided) {
    entry.void();
    const basePrice = formatPrice(days.find(({ date }) => date === entry.date)?.basePrice ?? issue.carried.finalPrice);
    const cause = {
      applicationId,
      erringMember,
      erringOrderId,
      erringOrderDate: found.order?.orderDate,
      erringMarket: found.order?.market,
      basePrice,
    };
    context.emit(Object.assign(tradeEvent('trade.cancelled', at, tape, entry), cause));
  }
  if (issue.unpublished.length > 0) {
    const ids = new Set(trades.map(({ id }) => id));
    issue.unpublished = issue.unpublished.filter(({ trade }) => !ids.has(trade.tradeId));
  }
  if (issue.options) restateOptions(issue.options, voided, packages, context);
  if (listing === issue) {
    const touched = new Set(trades.filter(({ method }) => isBookMethod(method)).map(({ date }) => date));
    const lostLastPrice = new Set(lastTrades.flatMap((trade) => (trade?.voided ? trade.date : [])));
    restateDays(issue, { touched, lostLastPrice, untilMs: untilMs ?? Infinity }, context);
  }

  const [from, until] = [trades[0] && timeMsOf(trades[0]), untilMs].map((ms) =>
    ms === undefined ? undefined : formatInstant(ms),
  );
  context.emit({
    type: 'cancellation.completed',
    at,
    symbol,
    applicationId,
    tradeCount: voided.length,
    quantity: quantityOf(trades),
    from,
    until,
  });
  if (issue.day) review(issue.day, context);
}
