import { type EventOf, inForce, type IsoDate, toPrice } from '@tachiai/contracts';
import type { Context } from '@tachiai/runtime';
import { type DistributionState, type Filing, keyOf } from './state';

/** BR 13(3), 33: notes a close. A distribution that was accepted on it is judged by it again when bidding ends. */
export function noteClose(
  state: DistributionState,
  { symbol, date, finalPrice, finalPriceFrom }: EventOf<'day.closed' | 'day.restated'>,
  context: Context,
): void {
  if (finalPrice === undefined) return;
  const close = { date, finalPrice: toPrice(finalPrice), isStandIn: finalPriceFrom === 'base-price' };
  keepLatest(state.closes, symbol, close, context);
  for (const offering of state.offerings.values()) {
    if (offering.announced.symbol === symbol && offering.close.date === date) offering.close = close;
  }
}

/** BR 13(3), 36: notes who formed a final price, which a cancellation can change after a filing. */
export function noteFormers(state: DistributionState, formed: EventOf<'final-price.formed'>, context: Context): void {
  keepLatest(state.formers, formed.symbol, formed, context);
  if (!inForce('distribution-follows-restatement', context)) return;
  const accepted = [...state.offerings.values()].map(({ announced }) => state.filings.get(keyOf(announced)) as Filing);
  for (const filing of [...state.waiting.values(), ...accepted]) reviewFlag(filing, formed, context);
}

/** BR 36: the filer is flagged if its own account formed the final price of the filing's day. */
export function reviewFlag(filing: Filing, formed: EventOf<'final-price.formed'>, context: Context): void {
  const { symbol, distributionId, member, at } = filing.filed;
  if (formed.symbol !== symbol || formed.date !== at.slice(0, 10)) return;
  const quantity = formed.ownAccounts.find((each) => each.member === member)?.quantity;
  if (quantity === filing.flaggedQuantity) return;
  filing.flaggedQuantity = quantity;
  const flag = { at: context.at, symbol, distributionId, member };
  if (quantity === undefined) context.emit({ type: 'distribution.unflagged', ...flag });
  else context.emit({ type: 'distribution.flagged', ...flag, quantity });
}

function keepLatest<Dated extends { readonly date: IsoDate }>(
  latest: Map<string, Dated>,
  symbol: string,
  given: Dated,
  context: Context,
): void {
  const isEarlier = given.date < (latest.get(symbol)?.date ?? '');
  // Before `distribution-follows-restatement`, an earlier day's restatement replaced a later day's close.
  if (!isEarlier || !inForce('distribution-follows-restatement', context)) latest.set(symbol, given);
}
