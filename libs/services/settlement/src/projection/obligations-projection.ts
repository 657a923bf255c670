import { type Amount, type Event, type EventOf, formatAmount, toAmount } from '@tachiai/contracts';
import type { Changes, Projection } from '@tachiai/platform';
import { applyClearing, CLEARING_ENTITIES } from './clearing-projection';
import { CreateClearing } from './clearing-rows';
import { FollowCalendar } from './follow-calendar-migration';
import { CreateObligations, DueObligationRow, InstructionRow, ObligationRow } from './rows';

type ObligationKey = Pick<ObligationRow, 'settlementDate' | 'member' | 'symbol'>;
type Dated = { symbol: string } & (
  { settlementDate: string; dueDate?: string } | { settlementDate?: never; dueDate: string }
);

export const obligationsProjection: Projection = {
  journals: ['settlement'],
  entities: [InstructionRow, ObligationRow, DueObligationRow, ...CLEARING_ENTITIES],
  migrations: [CreateObligations, CreateClearing, FollowCalendar],
  async apply(records, changes) {
    await changes.preload(
      ObligationRow,
      records.flatMap(({ message }) => obligationsChangedBy(message)),
    );
    for (const { seq, message } of records) await applyOne(message, seq, changes);
    await applyClearing(records, changes);
  },
};

function applyOne(event: Event, seq: number, changes: Changes): Promise<void> | void {
  switch (event.type) {
    case 'settlement.instructed':
    case 'settlement.revoked':
      return instruct(event, seq, changes);
    case 'settlement.payment-instructed':
      return pay(event, toAmount(event.amount), changes);
    case 'settlement.moved':
      return move(event, changes);
    case 'settlement.revalued':
      return revalue(event, changes);
    case 'settlement.netted':
      return changes.update(ObligationRow, keyOf(event, event.member), () => ({ nettedAt: event.at }));
  }
}

function keyOf({ symbol, settlementDate, dueDate }: Dated, member: string): ObligationKey {
  return { settlementDate: (dueDate ?? settlementDate) as string, member, symbol };
}

function obligationsChangedBy(event: Event): ObligationKey[] {
  if (event.type === 'settlement.instructed')
    return [keyOf(event, event.buyer.member), keyOf(event, event.seller.member)];
  return event.type === 'settlement.netted' ? [keyOf(event, event.member)] : [];
}

async function instruct(
  event: EventOf<'settlement.instructed' | 'settlement.revoked'>,
  seq: number,
  changes: Changes,
): Promise<void> {
  const { buyer, seller, dueDate, ...instruction } = event;
  const revoked = event.type === 'settlement.revoked';
  const sign = revoked ? -1n : 1n;
  const [quantity, amount] = [sign * BigInt(event.quantity), sign * toAmount(event.amount)];
  const moved =
    dueDate === undefined ? undefined : { settlementDate: dueDate, statedSettlementDate: event.settlementDate };
  changes.put(InstructionRow, { ...instruction, ...moved, seq, revoked, side: 'buy', member: buyer.member });
  changes.put(InstructionRow, { ...instruction, ...moved, seq, revoked, side: 'sell', member: seller.member });
  await add(changes, keyOf(event, buyer.member), quantity, -amount);
  await add(changes, keyOf(event, seller.member), -quantity, amount);
}

async function pay(event: Dated & { payer: string; payee: string }, amount: Amount, changes: Changes): Promise<void> {
  await add(changes, keyOf(event, event.payer), 0n, -amount);
  await add(changes, keyOf(event, event.payee), 0n, amount);
}

async function move(event: EventOf<'settlement.moved'>, changes: Changes): Promise<void> {
  const { symbol, from, dueDate, settlementDate, tradeDate, originalTradeDate, methods, nets } = event;
  const left = { symbol, settlementDate: from };
  await changes.preload(
    ObligationRow,
    nets.flatMap(({ member }) => [keyOf(left, member), keyOf(event, member)]),
  );
  for (const { member, quantity, cash } of nets) {
    await add(changes, keyOf(left, member), -BigInt(quantity), -toAmount(cash));
    await add(changes, keyOf(event, member), BigInt(quantity), toAmount(cash));
  }
  await changes.directly((manager) =>
    manager.query(
      `UPDATE instructions SET settlement_date = $3, stated_settlement_date = nullif($4::date, $3::date)
       WHERE symbol = $1 AND settlement_date = $2 AND coalesce(stated_settlement_date, settlement_date) = $4
         AND trade_date = $5 AND original_trade_date IS NOT DISTINCT FROM $6 AND method = ANY ($7)`,
      [symbol, from, dueDate, settlementDate, tradeDate, originalTradeDate ?? null, methods],
    ),
  );
}

async function revalue(event: EventOf<'settlement.revalued'>, changes: Changes): Promise<void> {
  const { tradeId, accruedInterest } = event;
  const change = toAmount(event.change);
  for (const side of ['buy', 'sell'] as const) {
    await changes.update(InstructionRow, { tradeId, side }, ({ amount }) => ({
      amount: formatAmount(toAmount(amount) + change),
      accruedInterest,
    }));
  }
  await pay(event, change, changes);
}

async function add(changes: Changes, key: ObligationKey, quantity: bigint, cash: Amount): Promise<void> {
  const before = (await changes.get(ObligationRow, key)) ?? { quantity: '0', cash: '0' };
  changes.put(ObligationRow, {
    ...key,
    quantity: String(BigInt(before.quantity) + quantity),
    cash: formatAmount(toAmount(before.cash) + cash),
  });
}
