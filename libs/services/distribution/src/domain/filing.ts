import { type CommandOf, inForce, type Refusal, refuse, toPrice, type Verdict } from '@tachiai/contracts';
import {
  addBusinessDays,
  checkBusinessDay,
  checkNotSuspended,
  isListedOn,
  settingsOn,
  settlementDateOf,
} from '@tachiai/rulebook';
import { type Context, decimalOf, duplicate, eventFrom } from '@tachiai/runtime';
import { reviewFlag } from './closes';
import { biddingOf, biddingOn } from './schedule';
import { type DistributionState, type Filing, instrumentOf, keyOf, liveFiling } from './state';
import { checkPrice, checkQuantity, type Days, isForExchangeToPrice, usualTopOf } from './terms';
import { scheduleLapse } from './withdrawal';

/** BR 32(2): a distribution is filed first. */
export function file(state: DistributionState, command: CommandOf<'distribution.file'>, context: Context): Verdict {
  const filed = {
    ...eventFrom('distribution.filed', command, context),
    price: decimalOf(command.price),
    feePerShare: decimalOf(command.feePerShare),
  };
  const first = state.filings.get(keyOf(command));
  if (first) return duplicate('distribution', command.distributionId, first.filed, filed);
  const days = daysFor(state, filed, context);
  if ('reason' in days) return days;
  const high = isForExchangeToPrice(filed, days.close) ? undefined : usualTopOf(filed, days, context);
  const refusal = checkQuantity(filed, days, context) ?? checkPrice(filed, high, context);
  if (refusal) return refusal;

  const filing: Filing = { filed, flaggedQuantity: undefined, lapsesMs: Infinity, ending: undefined };
  state.filings.set(keyOf(command), filing);
  state.waiting.set(keyOf(command), filing);
  scheduleLapse(filing, context);
  context.emit(filed);
  const formed = state.formers.get(command.symbol);
  if (formed) reviewFlag(filing, formed, context);
  return undefined;
}

/** BR 32(2), 32(3), 34(1): it trades on the business day after its acceptance. */
export function accept(state: DistributionState, command: CommandOf<'distribution.accept'>, context: Context): Verdict {
  const filing = liveFiling(state, command);
  if ('reason' in filing) return filing;
  const first = state.offerings.get(keyOf(command))?.announced;
  if (first) return { ...refuse('already-announced', { at: first.at }, 'BR 32(3)'), firstAnswer: first };
  const { filed } = filing;
  const days = daysFor(state, filed, context);
  if ('reason' in days) return days;
  const usual = usualTopOf(filed, days, context);
  const referencePrice = decimalOf(command.referencePrice);
  const setPrice = referencePrice === undefined ? undefined : { price: toPrice(referencePrice), inPlaceOf: usual };
  if (setPrice && !isForExchangeToPrice(filed, days.close)) return refuse('final-price-stands', {}, 'BR 33');
  const refusal = checkQuantity(filed, days, context) ?? checkPrice(filed, setPrice?.price ?? usual, context);
  if (refusal) return refusal;

  const { executionDate } = days;
  const settlementDate = settlementDateOf(context.reference.calendar, instrumentOf(filed, context), executionDate);
  const bidding = biddingOn(executionDate, settingsOn(context.reference, executionDate).distributionBidding);
  const announced = {
    ...eventFrom('distribution.announced', filed, context),
    operator: command.operator,
    executionDate,
    settlementDate,
    ...biddingOf(bidding),
    referencePrice,
  };
  state.waiting.delete(keyOf(command));
  state.offerings.set(keyOf(command), {
    announced,
    ...days,
    setPrice,
    settlementDate,
    ownHours: undefined,
    ...bidding,
    bids: new Map(),
    totals: new Map(),
  });
  context.emit(announced);
  return undefined;
}

/** BR 32(1), 33: a distribution is filed and accepted after the close, for a day on which the issue and the filer trade. */
function daysFor({ closes }: DistributionState, filed: Filing['filed'], context: Context): Days | Refusal {
  const { reference, date } = context;
  const { symbol, member } = filed;
  const close = closes.get(symbol);
  if (close?.date !== date) return refuse('distribution-not-after-close', { symbol }, 'BR 33');
  // BR 3(3): matching also closes a day that it had opened before it heard that the day is closed.
  const closed = inForce('dates-follow-calendar', context) ? checkBusinessDay(reference.calendar, date) : undefined;
  if (closed) return closed;
  const executionDate = addBusinessDays(reference.calendar, date, 1);
  if (!isListedOn(instrumentOf(filed, context), executionDate))
    return refuse('not-trading-on', { symbol, date: executionDate }, 'BR 32(1)');
  const suspension = inForce('distribution-checked-again', context) ? checkNotSuspended(reference, member) : undefined;
  return suspension ?? { close, executionDate };
}
