import {
  type CommandOf,
  type EventOf,
  inForce,
  type Refusal,
  refuse,
  toAmount,
  toPrice,
  type Verdict,
} from '@tachiai/contracts';
import { addBusinessDays, foreignFundUnit, inYen, isDebt, rateFor, unknownSymbol } from '@tachiai/rulebook';
import { type Context, decimalOf, duplicate, eventFrom, repeatOf } from '@tachiai/runtime';
import { checkNotBegun } from './dates';

/** BR 15(4), 15(5): the face amounts that may be a trading unit. */
const DEBT_UNITS = {
  bond: [100_000, 1_000_000, 10_000_000],
  convertible: [100_000, 500_000, 1_000_000, 2_000_000, 3_000_000, 4_000_000, 5_000_000],
};

export function listInstrument(
  command: CommandOf<'instrument.list'>,
  context: Context,
): EventOf<'instrument.listed'> | Refusal {
  const listed = {
    ...eventFrom('instrument.listed', command, context),
    basePrice: decimalOf(command.basePrice),
    tick: decimalOf(command.tick),
    couponRate: decimalOf(command.couponRate),
  };
  const first = context.reference.instruments.get(command.symbol);
  if (first) return duplicate('symbol', command.symbol, first.listing, listed);
  return (
    checkListing(listed, context) ?? checkForeign(listed, context) ?? checkDebtUnit(listed.kind, listed.unit) ?? listed
  );
}

function checkListing(listing: EventOf<'instrument.listed'>, context: Context): Verdict {
  const { kind, tick, tickTable, couponRate, couponDates, whenIssuedUntil, newListing } = listing;
  if (tick !== undefined && tickTable !== undefined) return refuse('tick-and-table');
  if (tick !== undefined && toPrice(tick) > toPrice(listing.basePrice)) return refuse('tick-above-base');
  if ((couponRate === undefined) !== (couponDates === undefined)) return refuse('coupon-incomplete');
  if (couponRate !== undefined && !isDebt(kind)) return refuse('coupon-not-debt');
  // OA 5(3)b: a new convertible has limits from its first day, but no off-auction trading until its first price.
  if (newListing && isDebt(kind) && !(kind === 'convertible' && inForce('new-convertible', context))) {
    return refuse('new-listing-of-debt', {}, 'BR 16(3)');
  }
  if (whenIssuedUntil === undefined) return undefined;
  if (kind !== 'stock' && kind !== 'etf') return refuse('when-issued-not-shares', {}, 'BR 9(1)');
  if (whenIssuedUntil < context.date) return refuse('when-issued-passed', { date: whenIssuedUntil }, 'BR 9(6)');
  addBusinessDays(context.reference.calendar, whenIssuedUntil, 3); // Throws beyond the known holidays.
  return undefined;
}

/** ER 11(1), 13-2. A fund whose home law needs another unit is listed first, and then changed. */
function checkForeign(
  { kind, foreign, currency, unit, basePrice }: EventOf<'instrument.listed'>,
  { reference, date }: Context,
): Verdict {
  const rate = currency === undefined ? undefined : rateFor(reference, currency, date);
  if (currency !== undefined && (!foreign || isDebt(kind))) return refuse('currency-not-foreign');
  if (currency !== undefined && !rate) return refuse('currency-without-rates', { currency }, 'ER 13-2');
  if (kind !== 'etf' || !foreign) return undefined;
  const due = foreignFundUnit(rate ? Number(inYen(toAmount(basePrice), rate)) : toPrice(basePrice));
  return unit === due ? undefined : refuse('foreign-fund-unit', { unit: due }, 'ER 11(1)');
}

function checkDebtUnit(kind: string, unit: number | undefined): Verdict {
  if ((kind !== 'bond' && kind !== 'convertible') || unit === undefined || DEBT_UNITS[kind].includes(unit))
    return undefined;
  return refuse('debt-unit', { kind, units: DEBT_UNITS[kind] }, 'BR 15');
}

export function changeInstrument(
  command: CommandOf<'instrument.change'>,
  context: Context,
): EventOf<'instrument.changed'> | Refusal {
  const instrument = context.reference.instruments.get(command.symbol);
  if (!instrument) return unknownSymbol(command.symbol);
  const changed = eventFrom('instrument.changed', command, context);
  const { name, unit, listedQuantity, tickTable } = command;
  if ((name ?? unit ?? listedQuantity ?? tickTable) === undefined) {
    return refuse('change-empty');
  }
  return (
    repeatOf(
      instrument.changes.findLast(({ date }) => date === command.date),
      changed,
    ) ??
    checkNotBegun('change', command.date, context) ??
    checkDebtUnit(instrument.listing.kind, unit) ??
    changed
  );
}

export function delistInstrument(
  command: CommandOf<'instrument.delist'>,
  context: Context,
): EventOf<'instrument.delisted'> | Refusal {
  const instrument = context.reference.instruments.get(command.symbol);
  if (!instrument) return unknownSymbol(command.symbol);
  const { delistedFrom } = instrument;
  return (
    (delistedFrom === undefined ? undefined : checkNotBegun('earlier-delisting', delistedFrom, context)) ??
    checkNotBegun('delisting', command.date, context) ??
    eventFrom('instrument.delisted', command, context)
  );
}
