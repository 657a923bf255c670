import type { IsoDate } from '@tachiai/contracts';
import { insist, type RevisedChecker } from '../checker';
import { differenceOf, type Entry, netsOf, Obligations } from '../obligations';

/** BR 13(3): a revocation takes back all of its instruction, and any final set that had it is replaced at once. */
export const checkNets: RevisedChecker = (history, met, isJudged) => {
  for (const [partition, journal] of history.journalsOf('settlement').entries()) {
    const obligations = new Obligations(history);
    const endings = history.heardBy('settlement', partition, 'cancellation.completed');
    /** The sets that have lost something, each with the last inbox record that may lead to its new version. */
    const outdated = new Map<IsoDate, number>();
    const checkSetsBefore = (cause: number): void => {
      for (const [date, deadline] of outdated) {
        if (deadline >= cause) continue;
        const difference = differenceOf(obligations.dueOn(date), obligations.sets.get(date) ?? new Map());
        insist(!difference, 'A void trade is left in a final set', { date, difference });
        outdated.delete(date);
        met.add('final set replaced after a cancellation');
      }
    };
    for (const { message: event, cause = 0 } of journal) {
      checkSetsBefore(cause);
      obligations.apply(event);
      const isReversal = event.type === 'settlement.payment-instructed' && event.reverses !== undefined;
      if ((event.type !== 'settlement.revoked' && !isReversal) || !isJudged(event)) continue;
      const revocation = obligations.entries.at(-1) as Entry;
      const own = obligations.entries.filter(({ id }) => id === revocation.id);
      const isWhole = isReversal || netsOf(own).size === 0;
      insist(isWhole && own.every(({ date }) => date === revocation.date), 'A void trade is left in a net', event);
      // One cancellation's trades come together, and make one new version when it ends.
      const isOfTape = event.type === 'settlement.revoked' && !/:(buy|sell)$/.test(event.tradeId);
      const deadline = (isOfTape ? endings.find(({ offset }) => offset > cause)?.offset : undefined) ?? cause;
      const date = obligations.dueDateOf(revocation);
      if (obligations.sets.has(date)) outdated.set(date, Math.max(deadline, outdated.get(date) ?? 0));
    }
    checkSetsBefore(Infinity);
  }
};
