import { type CommandOf, type IsoDate, refuse, sidesOf, type Verdict } from '@tachiai/contracts';
import {
  addBusinessDays,
  checkBusinessDay,
  checkNamesOrSeries,
  checkUnit,
  type Instrument,
  isBusinessDay,
  isListedOn,
  settingsOn,
  settlementDateOf,
  termsOn,
} from '@tachiai/rulebook';
import { type Context, decimalOf, duplicate, eventFrom } from '@tachiai/runtime';
import { checkUnsettled, type CorrectionsState, keyOf, pendingIn } from './state';

/** BR 31, ER 16, OP 30: the member applies first. Whether the price is fair is for the approver to judge. */
export function applyForCorrection(
  state: CorrectionsState,
  command: CommandOf<'correction.apply'>,
  context: Context,
): Verdict {
  const { symbol, applicationId, intendedTradeDate: date } = command;
  const { calendar, instruments } = context.reference;
  const series = context.reference.series.get(symbol);
  const instrument = instruments.get(series?.underlying ?? symbol) as Instrument;
  if (date > context.date || !isBusinessDay(calendar, date) || !isListedOn(instrument, date)) {
    return refuse('not-a-trading-day', { symbol, date }, 'BR 31(1)');
  }
  const settlementDate = series
    ? addBusinessDays(calendar, date, settingsOn(context.reference, date).premiumSettlementDays)
    : settlementDateOf(calendar, instrument, date);
  const applied = {
    ...eventFrom('correction.applied', command, context),
    price: decimalOf(command.price),
    settlementDate,
  };
  const first = state.corrections.get(keyOf(symbol, applicationId));
  if (first) return duplicate('application', applicationId, first.applied, applied);

  const refusal =
    checkSameSeries(command, context) ??
    checkUnit(series ? 1 : termsOn(instrument, date).unit, command.quantity) ??
    checkUnsettled(settlementDate, 'BR 31(2)', context);
  if (refusal) return refusal;
  state.corrections.set(keyOf(symbol, applicationId), { applied, decision: undefined });
  context.emit(applied);
  return undefined;
}

/** BR 31: the member itself takes the other side, and the trade settles when the intended one would have. */
export function approveCorrection(
  state: CorrectionsState,
  command: CommandOf<'correction.approve'>,
  context: Context,
): Verdict {
  const application = pendingIn(state.corrections, command, 'BR 31');
  if ('reason' in application) return application;
  const { symbol, member, customer, side, price, quantity, settlementDate } = application.applied;
  const refusal =
    checkNamesOrSeries(context.reference, { symbol }) ??
    checkSameSeries(application.applied, context) ??
    checkUnsettled(settlementDate, 'BR 31(2)', context) ??
    checkBusinessDay(context.reference.calendar, context.date);
  if (refusal) return refusal;

  application.decision = { outcome: 'approved', at: context.at };
  context.emit(eventFrom('correction.approved', command, context));
  const parties = sidesOf(side, { member, capacity: 'agency', customer }, { member, capacity: 'principal' });
  context.emit({
    type: 'trade.agreed',
    at: context.at,
    symbol,
    method: 'correction',
    price,
    quantity,
    ...parties,
    settlementDate,
  });
  return undefined;
}

/** OP 30(1): the order was for a series that traded on that day. After an ex-date, its symbol may be another's. */
function checkSameSeries(
  { symbol, intendedTradeDate }: { symbol: string; intendedTradeDate: IsoDate },
  { reference }: Context,
): Verdict {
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
