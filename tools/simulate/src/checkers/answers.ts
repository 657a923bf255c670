import { DECIDERS, decodeInboxRecord, inboxOf } from '@tachiai/contracts';
import { type Checker, insist } from './checker';

/** Every command from outside is answered exactly once, however often it was stored, and junk is rejected. */
export const checkAnswers: Checker = (history) => {
  for (const service of DECIDERS) {
    for (const [partition, journal] of history.journalsOf(service).entries()) {
      const unanswered = new Map<string, object>();
      for (const { offset, value } of history.log.recordsOf({ topic: inboxOf(service), partition })) {
        const record = decodeInboxRecord(value);
        if (typeof record === 'string') {
          const answers = journal.filter(({ cause }) => cause === offset).map(({ message }) => message.type);
          insist(answers.join() === 'command.rejected', 'Junk was not simply rejected', { value, answers });
        } else if (record.source.startsWith('gateway:')) unanswered.set(`${record.source}/${record.seq}`, record);
      }
      for (const record of journal) {
        if (record.replyTo) insist(unanswered.delete(record.replyTo), 'A command was answered twice', record);
      }
      insist(unanswered.size === 0, 'A command was never answered', [...unanswered.values()][0]);
    }
  }
};
