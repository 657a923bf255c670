import { type EventOf, formatPrice, type IsoDate, toPrice } from '@tachiai/contracts';
import {
  actionsGoingEx,
  adjustForAction,
  type Instrument,
  positionLimitOf,
  seriesSymbol,
  termsOn,
} from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { addSeries, topUp } from './listing';
import { netOf, NO_LOTS, positionIn, setLots, withFill } from './positions';
import type { Fill, Lot, OptionClass, SeriesState } from './state';

/** Starts a class's day when its underlying's opens: statements, corporate actions, then new months and strikes. */
export function beginDay(options: OptionClass, opened: EventOf<'day.opened'>, context: Context): void {
  if (opened.date > options.date) {
    closeBooks(options, opened.date);
    if (opened.date.slice(0, 7) !== options.date.slice(0, 7)) issueStatements(options, context);
    adjust(options, opened, context);
    options.date = opened.date;
  }
  topUp(options, opened.date, toPrice(opened.basePrice), context);
}

/** A correction may have been made since midnight. It is one of the new day's trades, and can still be voided. */
function closeBooks(options: OptionClass, today: IsoDate): void {
  const isOld = ({ trade }: Fill): boolean => trade.tradeDate < today;
  for (const [tradeId, fills] of options.fillsByTrade) if (fills.some(isOld)) options.fillsByTrade.delete(tradeId);
  for (const each of [options.fillsByOrder, options.giveUps, options.proxies]) each.clear();
  for (const { positions } of options.series.values()) {
    for (const [key, position] of positions) {
      const fills = position.fills.filter((fill) => !isOld(fill));
      const opening =
        fills.length === 0 ? position.lots : position.fills.filter(isOld).reduce(withFill, position.opening);
      Object.assign(position, { opening, fills });
      if (fills.length + opening.buy.length + opening.sell.length === 0) positions.delete(key);
    }
  }
}

/** OP 46: what each account held at the month's end, with the items of OP 46(2). */
function issueStatements(options: OptionClass, context: Context): void {
  const statementMonth = options.date.slice(0, 7).replace('-', '');
  for (const { terms, exerciseDate, positions } of options.series.values()) {
    for (const { account, opening } of positions.values()) {
      for (const side of ['buy', 'sell'] as const) {
        for (const lot of opening[side]) {
          context.emit({
            type: 'statement.issued',
            at: context.at,
            statementMonth,
            ...terms,
            exerciseDate,
            ...account,
            side,
            ...lot,
          });
        }
      }
    }
  }
}

/** OP 4(2), 7(4): on an ex-date each series is replaced. All the old ones go first, since a new one may take an old symbol. */
function adjust(
  options: OptionClass,
  { symbol: underlying, date, unit }: EventOf<'day.opened'>,
  context: Context,
): void {
  const { instruments } = context.reference;
  const instrument = instruments.get(underlying) as Instrument;
  const changes = [...options.series.values()].flatMap((old) => {
    const actions = actionsGoingEx(instrument, { after: old.firstTradingDate, through: date });
    const { multiplier, strike, contractSize } = actions.reduce(adjustForAction, { ...old.terms, multiplier: 1 });
    const terms = { ...old.terms, strike, contractSize };
    const symbol = seriesSymbol(terms, unit);
    const isSame = symbol === old.terms.symbol && contractSize === old.terms.contractSize && multiplier === 1;
    return isSame
      ? []
      : {
          old,
          terms: { ...terms, symbol },
          multiplier,
          held: [...old.positions.values()].map(({ account, lots }) => ({ account, lots })),
        };
  });
  if (changes.length === 0) return;

  // OP 44(4): the limit follows the number of shares.
  const [before, after] = [options.date, date].map((day) => positionLimitOf(termsOn(instrument, day), Infinity));
  if (before && after !== before) {
    options.positionLimit = Math.floor((options.positionLimit * (after as number)) / before);
    context.emit({
      type: 'option-class.limited',
      at: context.at,
      symbol: underlying,
      positionLimit: options.positionLimit,
    });
  }
  for (const { old } of changes) removeSeries(options, old, 'adjusted', context);
  for (const { old, terms, multiplier, held } of changes) {
    const series = options.series.get(terms.symbol) ?? addSeries(options, terms, date, old, context);
    // The premium that a lot cost in all stays as it was.
    const rate = old.terms.contractSize / (terms.contractSize * multiplier);
    const scale = (lot: Lot): Lot => ({
      ...lot,
      price: formatPrice(Math.round(toPrice(lot.price) * rate)),
      quantity: lot.quantity * multiplier,
    });
    for (const { account, lots } of held) {
      const position = positionIn(series, account);
      position.opening = {
        buy: [...position.lots.buy, ...lots.buy.map(scale)],
        sell: [...position.lots.sell, ...lots.sell.map(scale)],
      };
      setLots(options, position, position.opening, context);
      context.emit({
        type: 'position.transferred',
        at: context.at,
        symbol: terms.symbol,
        ...account,
        change: netOf(lots) * multiplier,
      });
    }
  }
}

/** OP 33: what is left of a series is gone. */
export function removeSeries(
  options: OptionClass,
  series: SeriesState,
  cause: 'expired' | 'adjusted',
  context: Context,
): void {
  const { symbol } = series.terms;
  for (const position of series.positions.values()) {
    if (position.lots.buy.length + position.lots.sell.length > 0) setLots(options, position, NO_LOTS, context);
    Object.assign(position, { opening: NO_LOTS, fills: [] });
  }
  options.series.delete(symbol);
  context.emit({ type: 'series.delisted', at: context.at, symbol, cause });
}
