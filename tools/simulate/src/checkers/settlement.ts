import type { Envelope, EventOf, IsoDate } from '@tachiai/contracts';
import type { History } from '../history';
import { type Checker, insist } from './checker';
import { differenceOf, type Nets, netsOf, note, Obligations } from './obligations';

type Traded = EventOf<
  'trade.executed' | 'trade.cancelled' | 'premium.transferred' | 'settlement.instructed' | 'settlement.revoked'
>;

/** BR 13(3), 26: each trade is instructed once and each void one revoked once, and the obligations net to zero. */
export const checkSettlement: Checker = (history) => {
  const instructions = history.eventsOf('settlement', 'settlement.instructed', 'settlement.revoked');
  const isTransfer = ({ tradeId }: Traded): boolean => /:(buy|sell)$/.test(tradeId);
  const ofTrades = instructions.filter((each) => !isTransfer(each));
  compare(history.eventsOf('matching', 'trade.executed', 'trade.cancelled'), ofTrades);
  compare(history.eventsOf('options', 'premium.transferred'), instructions.filter(isTransfer));
  checkPayments(history);
  for (const journal of history.journalsOf('settlement')) checkNets(journal, new Obligations(history));
};

/** Each fee, revocation of a fee and exercise's cash reaches settlement once, as it was decided. */
function checkPayments(history: History): void {
  const decided = [
    ...history.eventsOf('distribution', 'distribution.fee-charged', 'distribution.fee-revoked'),
    ...history.eventsOf('options', 'exercise.cash-due'),
  ].map(({ type, symbol, payer, payee, amount }) =>
    type === 'distribution.fee-revoked'
      ? `${symbol} ${payee} returns ${payer} ${amount}`
      : `${symbol} ${payer} pays ${payee} ${amount}`,
  );
  const instructed = history
    .eventsOf('settlement', 'settlement.payment-instructed')
    .map(
      ({ symbol, payer, payee, amount, reverses }) =>
        `${symbol} ${payer} ${reverses ? 'returns' : 'pays'} ${payee} ${amount}`,
    );
  insist(decided.sort().join() === instructed.sort().join(), 'Payments and their instructions differ', {
    decided,
    instructed,
  });
}

/** Each final set as it is published, and each date's last nets, are the sums of the instructions. */
function checkNets(journal: readonly Envelope[], obligations: Obligations): void {
  const published = new Map<IsoDate, Nets>();
  for (const { message: event } of journal) {
    obligations.apply(event);
    if (event.type === 'settlement.netted') {
      const nets = published.get(event.settlementDate) ?? new Map<string, string>();
      published.set(event.settlementDate, nets);
      note(nets, event);
    } else if (event.type === 'settlement.finalised') {
      const date = event.settlementDate;
      const difference = differenceOf(obligations.dueOn(date), obligations.sets.get(date) as Nets);
      insist(!difference, 'A final set is not the sum of its instructions', { event, difference });
    }
  }
  for (const date of new Set([...published.keys(), ...obligations.entries.map((entry) => entry.date)])) {
    const owed = netsOf(obligations.entries.filter((entry) => entry.date === date));
    const difference = differenceOf(owed, published.get(date) ?? new Map());
    insist(!difference, 'A net obligation is not the sum of its instructions', { date, difference });
  }
}

function compare(trades: readonly Traded[], instructions: readonly Traded[]): void {
  for (let index = 0; index < Math.max(trades.length, instructions.length); index++) {
    const [trade, instruction] = [trades[index], instructions[index]];
    const agrees = trade && instruction && termsOf(trade) === termsOf(instruction);
    insist(agrees, 'A trade and its instruction differ', { trade, instruction });
  }
}

function termsOf(traded: Traded): string {
  const { tradeId, price, quantity, buyer, seller, settlementDate } = traded;
  return [signOf(traded), tradeId, price, quantity, buyer.member, seller.member, settlementDate].join();
}

function signOf(traded: Traded): number {
  if (traded.type === 'premium.transferred') return traded.cancelled ? -1 : 1;
  return traded.type === 'trade.executed' || traded.type === 'settlement.instructed' ? 1 : -1;
}
