import {
  type CommandOf,
  inForce,
  type IsoDate,
  parseInstant,
  refuse,
  sidesOf,
  underlyingOf,
  type Verdict,
} from '@tachiai/contracts';
import {
  addBusinessDays,
  checkBusinessDay,
  checkNamesOrSeries,
  checkRate,
  checkUnit,
  ifKnown,
  type Instrument,
  isBusinessDay,
  isListedOn,
  marketOf,
  sessionsOn,
  settingsOn,
  settlementDateOf,
  termsOn,
} from '@tachiai/rulebook';
import { type Context, decimalOf, duplicate, eventFrom } from '@tachiai/runtime';
import { checkNotSuspended, checkUnsettled, type CorrectionsState, keyOf, pendingIn } from './state';

type Intended = Pick<CommandOf<'correction.apply'>, 'symbol' | 'intendedTradeDate' | 'quantity'>;

/** BR 31, ER 16, OP 30: the member applies first. Whether the price is fair is for the approver to judge. */
export function applyForCorrection(
  state: CorrectionsState,
  command: CommandOf<'correction.apply'>,
  context: Context,
): Verdict {
  const { symbol, applicationId } = command;
  const first = state.corrections.get(keyOf(symbol, applicationId))?.applied;
  const terms = { ...eventFrom('correction.applied', command, context), price: decimalOf(command.price) };
  // Before `dates-follow-calendar`, a retry was judged afresh, and was not known as one once the calendar had changed.
  if (first && inForce('dates-follow-calendar', context))
    return duplicate('application', applicationId, first, { ...terms, settlementDate: first.settlementDate });
  const untradable = checkTradingDay(command, context);
  if (untradable) return untradable;
  const settlementDate = intendedSettlementDate(command, context);
  const applied = { ...terms, settlementDate };
  if (first) return duplicate('application', applicationId, first, applied);

  const refusal =
    checkSameSeries(command, context) ??
    checkQuantity(command, context) ??
    checkUnsettled(settlementDate, 'BR 31(2)', context);
  if (refusal) return refusal;
  state.corrections.set(keyOf(symbol, applicationId), { applied, decision: undefined, settlementDate });
  context.emit(applied);
  return undefined;
}

/** The issue, or an option's underlying. */
function instrumentOf({ symbol }: Intended, { reference: { instruments } }: Context): Instrument {
  return (instruments.get(symbol) ?? instruments.get(underlyingOf(symbol))) as Instrument;
}

/** BR 31(1), ER 13-2(1): the order could have traded on that day, and the issue can still trade. */
function checkTradingDay(intended: Intended, context: Context): Verdict {
  const { symbol, intendedTradeDate: date } = intended;
  const instrument = instrumentOf(intended, context);
  const refusal = refuse('not-a-trading-day', { symbol, date }, 'BR 31(1)');
  if (date > context.date || !isBusinessDay(context.reference.calendar, date) || !isListedOn(instrument, date))
    return refusal;
  // Before `approval-checks-again`, neither the time of the listing, a later delisting nor the day's rates counted.
  if (!inForce('approval-checks-again', context)) return undefined;
  const { listing, delistedFrom } = instrument;
  if (!wasListedBy(date, instrument, context)) return refusal;
  if (delistedFrom !== undefined && context.date >= delistedFrom)
    return refuse('delisted-since', { symbol, date: delistedFrom }, 'BR 31(1)');
  return checkRate(context.reference, listing.currency, date);
}

/** An issue trades on the day of its listing only if a session has yet to close. */
function wasListedBy(date: IsoDate, { listing }: Instrument, { reference }: Context): boolean {
  const listedOn = listing.at.slice(0, 10);
  if (date !== listedOn) return date > listedOn;
  return sessionsOn(reference, marketOf(listing.kind), date).some(({ closeMs }) => parseInstant(listing.at) < closeMs);
}

