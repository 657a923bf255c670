import { type EventOf, formatPrice, inForce, type IsoDate, toPrice } from '@tachiai/contracts';
import { type Instrument, positionLimitOf, replacementOf, termsOn } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { addSeries, topUp } from './listing';
import { netOf, NO_LOTS, positionIn, setLots, withFill } from './positions';
import { reviewAccounts } from './reports';
import type { Fill, Lot, OptionClass, SeriesState } from './state';
import { forgetEveryName } from './superseded';
import { concludeGiveUp } from './transfers';

/** Starts a class's day when its underlying's opens: statements, corporate actions, then new months and strikes. */
export function beginDay(options: OptionClass, opened: EventOf<'day.opened'>, context: Context): void {
  if (opened.date > options.date) {
    closeBooks(options, opened.date);
    if (inForce('fills-of-the-day', context)) forgetNamesBefore(options, opened.date);
    else forgetEveryName(options);
    if (opened.date.slice(0, 7) !== options.date.slice(0, 7)) issueStatements(options, context);
    adjust(options, opened, context);
    options.date = opened.date;
    reviewAccounts(options, context);
  } else if (inForce('dates-follow-calendar', context)) {
    // A day may be opened before the one that a new class was listed for.
    options.date = opened.date;
  }
  topUp(options, opened.date, toPrice(opened.basePrice), context);
}

/** A correction may have been made since midnight. It is one of the new day's trades, and can still be voided. */
function closeBooks(options: OptionClass, today: IsoDate): void {
  const isOld = ({ trade }: Fill): boolean => trade.tradeDate < today;
  for (const [tradeId, fills] of options.fillsByTrade) if (fills.some(isOld)) options.fillsByTrade.delete(tradeId);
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

/** What was entered since midnight belongs to the new day, and stays. */
function forgetNamesBefore({ fillsByOrder, giveUps, proxies }: OptionClass, today: IsoDate): void {
  for (const [key, receipts] of fillsByOrder) {
    const kept = receipts.filter(({ fill }) => fill.trade.tradeDate >= today);
    if (kept.length > 0) fillsByOrder.set(key, kept);
    else fillsByOrder.delete(key);
  }
  for (const [key, { requested }] of giveUps) if (requested.at < today) giveUps.delete(key);
  for (const [key, { at }] of proxies) if (at < today) proxies.delete(key);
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
    const { firstTradingDate } = old;
    const replacement = replacementOf(old.terms, instrument, { firstTradingDate, date, unit }, context);
    const held = [...old.positions.values()].map(({ account, lots, instruction }) => ({ account, lots, instruction }));
    return replacement ? { old, ...replacement, held } : [];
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
  const carriesTerms = inForce('split-carries-terms', context);
  if (carriesTerms) scaleExemptions(options, Math.max(...changes.map(({ multiplier }) => multiplier)), context);
  refuseGiveUpsIn(
    options,
    changes.map(({ old }) => old),
    context,
  );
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
    for (const { account, lots, instruction } of held) {
      const position = positionIn(series, account);
      if (carriesTerms && instruction !== undefined)
        position.instruction = (position.instruction ?? 0) + instruction * multiplier;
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

/** OP 44(2): an exemption is a number of contracts, so it is multiplied with them. It stays the grant of its operator. */
function scaleExemptions({ exemptions }: OptionClass, multiplier: number, context: Context): void {
  for (const [key, granted] of exemptions) {
    if (multiplier === 1 || granted.quantity === 0) continue;
    const scaled = {
      ...granted,
      at: context.at,
      quantity: Math.min(granted.quantity * multiplier, Number.MAX_SAFE_INTEGER),
    };
    exemptions.set(key, scaled);
    context.emit(scaled);
  }
}

/** OP 34(2): a fill cannot be taken up once its series has gone. */
function refuseGiveUpsIn(options: OptionClass, ending: readonly SeriesState[], context: Context): void {
  for (const giveUp of options.giveUps.values()) {
    if (giveUp.fills.some(({ holder }) => ending.includes(holder.series)))
      concludeGiveUp(options, giveUp, false, context);
  }
}

/** OP 33: what is left of a series is gone. */
export function removeSeries(
  options: OptionClass,
  series: SeriesState,
  cause: 'expired' | 'adjusted',
  context: Context,
): void {
  const { symbol, month } = series.terms;
  for (const position of series.positions.values()) {
    if (position.lots.buy.length + position.lots.sell.length > 0) setLots(options, position, NO_LOTS, context);
    Object.assign(position, { opening: NO_LOTS, fills: [] });
  }
  options.series.delete(symbol);
  if (cause === 'expired' && month > (options.expiredMonth ?? '')) options.expiredMonth = month;
  context.emit({ type: 'series.delisted', at: context.at, symbol, cause });
}
