import { type CommandOf, type EventOf, type Refusal, refuse } from '@tachiai/contracts';
import { addBusinessDays } from '@tachiai/rulebook';
import { type Context, decimalOf, eventFrom, repeatOf } from '@tachiai/runtime';
import { checkNotBegun } from './dates';

/** ER 13-2: a day's rates value the next day's trades, so they can be set or mended only until that day opens. */
export function fixRate(
  command: CommandOf<'exchange-rate.set'>,
  context: Context,
): EventOf<'exchange-rate.fixed'> | Refusal {
  const { currency, date } = command;
  const { calendar, rates } = context.reference;
  if (date > context.date) return refuse('rate-in-future', { date }, 'ER 13-2');
  const fixed = {
    ...eventFrom('exchange-rate.fixed', command, context),
    selling: decimalOf(command.selling),
    buying: decimalOf(command.buying),
  };
  return (
    repeatOf(
      rates.get(currency)?.findLast((rate) => rate.date === date),
      fixed,
    ) ??
    checkNotBegun('rates', addBusinessDays(calendar, date, 1), context) ??
    fixed
  );
}