function checkQuantity(intended: Intended, context: Context): Verdict {
  const isSeries = context.reference.series.has(intended.symbol);
  return checkUnit(
    isSeries ? 1 : termsOn(instrumentOf(intended, context), intended.intendedTradeDate).unit,
    intended.quantity,
  );
}

/** BR 31(2): when the intended trade would have settled, by the calendar as it stands. */
function intendedSettlementDate({ symbol, intendedTradeDate: date }: Intended, { reference }: Context): IsoDate {
  const instrument = reference.instruments.get(symbol);
  return instrument
    ? settlementDateOf(reference.calendar, instrument, date)
    : addBusinessDays(reference.calendar, date, settingsOn(reference, date).premiumSettlementDays);
}

/** BR 3(3), 31(2): announces each pending correction whose settlement date has moved. */
export function rescheduleCorrections({ corrections }: CorrectionsState, context: Context): void {
  for (const correction of corrections.values()) {
    if (correction.decision) continue;
    const settlementDate = ifKnown(() => intendedSettlementDate(correction.applied, context));
    if (settlementDate === undefined || settlementDate === correction.settlementDate) continue;
    correction.settlementDate = settlementDate;
    const { symbol, applicationId, member } = correction.applied;
    context.emit({ type: 'correction.rescheduled', at: context.at, symbol, applicationId, member, settlementDate });
  }
}

/** Before `approval-checks-again`, what was true at the application was taken to be true still. */
function checkAgain(intended: Intended, context: Context): Verdict {
  if (!inForce('approval-checks-again', context)) return undefined;
  return checkTradingDay(intended, context) ?? checkQuantity(intended, context);
}

/** BR 31: the member itself takes the other side, and the trade settles when the intended one would have. */
export function approveCorrection(
  state: CorrectionsState,
  command: CommandOf<'correction.approve'>,
  context: Context,
): Verdict {
  const application = pendingIn(state.corrections, command, 'BR 31');
  if ('reason' in application) return application;
  const { applied, settlementDate } = application;
  const { symbol, applicationId, member, customer, margin, side, price, quantity, intendedTradeDate } = applied;
  const refusal =
    checkNamesOrSeries(context.reference, { symbol }) ??
    checkSameSeries(applied, context) ??
    checkAgain(applied, context) ??
    checkUnsettled(settlementDate, 'BR 31(2)', context) ??
    checkBusinessDay(context.reference.calendar, context.date) ??
    checkNotSuspended(member, context);
  if (refusal) return refusal;

  application.decision = { outcome: 'approved', at: context.at };
  context.emit(eventFrom('correction.approved', command, context));
  const parties = sidesOf(side, { member, capacity: 'agency', customer, margin }, { member, capacity: 'principal' });
  context.emit({
    type: 'trade.agreed',
    at: context.at,
    symbol,
    method: 'correction',
    price,
    quantity,
    ...parties,
    settlementDate,
    // Before `repeat-keeps-terms`, the trade named neither its application nor the day that it stood in for.
    ...(inForce('repeat-keeps-terms', context) && { agreementId: applicationId, originalTradeDate: intendedTradeDate }),
  });
  return undefined;
}

/** OP 30(1): the order was for a series that traded on that day. After an ex-date, its symbol may be another's. */
function checkSameSeries({ symbol, intendedTradeDate }: Intended, { reference }: Context): Verdict {
  const first = reference.series.get(symbol)?.firstTradingDate;
  if (first === undefined || first <= intendedTradeDate) return undefined;
  return refuse('series-too-new', { symbol, firstTradingDate: first }, 'OP 30(1)');
}

export function declineCorrection(
  state: CorrectionsState,
  command: CommandOf<'correction.decline'>,
  context: Context,
): Verdict {
  const application = pendingIn(state.corrections, command, 'BR 31');
  if ('reason' in application) return application;
  application.decision = { outcome: 'declined', at: context.at };
  context.emit(eventFrom('correction.declined', command, context));
  return undefined;
}
