import { type Amount, type EventOf, formatAmount, inForce, toPrice } from '@tachiai/contracts';
import { type Instrument, inYen, rateFor, settlementDueOn, valueOf } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { bidKey, type DistributionState, instrumentOf, keyOf, type Sale } from './state';

type FeeEvent = EventOf<'distribution.fee-charged' | 'distribution.fee-revoked' | 'distribution.fee-moved'>;

/** ER 13-2: a fee is in the currency, and is paid in yen at the rate of its trades. */
export function feeRateOf({ listing: { currency } }: Instrument, context: Context): Sale['rate'] {
  if (currency === undefined || !inForce('amounts-in-yen', context)) return undefined;
  return rateFor(context.reference, currency, context.date);
}

/** BR 37: each buying member earns the fee on what it bought. */
export function chargeFees(sale: Sale, context: Context): void {
  announceFees('distribution.fee-charged', sale, context);
}

/** BR 3(3), 37: the fees settle with the trades, on whichever day that now is. */
export function moveFees(sale: Sale, context: Context): void {
  const { announced, tradeDate, settlementDate } = sale;
  const trade = { symbol: announced.symbol, method: 'distribution', tradeDate, settlementDate } as const;
  sale.settlementDate = settlementDueOn(context.reference, trade);
  if (sale.settlementDate !== settlementDate) announceFees('distribution.fee-moved', sale, context);
}

/** BR 13(3), 37: a void trade bought nothing, so the member keeps only the fee that its other trades earn. */
export function noteVoided(state: DistributionState, trade: EventOf<'trade.cancelled'>, context: Context): void {
  const { symbol, buyer, quantity } = trade;
  const { member, orderId } = buyer;
  const sale = saleOf(state, trade);
  if (orderId === undefined || !sale?.byBid.delete(bidKey(buyer))) return;
  const { distributionId } = sale.announced;
  const before = sale.byMember.get(member) as number;
  sale.byMember.set(member, before - quantity);
  const voided = { symbol, distributionId, member, orderId, quantity };
  context.emit({ type: 'distribution.allotment-voided', at: context.at, ...voided });
  const amount = feeOn(sale, before, context) - feeOn(sale, before - quantity, context);
  if (amount > 0n) context.emit(feeEvent('distribution.fee-revoked', sale, member, amount, context));
}

function saleOf({ sales }: DistributionState, trade: EventOf<'trade.cancelled'>): Sale | undefined {
  const { symbol, agreementId } = trade;
  if (agreementId !== undefined) return sales.get(keyOf({ symbol, distributionId: agreementId }));
  // Before `fee-follows-trades`, a trade did not name its distribution, so it is known by its terms.
  return [...sales.values()].findLast(
    ({ announced, tradeDate, byBid }) =>
      announced.symbol === symbol &&
      announced.member === trade.seller.member &&
      announced.price === trade.price &&
      tradeDate <= trade.tradeDate &&
      byBid.get(bidKey(trade.buyer)) === trade.quantity,
  );
}

function announceFees(type: FeeEvent['type'], sale: Sale, context: Context): void {
  if (toPrice(sale.announced.feePerShare ?? 0) === 0) return;
  for (const [payee, quantity] of sale.byMember)
    if (quantity > 0) context.emit(feeEvent(type, sale, payee, feeOn(sale, quantity, context), context));
}

function feeOn({ announced, rate }: Sale, quantity: number, context: Context): Amount {
  const amount = valueOf(instrumentOf(announced, context).listing, toPrice(announced.feePerShare ?? 0), quantity);
  return rate ? inYen(amount, rate) : amount;
}

function feeEvent(type: FeeEvent['type'], sale: Sale, payee: string, amount: Amount, context: Context): FeeEvent {
  const { symbol, distributionId, member: payer } = sale.announced;
  return {
    type,
    at: context.at,
    symbol,
    distributionId,
    payer,
    payee,
    amount: formatAmount(amount),
    tradeDate: inForce('fee-follows-trades', context) ? sale.tradeDate : undefined,
    settlementDate: sale.settlementDate,
  };
}
