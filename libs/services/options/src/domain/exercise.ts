import {
  type Account,
  type Amount,
  type CommandOf,
  formatAmount,
  inForce,
  type Price,
  refuse,
  sidesOf,
  timeOn,
  toPrice,
  type Verdict,
} from '@tachiai/contracts';
import {
  checkBusinessDay,
  checkMember,
  deliveryOf,
  exerciseSettlementDate,
  type Instrument,
  intrinsicValue,
  prorate,
  settingsOn,
  termsOn,
  unknownSymbol,
  yenOn,
} from '@tachiai/rulebook';
import { type Context, eventFrom } from '@tachiai/runtime';
import { removeSeries } from './morning';
import { keyOf, type OptionClass, type SeriesState, totalOf } from './state';

interface Share {
  readonly account: Account;
  quantity: number;
}

export function exerciseMsOf({ exerciseDate }: SeriesState, { reference }: Context): number {
  return timeOn(exerciseDate, settingsOn(reference, exerciseDate).exerciseTime);
}

/** OP 31(1), 72(1): on the exercise day, for no more than is held. */
export function instruct(options: OptionClass, command: CommandOf<'exercise.instruct'>, context: Context): Verdict {
  const { symbol, member, capacity, customer, quantity } = command;
  const series = options.series.get(symbol);
  if (!series) {
    const hasExpired = Number(/-(\d{6})-[CP]-/.exec(symbol)?.[1]) <= Number(context.date.slice(0, 7).replace('-', ''));
    return hasExpired ? refuse('series-expired', { symbol }, 'OP 72(1)') : unknownSymbol(symbol);
  }
  const stranger = checkMember(context.reference, member);
  if (stranger) return stranger;
  if (context.date !== series.exerciseDate || context.nowMs >= exerciseMsOf(series, context)) {
    const { exerciseTime } = settingsOn(context.reference, series.exerciseDate);
    return refuse('not-exercise-time', { symbol, exerciseDate: series.exerciseDate, exerciseTime }, 'OP 31(1)');
  }
  const position = series.positions.get(keyOf(member, capacity, customer));
  const long = totalOf(position?.lots.buy ?? []);
  if (!position || long === 0) return refuse('not-long', { symbol }, 'OP 72(1)');
  if (quantity > long) return refuse('over-long-position', { long }, 'OP 72(1)');
  position.instruction = quantity;
  context.emit(eventFrom('exercise.instructed', command, context));
  return undefined;
}

/** OP 31(2), 32, 72(3): an operator postpones exercise, or turns off its automatic part. */
export function intervene(
  options: OptionClass,
  command: CommandOf<'exercise.postpone' | 'exercise.suspend-automatic'>,
  context: Context,
): Verdict {
  const all = [...options.series.values()];
  const [nearest] = all.map(({ exerciseDate }) => exerciseDate).sort();
  const named = all.filter(
    ({ terms, exerciseDate }) =>
      terms.symbol === command.symbol || (terms.underlying === command.symbol && exerciseDate === nearest),
  );
  if (named.length === 0) return unknownSymbol(command.symbol);
  if (command.type === 'exercise.suspend-automatic') {
    for (const series of named) series.exercisesAutomatically = false;
    return void context.emit(eventFrom('exercise.automatic-suspended', command, context));
  }
  const { date } = command;
  if (named.some(({ exerciseDate }) => date < exerciseDate)) return refuse('postponed-backwards', {}, 'OP 31(2)');
  if (date < context.date && inForce('exercise-day-price', context))
    return refuse('postponed-into-past', { today: context.date }, 'OP 31(2)');
  const closed = checkBusinessDay(context.reference.calendar, date);
  if (closed) return closed;
  for (const series of named) Object.assign(series, { exerciseDate: date, postponedTo: date, isDeferred: false });
  return void context.emit(eventFrom('exercise.postponed', command, context));
}

/** OP 72(2): what is in the money at the final price is exercised unless abandoned. OP 47, house: it is assigned pro rata. */
export function expire(options: OptionClass, series: SeriesState, finalPrice: Price, context: Context): void {
  const { terms } = series;
  const isAutomatic =
    series.exercisesAutomatically && intrinsicValue(terms.right, toPrice(terms.strike), finalPrice) > 0;
  const positions = [...series.positions.values()];
  const exercised = positions.map(({ account, lots, instruction }) => ({
    account,
    quantity: Math.min(totalOf(lots.buy), instruction ?? (isAutomatic ? Infinity : 0)),
  }));
  const shares = prorate(
    positions.map(({ lots }) => totalOf(lots.sell)),
    totalOf(exercised),
  );
  const assigned = positions.map(({ account }, index) => ({ account, quantity: shares[index] as number }));

  const [holders, writers] = [
    exercised.filter(({ quantity }) => quantity > 0),
    assigned.filter(({ quantity }) => quantity > 0),
  ];
  for (const [type, each] of [
    ['option.exercised', holders],
    ['option.assigned', writers],
  ] as const) {
    for (const { account, quantity } of each)
      context.emit({ type, at: context.at, symbol: terms.symbol, ...account, quantity });
  }
  if (holders.length > 0) deliver(series, holders, writers, finalPrice, context);
  removeSeries(options, series, 'expired', context);
}

/** OP 31(3), 74: the stock trades at the strike, with cash for any odd shares. */
function deliver(
  { terms }: SeriesState,
  holders: Share[],
  writers: Share[],
  finalPrice: Price,
  context: Context,
): void {
  const { reference, date, at } = context;
  const { underlying: symbol, strike: price } = terms;
  const instrument = reference.instruments.get(symbol) as Instrument;
  const settlementDate = exerciseSettlementDate(reference, instrument, date);
  // Before `amounts-in-yen`, cash in any currency was taken to be in yen.
  const toYen = (amount: Amount): Amount =>
    inForce('amounts-in-yen', context) ? yenOn(reference, instrument.listing, amount, date) : amount;
  const { shares, cash } = deliveryOf(terms, termsOn(instrument, date).unit, finalPrice, toYen);

  let [next, count] = [0, 0];
  for (const holder of holders) {
    while (holder.quantity > 0) {
      const writer = writers[next] as Share;
      const contracts = Math.min(holder.quantity, writer.quantity);
      holder.quantity -= contracts;
      writer.quantity -= contracts;
      if (writer.quantity === 0) next++;

      const parties = sidesOf(terms.right === 'call' ? 'buy' : 'sell', holder.account, writer.account);
      if (shares > 0)
        context.emit({
          type: 'trade.agreed',
          at,
          symbol,
          method: 'exercise',
          price,
          quantity: contracts * shares,
          ...parties,
          settlementDate,
        });
      if (cash === 0n) continue;
      const [payer, payee] =
        cash > 0n ? [parties.buyer.member, parties.seller.member] : [parties.seller.member, parties.buyer.member];
      const amount = formatAmount((cash > 0n ? cash : -cash) * BigInt(contracts));
      context.emit({
        type: 'exercise.cash-due',
        at,
        symbol,
        paymentId: `${terms.symbol}:${++count}`,
        payer,
        payee,
        amount,
        settlementDate,
      });
    }
  }
}
