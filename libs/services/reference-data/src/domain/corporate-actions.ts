import { type CommandOf, type EventOf, type Refusal, refuse } from '@tachiai/contracts';
import { checkMember, exDateOf, isBusinessDay, isDebt, unknownSymbol } from '@tachiai/rulebook';
import { type Context, decimalOf, duplicate, eventFrom, repeatOf } from '@tachiai/runtime';
import { checkNotBegun } from './dates';

/** BR 24, 24-2: a dividend, split, allotment or consolidation. Several may share a record date. */
export function scheduleAction(
  command: CommandOf<'corporate-action.schedule'>,
  context: Context,
): EventOf<'corporate-action.scheduled'> | Refusal {
  const { symbol, recordDate, ratio } = command;
  const instrument = context.reference.instruments.get(symbol);
  if (!instrument) return unknownSymbol(symbol);
  if (isDebt(instrument.listing.kind)) return refuse('debt-has-no-ex-date', {}, 'BR 24');
  if ((command.dividend ?? command.payment ?? ratio) === undefined) return refuse('action-empty');
  const scheduled = {
    ...eventFrom('corporate-action.scheduled', command, context),
    dividend: decimalOf(command.dividend),
    payment: decimalOf(command.payment),
    exDate: exDateOf(context.reference.calendar, recordDate),
  };
  const clash = instrument.actions.find(
    (other) =>
      other.recordDate === recordDate &&
      (['dividend', 'payment', 'ratio'] as const).some(
        (part) => other[part] !== undefined && scheduled[part] !== undefined,
      ),
  );
  if (clash) return duplicate('record-date', recordDate, clash, scheduled);
  return checkNotBegun('ex-date', scheduled.exDate, context) ?? scheduled;
}

/** BR 25, 25-2: the day from which a convertible or a preferred share trades on new terms. */
export function scheduleTermsChange(
  command: CommandOf<'terms-change.schedule'>,
  context: Context,
): EventOf<'terms-change.scheduled'> | Refusal {
  const { symbol, date, effectiveDate } = command;
  const instrument = context.reference.instruments.get(symbol);
  if (!instrument) return unknownSymbol(symbol);
  const { kind, preferred } = instrument.listing;
  if (kind !== 'convertible' && !preferred) {
    return refuse('terms-cannot-change', {}, 'BR 25');
  }
  const scheduled = eventFrom('terms-change.scheduled', command, context);
  const first = instrument.termsChanges.find((other) => other.date === date);
  if (first) return duplicate('date', date, first, scheduled);
  if (!isBusinessDay(context.reference.calendar, date)) return refuse('date-is-closed', { date });
  if (effectiveDate < date) return refuse('effective-before-date');
  isBusinessDay(context.reference.calendar, effectiveDate); // Throws beyond the known holidays.
  return checkNotBegun('change', date, context) ?? scheduled;
}

/** BR 16(1)(1)b and its table: where the exchange sets the base price "each time". A later price replaces an earlier one. */
export function fixBasePrice(
  command: CommandOf<'base-price.set'>,
  context: Context,
): EventOf<'base-price.fixed'> | Refusal {
  const { symbol, date } = command;
  const instrument = context.reference.instruments.get(symbol);
  if (!instrument) return unknownSymbol(symbol);
  if (!isBusinessDay(context.reference.calendar, date)) return refuse('date-is-closed', { date });
  if (command.untilFirstPrice && isDebt(instrument.listing.kind)) return refuse('first-price-only-for-shares');
  const fixed = { ...eventFrom('base-price.fixed', command, context), basePrice: decimalOf(command.basePrice) };
  return repeatOf(instrument.basePrices.get(date), fixed) ?? checkNotBegun('base-price', date, context) ?? fixed;
}

/** BR 56, 57: a period with the same id replaces the earlier one, so that it can be extended or cut short. */
export function restrictBuying(
  command: CommandOf<'buying.restrict'>,
  context: Context,
): EventOf<'buying.restricted'> | Refusal {
  const instrument = context.reference.instruments.get(command.symbol);
  if (!instrument) return unknownSymbol(command.symbol);
  if (command.through < command.from) return refuse('through-before-from');
  const restricted = eventFrom('buying.restricted', command, context);
  return (
    command.members.map((member) => checkMember(context.reference, member)).find(Boolean) ??
    repeatOf(instrument.restrictions.get(command.restrictionId), restricted) ??
    restricted
  );
}
