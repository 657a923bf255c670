import { type Account, type EventOf, inForce, partiesOf, type Side } from '@tachiai/contracts';
import type { Context } from '@tachiai/runtime';
import { reviewAccount } from './reports';
import {
  accountKey,
  type Fill,
  keyOf,
  type Lot,
  type Lots,
  type OptionClass,
  type Position,
  type SeriesState,
  totalOf,
} from './state';

export const NO_LOTS: Lots = { buy: [], sell: [] };

const CORRECTION_SIDES = { agency: 'customer', principal: 'own' } as const;

export function positionIn(series: SeriesState, { member, capacity, customer }: Account): Position {
  const key = keyOf(member, capacity, customer);
  let position = series.positions.get(key);
  if (!position) {
    position = {
      account: { member, capacity, customer },
      series,
      opening: NO_LOTS,
      fills: [],
      lots: NO_LOTS,
      instruction: undefined,
    };
    series.positions.set(key, position);
  }
  return position;
}

export function netOf({ buy, sell }: Lots): number {
  return totalOf(buy) - totalOf(sell);
}

/** OP 63(1)(6): a fill opens a position unless it says that it closes one. */
export function recordTrade(
  options: OptionClass,
  series: SeriesState,
  trade: EventOf<'trade.executed'>,
  context: Context,
): void {
  // OP 34(1): a correction has no order, so its application's id stands for one. Its member is on both sides.
  const isCorrection = trade.method === 'correction' && inForce('correction-fills-named', context);
  const fills = partiesOf(trade).map(({ side, orderId, strategy, position = 'open', ...account }): Fill => {
    const holder = positionIn(series, account);
    return {
      trade,
      side,
      orderId: isCorrection ? trade.agreementId : orderId,
      correction: isCorrection ? CORRECTION_SIDES[account.capacity] : undefined,
      orderSymbol: strategy ?? trade.symbol,
      position,
      holder,
      transfers: [],
      mayPass: true,
      offered: false,
      voided: false,
    };
  });
  options.fillsByTrade.set(trade.tradeId, fills);
  for (const fill of fills) {
    const { holder } = fill;
    receive(options, fill, undefined);
    setLots(options, holder, withFill(holder.lots, fill), context);
  }
}

/** Files a fill under the member that now holds it. */
export function receive({ fillsByOrder }: OptionClass, fill: Fill, receivedFrom: string | undefined): void {
  const key = keyOf(fill.holder.account.member, fill.orderId);
  const receipts = fillsByOrder.get(key) ?? [];
  receipts.push({ fill, receivedFrom });
  fillsByOrder.set(key, receipts);
  fill.holder.fills.push(fill);
}

/** OP 14-2(3): positions read as if the trade had never been made, and so does any give-up of it. */
export function voidTrade(options: OptionClass, { tradeId }: EventOf<'trade.cancelled'>, context: Context): void {
  const fills = options.fillsByTrade.get(tradeId) ?? [];
  for (const fill of fills) {
    fill.voided = true;
    if (fill.transfers.length === 0) continue;
    for (const transfer of fill.transfers) context.emit({ ...transfer, at: context.at, cancelled: true });
    // Matching has taken the trade from the member that made it.
    announceTransfer(fill, { from: fill.holder.account, to: makerOf(fill) }, context);
  }
  recount(
    options,
    fills.map(({ holder }) => holder),
    context,
  );
}

function makerOf({ trade, side }: Fill): Account {
  const { member, capacity, customer } = side === 'buy' ? trade.buyer : trade.seller;
  return { member, capacity, customer };
}

/** Tells matching, which holds the position limits, that a fill has changed hands. */
export function announceTransfer(
  { trade: { symbol, quantity }, side }: Fill,
  { from, to }: { from: Account; to: Account },
  context: Context,
): void {
  const change = side === 'buy' ? quantity : -quantity;
  context.emit({ type: 'position.transferred', at: context.at, symbol, ...from, change: -change });
  context.emit({ type: 'position.transferred', at: context.at, symbol, ...to, change });
}

/** Works positions out again from the start of the day. */
export function recount(options: OptionClass, positions: readonly Position[], context: Context): void {
  for (const position of new Set(positions)) {
    position.fills = position.fills.filter(({ voided, holder }) => !voided && holder === position);
    setLots(options, position, position.fills.reduce(withFill, position.opening), context);
  }
}

export function setLots(options: OptionClass, position: Position, lots: Lots, context: Context): void {
  const {
    account,
    series: { terms },
  } = position;
  const { at } = context;
  const key = accountKey(account);
  const before = options.nets.get(key) ?? { account, call: 0, put: 0 };
  const after = { ...before, [terms.right]: before[terms.right] + netOf(lots) - netOf(position.lots) };
  options.nets.set(key, after);
  position.lots = lots;
  context.emit({
    type: 'position.changed',
    at,
    symbol: terms.symbol,
    ...account,
    long: totalOf(lots.buy),
    short: totalOf(lots.sell),
  });
  reviewAccount(options, key, context, before);
}

/** A closing fill takes the oldest opposite contracts. Any more than there are opens a position. */
export function withFill(lots: Lots, { trade, side, position }: Fill): Lots {
  const other: Side = side === 'buy' ? 'sell' : 'buy';
  let left = trade.quantity;
  const remaining = lots[other].flatMap((lot) => {
    const closed = position === 'close' ? Math.min(left, lot.quantity) : 0;
    left -= closed;
    return closed < lot.quantity ? { ...lot, quantity: lot.quantity - closed } : [];
  });
  const opened = withLot(lots[side], { tradeDate: trade.tradeDate, price: trade.price, quantity: left });
  return side === 'buy' ? { buy: opened, sell: remaining } : { buy: remaining, sell: opened };
}

function withLot(lots: readonly Lot[], lot: Lot): readonly Lot[] {
  if (lot.quantity === 0) return lots;
  const index = lots.findLastIndex(({ tradeDate, price }) => tradeDate === lot.tradeDate && price === lot.price);
  return index < 0
    ? [...lots, lot]
    : lots.with(index, { ...lot, quantity: (lots[index] as Lot).quantity + lot.quantity });
}
