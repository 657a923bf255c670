import { type EventOf, toAmount, toPrice, YEN } from '@tachiai/contracts';
import type { History } from '../../history';
import { insist, type RevisedChecker, sumOf } from '../checker';
import { basePriceAfter, dayOn, daysByIssue } from '../ex-dates';

/** BR 13(3), 33: a distribution trades only within the range of the final price as it has been restated. */
export const checkDistributionPrices: RevisedChecker = (history, met, isJudged) => {
  const days = daysByIssue(history);
  const announcements = history.eventsOf('distribution', 'distribution.announced');
  for (const [partition, journal] of history.journalsOf('distribution').entries()) {
    for (const { message: event, cause = 0 } of journal) {
      if (event.type !== 'distribution.completed' || event.quantity === 0 || !isJudged(event)) continue;
      const announced = announcements.find((each) => isSameDistribution(each, event)) as (typeof announcements)[number];
      const restatements = history
        .heardBy('distribution', partition, 'day.restated')
        .filter(({ event: { symbol, date } }) => symbol === event.symbol && announced.at.startsWith(date));
      if (restatements.some((each) => each.offset >= cause && each.event.at < event.at))
        met.add('race: restatement heard after a distribution');
      const finalPrice = restatements.findLast(({ offset }) => offset < cause)?.event.finalPrice;
      const day = dayOn(days.get(event.symbol), event.at.slice(0, 10));
      if (finalPrice === undefined || !day) continue;
      const [price, top] = [
        toPrice(announced.price),
        basePriceAfter(toPrice(finalPrice), { ...day, fixed: undefined }),
      ];
      insist(price <= top && price >= 0.9 * top, "A void trade is left in a distribution's price", { announced, top });
      met.add('distribution after a restatement');
    }
  }
};

/** BR 13(3), OA 6-3: a buyback trades at the base price as it has been restated. */
export const checkBuybackPrices: RevisedChecker = (history, met, isJudged) => {
  for (const [partition, journal] of history.journalsOf('off-auction').entries()) {
    const heard = history.heardBy('off-auction', partition, 'day.opened', 'limits.changed');
    for (const { message: trade, cause = 0 } of journal) {
      if (trade.type !== 'trade.agreed' || trade.method !== 'buyback' || !isJudged(trade)) continue;
      const bases = heard.filter(({ event }) => event.symbol === trade.symbol && trade.at.startsWith(event.date));
      if (bases.some(({ offset, event }) => offset > cause && event.at < trade.at))
        met.add('race: restatement heard after a buyback');
      const base = bases.findLast(
        ({ offset, event }) => offset < cause || (offset === cause && event.at < trade.at),
      )?.event;
      insist(base?.basePrice === trade.price, "A void trade is left in a buyback's price", { trade, base });
    }
  }
};

/** BR 13(3), 37: a member keeps the fee on just those of its purchases that stand. Amounts are whole yen. */
export const checkFees: RevisedChecker = (history, met, isJudged) => {
  const revocations = history.eventsOf('distribution', 'distribution.fee-revoked');
  for (const fee of history.eventsOf('distribution', 'distribution.fee-charged')) {
    const { bought, voided } = purchasesFor(history, fee);
    if (!voided.every(isJudged)) continue;
    const own = revocations.filter((each) => isSameDistribution(each, fee) && each.payee === fee.payee);
    const revoked = sumOf(own, ({ amount }) => Number(toAmount(amount)));
    const due = (Number(toAmount(fee.amount)) * sumOf(voided, ({ quantity }) => quantity)) / bought;
    insist(Math.abs(revoked - due) < (Number.isInteger(due / YEN) ? 1 : YEN), 'A void trade is left in a fee', {
      fee,
      revoked,
      due,
    });
    if (voided.length > 0) met.add('fee on a void trade');
  }
};

/** The simulation never gives two bids one id. */
function purchasesFor(
  history: History,
  fee: EventOf<'distribution.fee-charged'>,
): { bought: number; voided: EventOf<'trade.cancelled'>[] } {
  const allotments = history
    .eventsOf('distribution', 'distribution.allotted')
    .filter((each) => isSameDistribution(each, fee) && each.member === fee.payee);
  const voided = history
    .eventsOf('matching', 'trade.cancelled')
    .filter(({ method, buyer }) => method === 'distribution' && buyer.member === fee.payee)
    .filter(
      ({ symbol, buyer }) => symbol === fee.symbol && allotments.some(({ orderId }) => orderId === buyer.orderId),
    );
  return { bought: sumOf(allotments, ({ quantity }) => quantity), voided };
}

function isSameDistribution(...[one, other]: { symbol: string; distributionId: string }[]): boolean {
  return one?.symbol === other?.symbol && one?.distributionId === other?.distributionId;
}
