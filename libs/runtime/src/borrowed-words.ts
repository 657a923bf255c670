import { checkCommand, type Envelope, type EventOf, parseJsonObject } from '@tachiai/contracts';
import { withoutParsersWords } from './admission';

type Rejection = Envelope<EventOf<'command.rejected'>>;

/**
 * Before `own-words`, two kinds of refusal quoted other people's wording: junk quoted Node's JSON parser, and a malformed
 * command quoted zod. A replay cannot know which versions wrote the log. This is true if two records are such a refusal,
 * and have the same bytes apart from that wording.
 */
export function differOnlyInBorrowedWords(one: string, other: string): boolean {
  const [first, second] = [rejectionIn(one), rejectionIn(other)];
  if (!first || !second || withSentence(first, second.message.message) !== other) return false;
  if (withSentence(second, first.message.message) !== one) return false;
  const { command } = first.message;
  const sentences = [first.message.message, second.message.message];
  if (typeof command === 'string') return new Set(sentences.map(withoutParsersWords)).size === 1;
  const refusal = checkCommand(command as object, 0);
  const isZods = refusal?.code === 'field-invalid' && sentences.includes(refusal.message);
  return isZods && new Set(sentences.map(firstFieldIn)).size === 1;
}

function rejectionIn(value: string): Rejection | undefined {
  const { message: event } = parseJsonObject(value) as Partial<Rejection>;
  const isUncoded = event?.type === 'command.rejected' && event.code === undefined && event.reason === 'invalid';
  return isUncoded && typeof event.message === 'string' && event.command != null
    ? (JSON.parse(value) as Rejection)
    : undefined;
}

function withSentence(record: Rejection, message: string): string {
  return JSON.stringify({ ...record, message: { ...record.message, message } });
}

/** The name of the field comes first, and was always ours. */
function firstFieldIn(sentence: string): string | undefined {
  return /^[\w.]+(?=: )/.exec(sentence)?.[0];
}
