import {
  type Amount,
  type EventOf,
  formatAmount,
  inForce,
  type IsoDate,
  partiesOf,
  toPrice,
  YEN,
} from '@tachiai/contracts';
import {
  type CorporateAction,
  distributionAdjustment,
  type Instrument,
  settingsOn,
  settlementDueOn,
  type Settling,
  yenOn,
} from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { dueDateOf } from './dates';
import { entryOf, type MarginPosition, type SettlementState } from './state';

type Positions = Map<string, MarginPosition>;

/** Follows customers' margin positions in ETFs. `quantity` is negative for a void trade. */
export function noteMargin(
  state: SettlementState,
  trade: EventOf<'trade.executed' | 'trade.cancelled' | 'premium.transferred'>,
  quantity: number,
  terms: Settling,
  { reference }: Context,
): void {
  const { symbol, method, tradeDate, originalTradeDate, settlementDate } = terms;
  if (reference.instruments.get(symbol)?.listing.kind !== 'etf') return;
  for (const { member, capacity, customer, margin, side: traded } of partiesOf(trade)) {
    if (!margin || capacity !== 'agency') continue;
    const side = (traded === 'buy') === (margin === 'open') ? 'buy' : 'sell';
    const positions = entryOf(state.margin, symbol, (): Positions => new Map());
    const { pending } = entryOf(positions, [member, customer, side].join('\n'), (): MarginPosition => {
      return { holder: { member, customer, side }, settled: 0, pending: new Map() };
    });
    const key = [method, tradeDate, originalTradeDate, settlementDate].join();
    entryOf(pending, key, () => ({ terms, change: 0 })).change += margin === 'open' ? quantity : -quantity;
  }
}

/** Applies the record dates since the last netting to the positions that had settled by each. */
export function adjustMargin({ margin, nettedOn }: SettlementState, context: Context): void {
  for (const [symbol, positions] of margin) {
    const { actions } = context.reference.instruments.get(symbol) as Instrument;
    const passed = actions.filter(({ recordDate }) => recordDate > nettedOn && recordDate <= context.date);
    for (const recordDate of new Set(passed.map((action) => action.recordDate).sort())) {
      settleThrough(positions, recordDate, context);
      const onThatDate = passed.filter((action) => action.recordDate === recordDate);
      // A distribution is for each old unit, so it comes before a split with the same record date.
      for (const action of onThatDate) distribute(positions, action, context);
      for (const action of onThatDate) split(positions, action);
    }
    settleThrough(positions, context.date, context);
    if (positions.size === 0) margin.delete(symbol);
  }
}

/** Closing more than the exchange saw opened leaves no position. */
function settleThrough(positions: Positions, date: IsoDate, context: Context): void {
  for (const [key, position] of positions) {
    for (const [dates, { terms, change }] of position.pending) {
      if (settlesOn(terms, context) > date) continue;
      position.settled += change;
      position.pending.delete(dates);
    }
    position.settled = Math.max(0, position.settled);
    if (position.settled === 0 && position.pending.size === 0) positions.delete(key);
  }
}

/** Before `dates-follow-calendar`, a position moved only if its own settlement date was closed. */
function settlesOn(terms: Settling, context: Context): IsoDate {
  return inForce('dates-follow-calendar', context)
    ? settlementDueOn(context.reference, terms)
    : dueDateOf(terms.settlementDate, context);
}

/** OA, rule on ETF distributions, 2(1): a member pays its margin buyers, and collects from its margin sellers. */
function distribute(positions: Positions, action: CorporateAction, context: Context): void {
  const { symbol, recordDate, dividend } = action;
  for (const { holder, settled: quantity } of positions.values()) {
    if (quantity === 0 || toPrice(dividend ?? 0) === 0) continue;
    const adjustment = adjustmentOf(action, quantity, context);
    const amount = formatAmount(holder.side === 'buy' ? adjustment : -adjustment);
    context.emit({
      type: 'settlement.margin-adjusted',
      at: context.at,
      symbol,
      recordDate,
      ...holder,
      quantity,
      amount,
    });
  }
}

/** ER 13-2: a distribution in another currency is taxed in yen. Before `amounts-in-yen`, it was not converted. */
function adjustmentOf(
  { symbol, recordDate, dividend = '0' }: CorporateAction,
  quantity: number,
  context: Context,
): Amount {
  const { reference } = context;
  const { listing } = reference.instruments.get(symbol) as Instrument;
  const { withholdingPercent } = settingsOn(reference, recordDate);
  const perUnit = toPrice(dividend);
  if (listing.currency === undefined || !inForce('amounts-in-yen', context))
    return distributionAdjustment(perUnit, quantity, withholdingPercent);
  const wholeYen = yenOn(reference, listing, BigInt(perUnit) * BigInt(quantity), recordDate) / BigInt(YEN);
  return distributionAdjustment(YEN, Number(wholeYen), withholdingPercent);
}

function split(positions: Positions, { ratio }: CorporateAction): void {
  if (!ratio) return;
  for (const position of positions.values())
    position.settled = Number((BigInt(position.settled) * BigInt(ratio.to)) / BigInt(ratio.from));
}
