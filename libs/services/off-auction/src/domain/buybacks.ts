import {
  type CommandOf,
  type EventOf,
  inForce,
  parseInstant,
  type Refusal,
  refuse,
  toPrice,
  type Verdict,
} from '@tachiai/contracts';
import { addBusinessDays, checkNotSuspended, checkUnit, isListedOn, termsOn } from '@tachiai/rulebook';
import { type Context, duplicate, eventFrom } from '@tachiai/runtime';
import { callOff, offerQueueOf } from './buyback-execution';
import { termsFor } from './buyback-terms';
import { checkOrder, checkStillOpen, checkUnused, instrumentOf, todayOf } from './checks';
import { enter } from './orders';
import { type Accepted, type Buyback, keyOf, type OffAuctionState } from './state';

/** OA 6-2, 6-3: filed after the close, for the next business day and at that day's base price. */
export function file(state: OffAuctionState, command: CommandOf<'buyback.file'>, context: Context): Verdict {
  const { reference, date } = context;
  const { symbol, buybackId, quantity } = command;
  const filing = eventFrom('buyback.filed', command, context);
  const first = state.buybacks.get(keyOf(symbol, buybackId))?.filed;
  if (first) return duplicate('buyback', buybackId, first, { ...first, ...filing });
  const day = todayOf(state, command, context);
  if ('reason' in day) return day;
  if (day.kind !== 'stock') return refuse('buyback-not-stock', {}, 'OA 6-2');
  if (day.finalPrice === undefined) return refuse('buyback-not-after-close', { symbol }, 'OA 6-2');
  const instrument = instrumentOf(command, context);
  const executionDate = addBusinessDays(reference.calendar, date, 1);
  if (!isListedOn(instrument, executionDate))
    return refuse('not-trading-on', { symbol, date: executionDate }, 'OA 6-2');
  const { unit, listedQuantity } = termsOn(instrument, executionDate);
  if (quantity > listedQuantity) return refuse('over-listed-quantity', { listedQuantity }, 'OA 6-2');
  const refusal =
    checkUnit(unit, quantity) ??
    (inForce('off-auction-checked-again', context) ? checkNotSuspended(reference, command.member) : undefined);
  if (refusal) return refusal;

  const close = { date, finalPrice: toPrice(day.finalPrice) };
  const terms = termsFor(symbol, close, executionDate, context);
  const filed = { ...filing, ...terms };
  const buyback: Buyback = { filed, terms, close, sold: new Map(), outcome: undefined };
  state.buybacks.set(keyOf(symbol, buybackId), buyback);
  state.pending.add(buyback);
  state.dueMs = Math.min(state.dueMs, parseInstant(terms.offersUntil));
  context.emit(filed);
  return undefined;
}

/** OA 6-4. */
export function offer(state: OffAuctionState, command: CommandOf<'buyback.offer'>, context: Context): Verdict {
  const accepted: Accepted = {
    ...eventFrom('off-auction.accepted', command, context),
    method: 'buyback',
    side: 'sell',
  };
  const buyback = checkUnused(state, accepted, context) ?? pendingBuyback(state, command);
  if ('reason' in buyback) return buyback;
  const { offersFrom, offersUntil } = buyback.terms;
  if (context.nowMs < parseInstant(offersFrom))
    return checkStillOpen(context) ?? refuse('offers-not-open', { from: offersFrom, until: offersUntil }, 'OA 6-4');
  const day = todayOf(state, command, context);
  if ('reason' in day) return day;
  const entry = { accepted, queue: offerQueueOf(buyback), expiresMs: parseInstant(offersUntil) };
  return checkOrder(state, day, accepted, context) ?? void enter(state, day, entry, context);
}

/** The filer or an operator may withdraw a buyback until it trades. */
export function withdraw(
  state: OffAuctionState,
  command: CommandOf<'buyback.cancel' | 'buyback.withdraw'>,
  context: Context,
): Verdict {
  const buyback = pendingBuyback(state, command);
  if ('reason' in buyback) return buyback;
  if (command.type === 'buyback.withdraw') {
    callOff(state, buyback, { ground: 'operator', operator: command.operator, notice: command.notice }, context);
  } else if (command.member === buyback.filed.member) {
    callOff(state, buyback, { ground: 'filer' }, context);
  } else {
    return refuse('not-the-filer');
  }
  return undefined;
}

function pendingBuyback(
  { buybacks }: OffAuctionState,
  { symbol, buybackId }: Pick<EventOf<'buyback.filed'>, 'symbol' | 'buybackId'>,
): Buyback | Refusal {
  const buyback = buybacks.get(keyOf(symbol, buybackId));
  if (!buyback) return refuse('no-such-buyback', { buybackId, symbol }, 'OA 6-2');
  if (!buyback.outcome) return buyback;
  const { type, at } = buyback.outcome;
  return refuse(type === 'buyback.completed' ? 'buyback-traded' : 'buyback-withdrawn', { buybackId, at }, 'OA 6-4');
}
