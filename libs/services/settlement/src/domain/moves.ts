import { formatAmount, type IsoDate } from '@tachiai/contracts';
import { accruedInterest, type Instrument } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { countAgain, transfer } from './batches';
import { addToNet, netsOf, publishNets } from './netting';
import { noteChange } from './new-versions';
import type { Batch, SettlementState } from './state';

/** BR 3(3), 9(3), 26: counts dates and interest again, and publishes the nets of the dates that this changes. */
export function moveBatches(state: SettlementState, batches: readonly Batch[], context: Context): void {
  const changed = new Set<IsoDate>();
  for (const batch of batches.filter(({ isFixed }) => !isFixed)) {
    const dueDate = countAgain(batch.terms, batch.date, context);
    if (dueDate !== batch.date) {
      changed.add(batch.date).add(dueDate);
      move(state, batch, dueDate, context);
    }
    if (revalue(state, batch, context)) changed.add(dueDate);
  }
  for (const date of changed) noteChange(state, date, context);
  publishNets(state, context, changed);
}

function move(state: SettlementState, batch: Batch, dueDate: IsoDate, context: Context): void {
  const { symbol, tradeDate, originalTradeDate, settlementDate } = batch.terms;
  const [left, joined] = [netsOf(state, symbol, batch.date, context), netsOf(state, symbol, dueDate, context)];
  const nets = [];
  for (const [member, { quantity, cash }] of batch.balances) {
    addToNet(left, member, -quantity, -cash);
    addToNet(joined, member, quantity, cash);
    nets.push({ member, quantity: String(quantity), cash: formatAmount(cash) });
  }
  const which = { symbol, tradeDate, originalTradeDate, methods: [...batch.methods], settlementDate };
  context.emit({ type: 'settlement.moved', at: context.at, ...which, from: batch.date, dueDate, nets });
  batch.date = dueDate;
}

/** BR 26: interest runs to the day of settlement, from a coupon whose day may move too. True if any has changed. */
function revalue(state: SettlementState, batch: Batch, context: Context): boolean {
  const { calendar, instruments } = context.reference;
  const { symbol } = batch.terms;
  let hasChanged = false;
  for (const [tradeId, accrual] of batch.accruals ?? []) {
    const { payer, payee, face } = accrual;
    const interest = accruedInterest(calendar, (instruments.get(symbol) as Instrument).listing, face, batch.date);
    const amount = interest - accrual.interest;
    if (amount === 0n) continue;
    accrual.interest = interest;
    hasChanged = true;
    const figures = { change: formatAmount(amount), accruedInterest: formatAmount(interest), dueDate: batch.date };
    context.emit({ type: 'settlement.revalued', at: context.at, symbol, tradeId, payer, payee, ...figures });
    transfer(state, batch, { payer, payee, quantity: 0n, amount }, context);
  }
  return hasChanged;
}

/** What has settled before `dates-follow-calendar` stays on the day when it did, right or wrong. */
export function fixSettled({ batches, ledgers }: SettlementState, { date }: Context): void {
  for (const batch of [...batches.values()].flat()) {
    batch.isFixed ||= (ledgers.get(batch.date)?.dueDate ?? batch.date) < date;
  }
}
