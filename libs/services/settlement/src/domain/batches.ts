import { type Amount, inForce, type IsoDate, type Method } from '@tachiai/contracts';
import { businessDayOnOrAfter, ifKnown, settlementDueOn, type Settling } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { addToNet, netsOf } from './netting';
import { noteChange } from './new-versions';
import { type Balance, type Batch, entryOf, type SettlementState } from './state';

/** The batch that a trade or a payment belongs to. */
export function batchOf({ batches }: SettlementState, settling: Settling, context: Context): Batch {
  const { symbol, method, tradeDate, originalTradeDate, settlementDate, contractSize } = settling;
  const ofIssue = entryOf(batches, symbol, (): Batch[] => []);
  let batch = ofIssue.findLast(({ terms }) => isCountedAlike(terms, settling));
  if (!batch) {
    const terms = { symbol, method, tradeDate, originalTradeDate, settlementDate, contractSize };
    // Before `dates-follow-calendar`, an instruction was netted on the date that it stated.
    const date = inForce('dates-follow-calendar', context)
      ? countAgain(terms, settlementDate, context)
      : settlementDate;
    const { revision } = context;
    batch = {
      terms,
      methods: [],
      revision,
      date,
      isFixed: false,
      reversalCount: 0,
      balances: new Map(),
      accruals: undefined,
    };
    ofIssue.push(batch);
  }
  if (!batch.methods.includes(method)) batch.methods = batch.methods.concat(method);
  return batch;
}

function isCountedAlike(one: Settling, other: Settling): boolean {
  return (
    one.settlementDate === other.settlementDate &&
    one.tradeDate === other.tradeDate &&
    one.originalTradeDate === other.originalTradeDate &&
    (one.method === other.method || (isOrdinary(one.method) && isOrdinary(other.method)))
  );
}

function isOrdinary(method: Method): boolean {
  return method !== 'exercise' && method !== 'correction' && method !== 'restoration';
}

/** BR 3(3), 9(3): the day on which a batch falls due. An opened day that is heard of late moves nothing into the past. */
export function countAgain(terms: Settling, before: IsoDate, { reference, date }: Context): IsoDate {
  const counted = settlementDueOn(reference, terms);
  if (counted >= before || counted >= date) return counted;
  return before < date ? before : (ifKnown(() => businessDayOnOrAfter(reference.calendar, date)) ?? before);
}

/** What an event adds to its stated settlement date, if the batch has left that date. */
export function dueDateIfMoved({ date, terms }: Batch): IsoDate | undefined {
  return date === terms.settlementDate ? undefined : date;
}

/** The payer is to receive the quantity and pay the amount, and the payee the reverse. */
export function transfer(
  state: SettlementState,
  batch: Batch,
  { payer, payee, quantity, amount }: { payer: string; payee: string; quantity: bigint; amount: Amount },
  context: Context,
): void {
  const nets = netsOf(state, batch.terms.symbol, batch.date, context);
  addToNet(nets, payer, quantity, -amount);
  addToNet(nets, payee, -quantity, amount);
  addToBatch(batch, payer, quantity, -amount);
  addToBatch(batch, payee, -quantity, amount);
  noteChange(state, batch.date, context);
}

const emptyBalance = (): Balance => ({ quantity: 0n, cash: 0n });

function addToBatch({ balances }: Batch, member: string, quantity: bigint, cash: Amount): void {
  const balance = entryOf(balances, member, emptyBalance);
  balance.quantity += quantity;
  balance.cash += cash;
}
