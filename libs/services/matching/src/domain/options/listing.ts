import { type CommandOf, type EventOf, refuse, type Series, startOf, type Verdict } from '@tachiai/contracts';
import { checkMember, shapeOf, unknownSymbol } from '@tachiai/rulebook';
import { type Context, duplicate, eventFrom } from '@tachiai/runtime';
import { openOrdersOf } from '../desk';
import { expire } from '../orders/order-events';
import type { Issue } from '../state';
import { TradeTable } from '../store/trade-table';
import { reviewHalt } from './halts';
import { isImplied } from './implied';
import { closeWhenDue } from './lapse';
import { addToNet } from './limits';
import { marketOf } from './market';
import { announcePhase } from './schedule';
import { newDesk, type OptionBook, type OptionClass, type SeriesBook, strategiesOn, type StrategyBook } from './state';

const MAX_STRATEGIES = 10_000;

export function addSeries(
  issue: Issue,
  options: OptionClass,
  listed: EventOf<'series.listed'>,
  context: Context,
): void {
  const { symbol, underlying, month, right, strike, contractSize } = listed;
  const book: SeriesBook = {
    ...newDesk(symbol, startOf(context.date), contractSize),
    ...{ kind: 'series', series: { symbol, underlying, month, right, strike, contractSize } },
    ...{ lastPrice: undefined, priorPrice: undefined, closedOn: undefined, implied: [], nets: new Map() },
  };
  const nextNumber = options.nextNumbers.get(symbol);
  if (nextNumber !== undefined) book.tape.tables.push(new TradeTable(book.symbol, options.date, nextNumber));
  options.series.set(symbol, book);
  join(issue, options, book, context);
  closeWhenDue(options, book, context);
}

/** A series takes its orders, its positions and its strategies with it. */
export function removeSeries(options: OptionClass, book: SeriesBook, context: Context): void {
  for (const strategy of strategiesOn(options, book)) {
    const { symbol, defined } = strategy;
    expire(strategy, openOrdersOf(strategy), context);
    options.strategies.delete(symbol);
    for (const series of defined.legs.flatMap((leg) => options.series.get(leg.symbol) ?? [])) {
      series.implied = series.implied.filter((other) => other !== symbol);
    }
    context.emit({ type: 'strategy.delisted', at: context.at, symbol });
  }
  expire(book, openOrdersOf(book), context);
  for (const [account, net] of [...book.nets]) addToNet(options, book, account, -net);
  const table = book.tape.tables.at(-1);
  if (table) options.nextNumbers.set(book.symbol, table.nextNumber);
  options.series.delete(book.symbol);
}

/** OP 8: a strategy's legs are series of one underlying, and perhaps the underlying itself. */
export function defineStrategy(
  issue: Issue | undefined,
  command: CommandOf<'strategy.define'>,
  context: Context,
): Verdict {
  const { symbol, underlying, legs } = command;
  const { reference } = context;
  if (!reference.instruments.has(underlying)) return unknownSymbol(underlying);
  if (
    issue?.symbol !== underlying ||
    !symbol.startsWith(`${underlying}-`) ||
    /^-\d{6}-[CP]-/.test(symbol.slice(underlying.length))
  ) {
    return refuse('strategy-symbol-invalid', { underlying });
  }
  const { options } = issue;
  const unknown = legs.find((leg) => leg.symbol !== underlying && !options?.series.has(leg.symbol));
  if (!options || unknown)
    return refuse('leg-not-a-series', { symbol: unknown?.symbol ?? symbol, underlying }, 'OP 8(1)');

  const optionLegs = legs
    .filter((leg) => leg.symbol !== underlying)
    .map((leg) => ({ ...leg, series: reference.series.get(leg.symbol) as Series }));
  const isDistinct = new Set(legs.map((leg) => leg.symbol)).size === legs.length;
  const shape = isDistinct ? shapeOf(optionLegs, optionLegs.length < legs.length) : undefined;
  const defined = { ...eventFrom('strategy.defined', command, context), shape: shape ?? '' };
  const first = options.strategies.get(symbol);
  if (first) return duplicate('symbol', symbol, first.defined, defined);
  const refusal =
    checkMember(reference, command.member) ??
    (reference.instruments.has(symbol) ? refuse('symbol-is-an-issue', { symbol }) : undefined) ??
    (shape ? undefined : refuse('strategy-shape', {}, 'OP 8(2)')) ??
    (options.strategies.size < MAX_STRATEGIES ? undefined : refuse('too-many-strategies', { most: MAX_STRATEGIES }));
  if (refusal) return refusal;

  const book: StrategyBook = { ...newDesk(symbol, startOf(context.date)), kind: 'strategy', defined };
  options.strategies.set(symbol, book);
  if (isImplied(book)) for (const leg of legs) options.series.get(leg.symbol)?.implied.push(symbol);
  context.emit(defined);
  join(issue, options, book, context);
  return undefined;
}

/** A book that is added during a session is empty, so it has nothing to auction. */
function join(issue: Issue, options: OptionClass, book: OptionBook, context: Context): void {
  const market = marketOf(issue, context);
  book.awaitsAuction = options.phase !== 'open';
  if (market && options.session && options.phase !== 'closed') announcePhase(market, book, options.session);
  reviewHalt(issue, options, book, context);
}
