import { type CommandOf, type IsoDate, refuse, sidesOf, timeOn, toPrice, type Verdict } from '@tachiai/contracts';
import { checkMember, checkNegotiatedPrice, isWithin, settingsOn, settlementDateOf } from '@tachiai/rulebook';
import { type Context, decimalOf, eventFrom } from '@tachiai/runtime';
import { checkOrder, checkUnused, instrumentOf, outsideHours, todayOf } from './checks';
import { enter, partyOf, reduce } from './orders';
import { type Accepted, type Day, keyOf, type OffAuctionState } from './state';
import { nameAgreement } from './unmade-trades';

/** What an order trades on. Any buy and any sell with the same `meeting` trade with each other. */
interface Deal {
  readonly meeting: string;
  readonly price: string;
  readonly settlementDate: IsoDate;
  readonly until: string;
}

/** OA 4, 5(1): two orders that name each other and agree in price, quantity and settlement. */
export function placeNegotiated(
  state: OffAuctionState,
  command: CommandOf<'negotiated.place'>,
  context: Context,
): Verdict {
  const { reference, date, nowMs } = context;
  const { member, counterparty, side, quantity, settlement } = command;
  const price = decimalOf(command.price);
  const order: Accepted = { ...eventFrom('off-auction.accepted', command, context), method: 'negotiated', price };
  const day =
    checkMember(reference, counterparty) ?? checkUnused(state, order, context) ?? todayOf(state, order, context);
  if ('reason' in day) return day;
  const hours = settingsOn(reference, date).negotiatedHours;
  if (!isWithin(hours, date, nowMs)) return outsideHours('negotiated', [hours]);
  const instrument = instrumentOf(order, context);
  if (settlement === 'same-day' && instrument.listing.whenIssuedUntil !== undefined)
    return refuse('when-issued-same-day', {}, 'BR 9(1)');
  const refusal =
    checkOrder(state, day, order, context) ??
    checkNegotiatedPrice(day.kind, toPrice(day.referencePrice), toPrice(price));
  if (refusal) return refusal;

  const members = side === 'buy' ? [member, counterparty] : [counterparty, member];
  const meeting = keyOf('negotiated', ...members, price, quantity, settlement);
  const settlementDate = settlement === 'same-day' ? date : settlementDateOf(reference.calendar, instrument, date);
  trade(state, day, order, { meeting, price, settlementDate, until: hours.until }, context);
  return undefined;
}

/** OA 5(2), 6: at the final price of the session before, until the end of each period. */
export function placeAtClosingPrice(
  state: OffAuctionState,
  command: CommandOf<'closing-price.place'>,
  context: Context,
): Verdict {
  const { reference, date, nowMs } = context;
  const order: Accepted = { ...eventFrom('off-auction.accepted', command, context), method: 'closing-price' };
  const day = checkUnused(state, order, context) ?? todayOf(state, order, context);
  if ('reason' in day) return day;
  const settings = settingsOn(reference, date);
  const periods = [
    { ...settings.closingPriceBeforeOpen, name: 'previous day', price: day.basePrice },
    { ...settings.closingPriceMidday, name: 'morning', price: day.morningPrice },
    { ...settings.closingPriceAfterClose, name: 'day', price: day.finalPrice },
  ];
  const period = periods.find((each) => isWithin(each, date, nowMs));
  if (!period) return outsideHours('closing-price', periods);
  const { name, price, until } = period;
  if (price === undefined) return refuse('no-final-price-yet', { period: name }, 'OA 5(2)');
  const refusal = checkOrder(state, day, order, context);
  if (refusal) return refusal;

  const settlementDate = settlementDateOf(reference.calendar, instrumentOf(order, context), date);
  trade(state, day, order, { meeting: keyOf('closing-price', name), price, settlementDate, until }, context);
  return undefined;
}

/** OA 6: an order trades with those that wait on the other side, in order of arrival. The rest of it waits. */
function trade(state: OffAuctionState, day: Day, accepted: Accepted, deal: Deal, context: Context): void {
  const { at, symbol, side, method } = accepted;
  const { meeting, price, settlementDate, until } = deal;
  const entry = { accepted, queue: keyOf(meeting, side), expiresMs: timeOn(day.date, until) };
  const order = enter(state, day, entry, context);
  for (const other of day.queues.get(keyOf(meeting, side === 'buy' ? 'sell' : 'buy')) ?? []) {
    const quantity = Math.min(order.open, other.open);
    reduce(day, order, quantity);
    reduce(day, other, quantity);
    const parties = sidesOf(side, partyOf(accepted), partyOf(other.accepted));
    const agreementId = nameAgreement(state, day, context);
    context.emit({
      type: 'trade.agreed',
      at,
      symbol,
      method,
      price,
      quantity,
      ...parties,
      settlementDate,
      agreementId,
    });
    if (order.open === 0) return;
  }
}
