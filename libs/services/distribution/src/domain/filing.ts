import { type CommandOf, type EventOf, formatInstant, refuse, timeOn, toPrice, type Verdict } from '@tachiai/contracts';
import {
  addBusinessDays,
  basePriceOn,
  checkLimits,
  checkUnit,
  checkWholePrice,
  type Instrument,
  isListedOn,
  percentOf,
  settingsOn,
  settlementDateOf,
  termsOn,
} from '@tachiai/rulebook';
import { type Context, decimalOf, duplicate, eventFrom } from '@tachiai/runtime';
import { type DistributionState, finish, keyOf, liveFiling, offeringOf } from './state';

/** BR 33. */
const LOWEST_PERCENT = 90;

/** BR 32(2): a distribution is filed first. BR 36: the filer is flagged if its own account formed the final price. */
export function file(state: DistributionState, command: CommandOf<'distribution.file'>, context: Context): Verdict {
  const { symbol, distributionId, member } = command;
  const filed = {
    ...eventFrom('distribution.filed', command, context),
    price: decimalOf(command.price),
    feePerShare: decimalOf(command.feePerShare),
  };
  const first = state.filings.get(keyOf(command));
  if (first) return duplicate('distribution', distributionId, first.filed, filed);
  const refusal = checkTerms(state, filed, context);
  if (refusal) return refusal;

  state.filings.set(keyOf(command), { filed, ending: undefined });
  context.emit(filed);
  const formed = state.formers.get(symbol);
  const own = formed?.date === context.date ? formed.ownAccounts.find((each) => each.member === member) : undefined;
  if (own)
    context.emit({
      type: 'distribution.flagged',
      at: context.at,
      symbol,
      distributionId,
      member,
      quantity: own.quantity,
    });
  return undefined;
}

/** BR 32(1), 33: at least the least quantity, from the final price down to 90% of it. Before an ex-date, from the adjusted one. */
function checkTerms(
  { closes }: DistributionState,
  filed: EventOf<'distribution.filed'>,
  { reference, date }: Context,
): Verdict {
  const { symbol, quantity, maxPerCustomer } = filed;
  const close = closes.get(symbol);
  if (close?.date !== date) return refuse('distribution-not-after-close', { symbol }, 'BR 33');
  const instrument = reference.instruments.get(symbol) as Instrument;
  const executionDate = addBusinessDays(reference.calendar, date, 1);
  if (!isListedOn(instrument, executionDate))
    return refuse('not-trading-on', { symbol, date: executionDate }, 'BR 32(1)');

  const terms = termsOn(instrument, executionDate);
  const least = settingsOn(reference, date).distributionMinimumUnits * terms.unit;
  const high = basePriceOn(reference, instrument, executionDate, close);
  const price = toPrice(filed.price);
  return (
    checkUnit(terms.unit, quantity) ??
    checkUnit(terms.unit, maxPerCustomer ?? terms.unit) ??
    (quantity < least ? refuse('distribution-too-small', { least }, 'BR 32(1)') : undefined) ??
    (quantity > terms.listedQuantity
      ? refuse('over-listed-quantity', { listedQuantity: terms.listedQuantity }, 'BR 32(1)')
      : undefined) ??
    checkWholePrice(terms.kind, price, 'BR 33') ??
    checkLimits({ low: percentOf(high, LOWEST_PERCENT, 'up'), high }, price, 'BR 33')
  );
}

/** BR 32(2), 32(3), 34(1): it trades on the business day after its acceptance. */
export function accept(state: DistributionState, command: CommandOf<'distribution.accept'>, context: Context): Verdict {
  const filing = liveFiling(state, command);
  if ('reason' in filing) return filing;
  const first = state.offerings.get(keyOf(command))?.announced;
  if (first) return { ...refuse('already-announced', { at: first.at }, 'BR 32(3)'), firstAnswer: first };
  const refusal = checkTerms(state, filing.filed, context);
  if (refusal) return refusal;

  const { calendar, instruments } = context.reference;
  const executionDate = addBusinessDays(calendar, context.date, 1);
  const { from, until } = settingsOn(context.reference, executionDate).distributionBidding;
  const [fromMs, untilMs] = [timeOn(executionDate, from), timeOn(executionDate, until)];
  const announced = {
    ...eventFrom('distribution.announced', filing.filed, context),
    operator: command.operator,
    executionDate,
    settlementDate: settlementDateOf(calendar, instruments.get(command.symbol) as Instrument, executionDate),
    biddingFrom: formatInstant(fromMs),
    biddingUntil: formatInstant(untilMs),
  };
  state.offerings.set(keyOf(command), { announced, fromMs, untilMs, bids: new Map(), totals: new Map() });
  context.emit(announced);
  return undefined;
}

/** BR 32(4), 32(5): until the bidding ends. Before acceptance, it is how a filing is turned down. */
export function withdraw(
  state: DistributionState,
  command: CommandOf<'distribution.withdraw'>,
  context: Context,
): Verdict {
  const filing = liveFiling(state, command);
  if ('reason' in filing) return filing;
  context.emit({
    ...eventFrom('distribution.withdrawn', command, context),
    announced: state.offerings.has(keyOf(command)),
  });
  finish(state, command, { outcome: 'withdrawn', at: context.at });
  return undefined;
}

/** BR 34(2). */
export function reschedule(
  state: DistributionState,
  command: CommandOf<'distribution.reschedule'>,
  context: Context,
): Verdict {
  const offering = offeringOf(state, command);
  if ('reason' in offering) return offering;
  const { from, until, ...step } = eventFrom('distribution.rescheduled', command, context);
  const { executionDate } = offering.announced;
  const [fromMs, untilMs] = [timeOn(executionDate, from), timeOn(executionDate, until)];
  if (untilMs <= Math.max(fromMs, context.nowMs)) return refuse('bidding-hours-invalid', {}, 'BR 34(2)');
  Object.assign(offering, { fromMs, untilMs });
  context.emit({ ...step, biddingFrom: formatInstant(fromMs), biddingUntil: formatInstant(untilMs) });
  return undefined;
}
