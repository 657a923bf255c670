import type { Event, EventOf, Statistics } from '@tachiai/contracts';
import { flow, grouped, type Sentences } from './format';
import { OPTION_SENTENCES } from './option-sentences';
import { PROCEDURE_SENTENCES } from './procedure-sentences';

const SENTENCES: Sentences = {
  ...PROCEDURE_SENTENCES,
  ...OPTION_SENTENCES,
  'member.admitted': 'silent',
  'order.accepted': 'silent',
  'order.amended': 'silent',
  'order.cancelled': 'silent',
  'order.expired': 'silent',
  'cross.accepted': 'silent',
  'phase.changed': 'silent',
  'settlement.instructed': 'silent',
  'instrument.listed': ({ kind, unit, basePrice }) =>
    `Listed: ${kind}, in units of ${grouped(unit)}, at ${grouped(basePrice)}.`,
  'day.opened': (day) => `The day opens. ${limitsOf(day)}`,
  'limits.changed': (day) => `The limits change. ${limitsOf(day)}`,
  'quote.displayed': ({ kind, side, price }) => `A ${kind} ${side} quote shows at ${grouped(price)}.`,
  'quote.cleared': () => 'The quote clears.',
  'short-sale.restricted': ({ through }) => `The short-sale price rule applies through ${through}.`,
  'day.closed': (day) => `The day closes. ${pricesOf(day)} Final price ${grouped(day.finalPrice)}.`,
  'day.restated': (day) => `${day.date} is restated. ${pricesOf(day)} Reference price ${grouped(day.referencePrice)}.`,
  'settlement.netted': ({ member, settlementDate, quantity, cash }) =>
    `On ${settlementDate}, ${member} ${quantity === 0 ? 'delivers nothing' : flow(quantity, 'delivers')} and ${flow(cash, 'pays')} yen.`,
  'settlement.due': 'silent',
  'settlement.finalised': ({ settlementDate, lineCount, totalCash }) =>
    lineCount === 0
      ? undefined
      : `Clearing gets the final set for ${settlementDate}: ${grouped(lineCount)} lines, ${grouped(totalCash)} yen.`,
  'command.rejected': ({ command, reason, message, rule }) =>
    `Refused ${nameOf(command)} (${[reason, rule].filter(Boolean).join(', ')}): ${message}`,
};

/** An event in words, or nothing if it is too routine to tell. One without a sentence of its own lists its fields. */
export function sentenceFor(event: Event): string | undefined {
  const sentence = SENTENCES[event.type] as ((event: Event) => string) | 'silent' | undefined;
  if (sentence) return sentence === 'silent' ? undefined : sentence(event);
  const fields = Object.entries(event).filter(
    ([name, value]) => value !== undefined && !['type', 'at', 'symbol'].includes(name),
  );
  return `${event.type}: ${fields.map(([name, value]) => `${name} ${typeof value === 'object' ? JSON.stringify(value) : value}`).join(', ')}.`;
}

function limitsOf({ basePrice, lowerLimit, upperLimit }: EventOf<'day.opened' | 'limits.changed'>): string {
  return `Base price ${grouped(basePrice)}, limits ${grouped(lowerLimit)} to ${grouped(upperLimit)}.`;
}

function pricesOf({ open, high = '', low = '', close = '', volume, value }: Statistics): string {
  if (open === undefined) return 'No trades.';
  const prices = `Open ${grouped(open)}, high ${grouped(high)}, low ${grouped(low)}, close ${grouped(close)}`;
  return `${prices}; volume ${grouped(volume)}, value ${grouped(value)} yen.`;
}

function nameOf(command: unknown): string {
  const { type = 'a command', member, orderId, applicationId } = Object(command) as Record<string, unknown>;
  const text = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value)).slice(0, 64);
  const sender = [member, applicationId ?? orderId]
    .filter((part) => part !== undefined)
    .map(text)
    .join('/');
  return `${text(type)} ${sender}`.trim();
}
