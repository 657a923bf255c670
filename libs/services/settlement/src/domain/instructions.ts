import {
  type Amount,
  type EventOf,
  formatAmount,
  inForce,
  type IsoDate,
  toAmount,
  toPrice,
  underlyingOf,
} from '@tachiai/contracts';
import { accruedInterest, type Instrument, isDebt, valueOf, yenOn } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { batchOf, dueDateIfMoved, transfer } from './batches';
import { noteMargin } from './margin';
import type { Batch, SettlementState } from './state';

type Trade = EventOf<'trade.executed' | 'trade.cancelled' | 'premium.transferred'>;
type Payment = EventOf<'distribution.fee-charged' | 'distribution.fee-revoked' | 'exercise.cash-due'>;

/**
 * BR 26: the buyer pays the price and, for a bond, the accrued interest. OP 15(3): a premium is for each share.
 * ER 13-2: it pays in yen, and a correction or a restoration has the rate of the trade that it stands in for.
 */
function valueTrade(trade: Trade, batch: Batch, { reference }: Context): { amount: Amount; interest?: Amount } {
  const { symbol, quantity, contractSize } = trade;
  const price = toPrice(trade.price);
  const rateDate = trade.originalTradeDate ?? trade.tradeDate;
  const { listing } = reference.instruments.get(
    contractSize === undefined ? symbol : underlyingOf(symbol),
  ) as Instrument;
  if (contractSize !== undefined) {
    const premium = BigInt(price) * BigInt(quantity) * BigInt(contractSize);
    // Before `amounts-in-yen`, a premium was not converted. The batch decides, so that a revocation equals its instruction.
    return { amount: inForce('amounts-in-yen', batch) ? yenOn(reference, listing, premium, rateDate) : premium };
  }
  const amount = yenOn(reference, listing, valueOf(listing, price, quantity), rateDate);
  if (listing.currency !== undefined || !isDebt(listing.kind)) return { amount };
  const interest = accruedInterest(reference.calendar, listing, quantity, batch.date);
  return { amount: amount + interest, interest };
}

/** Instructs a trade. BR 13(3): a void trade's instruction is revoked. */
export function instruct(state: SettlementState, trade: Trade, context: Context): void {
  const { symbol, tradeId, price, quantity, buyer, seller, tradeDate, settlementDate, method } = trade;
  const batch = batchOf(state, trade, context);
  const { amount, interest } = valueTrade(trade, batch, context);
  const stands = trade.type === 'premium.transferred' ? !trade.cancelled : trade.type === 'trade.executed';
  context.emit({
    type: stands ? 'settlement.instructed' : 'settlement.revoked',
    at: context.at,
    symbol,
    tradeId,
    price,
    quantity,
    contractSize: trade.contractSize,
    amount: formatAmount(amount),
    accruedInterest: interest === undefined ? undefined : formatAmount(interest),
    buyer,
    seller,
    tradeDate,
    settlementDate,
    method,
    originalTradeDate: trade.originalTradeDate,
    dueDate: dueDateIfMoved(batch),
  });
  const [payer, payee, signed] = [buyer.member, seller.member, stands ? quantity : -quantity];
  transfer(state, batch, { payer, payee, quantity: BigInt(signed), amount: stands ? amount : -amount }, context);
  if (!stands) batch.accruals?.delete(tradeId);
  else if (interest !== undefined)
    (batch.accruals ??= new Map()).set(tradeId, { payer, payee, face: quantity, interest });
  if (buyer.margin || seller.margin) noteMargin(state, trade, signed, batch.terms, context);
}

/**
 * BR 37, OP 74: a distribution's fees, and the cash for an exercise's odd shares, settle with their trades.
 * BR 13(3): a revoked fee is offset by a payment the other way, which every reader of payments already understands.
 */
export function instructPayment(state: SettlementState, payment: Payment, context: Context): void {
  const { symbol, amount, settlementDate } = payment;
  const isFee = payment.type !== 'exercise.cash-due';
  const method = isFee ? 'distribution' : 'exercise';
  const batch = batchOf(state, { symbol, method, tradeDate: tradeDateOf(payment), settlementDate }, context);
  const id = isFee ? `${symbol}:${payment.distributionId}:${payment.payee}` : payment.paymentId;
  const reverses = payment.type === 'distribution.fee-revoked' ? id : undefined;
  const [payer, payee] = reverses ? [payment.payee, payment.payer] : [payment.payer, payment.payee];
  context.emit({
    type: 'settlement.payment-instructed',
    at: context.at,
    ground: isFee ? 'distribution-fee' : 'exercise',
    symbol,
    paymentId: reverses ? `${id}:reversal:${++batch.reversalCount}` : id,
    payer,
    payee,
    amount,
    settlementDate,
    dueDate: dueDateIfMoved(batch),
    reverses,
  });
  transfer(state, batch, { payer, payee, quantity: 0n, amount: toAmount(amount) }, context);
}

/** A payment that names no trade date was made on the day of its trades. */
function tradeDateOf({ at, tradeDate }: { at: string; tradeDate?: IsoDate }): IsoDate {
  return tradeDate ?? at.slice(0, 10);
}
