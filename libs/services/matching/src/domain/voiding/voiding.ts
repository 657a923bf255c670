import {
  type Event,
  type EventOf,
  formatInstant,
  formatPrice,
  inForce,
  isBookMethod,
  type IsoDate,
  parseInstant,
  type Price,
} from '@tachiai/contracts';
import type { Context } from '@tachiai/runtime';
import { review } from '../auction/quotes';
import type { Listing } from '../desk';
import { followOptionLimits, linkedTo, optionLimitsOf, restateOptions } from '../options/voiding';
import { daysOf, type Issue } from '../state';
import { priceTradesOn, timeMsOf, totalOf, tradeEvent } from '../trades/tape';
import { factsOf } from './order-facts';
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

  const order = found.order && factsOf(issue, listing, found.order);
  const basePricesNow = (): Map<IsoDate, Price> => new Map(days.map(({ date, basePrice }) => [date, basePrice]));
  const basePricesBefore = basePricesNow();
  const lastFinalPrice = issue.carried.finalPrice;
  const optionLimits = optionLimitsOf(issue, context);

  for (const { entry } of voided) entry.void();
  if (issue.unpublished.length > 0) {
    const ids = new Set(trades.map(({ id }) => id));
    issue.unpublished = issue.unpublished.filter(({ trade }) => !ids.has(trade.tradeId));
  }
  // The void trades are announced first, but they give the base prices that the restatement arrives at.
  const restatement = eventsOf(context, (held) => {
    if (issue.options) restateOptions(issue.options, voided, packages, held);
    if (listing === issue) {
      const onBook = trades.filter(({ method }) => isBookMethod(method));
      const damage = {
        touched: new Set(onBook.map(({ date }) => date)),
        lostLastPrice: new Set(lastTrades.flatMap((trade) => (trade?.voided ? trade.date : []))),
        first: onBook[0],
        untilMs: untilMs ?? Infinity,
        order: order && { side: order.side, enteredMs: parseInstant(order.enteredAt) },
      };
      restateDays(issue, damage, held);
    }
    followOptionLimits(issue, optionLimits, held);
  });
  // ER 17(3). Before `restatement-complete`, a restoration's cap could come from a void price.
  const basePrices = inForce('restatement-complete', context) ? basePricesNow() : basePricesBefore;
  for (const { tape, entry } of voided) {
    const cause = {
      applicationId,
      erringMember,
      erringOrderId,
      erringOrderDate: found.order?.orderDate,
      erringMarket: found.order?.market,
      basePrice: formatPrice(basePrices.get(entry.date) ?? lastFinalPrice),
    };
    context.emit(Object.assign(tradeEvent('trade.cancelled', at, tape, entry), cause));
  }
  for (const event of restatement) context.emit(event);

  const total = totalOf(trades, context);
  const [from, until] = [trades[0] && timeMsOf(trades[0]), untilMs].map((ms) =>
    ms === undefined ? undefined : formatInstant(ms),
  );
  context.emit({
    type: 'cancellation.completed',
    at,
    symbol,
    applicationId,
    tradeCount: voided.length,
    quantity: total.rounded,
    exactQuantity: total.exact,
    from,
    until,
  });
  if (issue.day) review(issue.day, context);
}

/** Does some work, and gives its events instead of publishing them. */
function eventsOf(context: Context, work: (held: Context) => void): Event[] {
  const events: Event[] = [];
  const { nowMs, at, date, partition, revision, reference } = context;
  work({
    ...{ nowMs, at, date, partition, revision, reference },
    emit: (event) => void events.push(event),
    defer: () => context.defer(),
    answer: (asker, decide) => context.answer(asker, decide),
    isolate: (symbol, part) => context.isolate(symbol, part),
  });
  return events;
}
