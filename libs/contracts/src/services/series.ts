import { z } from 'zod';
import { CalendarDate, Decimal, Id, Quantity } from '../fields';
import { event } from '../message';

export const Right = z.enum(['call', 'put']);
export type Right = z.infer<typeof Right>;

export const Series = z.object({
  symbol: Id,
  underlying: Id,
  month: z.string().describe('As `202701`.'),
  right: Right,
  strike: Decimal,
  contractSize: Quantity.describe('Shares for each contract. A premium is for one share.'),
  lastTradingDate: CalendarDate,
});
export type Series = z.infer<typeof Series>;

/** Matching publishes this, after every trade and cancellation in the series. */
export const seriesClosed = event(
  'series.closed',
  "A series' trades are final: it is the exercise time of its last trading day (OP 33).",
  { symbol: Id, lastTradingDate: CalendarDate },
);

/** The options service publishes these, and every machine keeps them as reference data. */
export const seriesEvents = [
  event('series.listed', 'A series can be traded.', {
    ...Series.shape,
    firstTradingDate: CalendarDate.describe('Its terms take in every ex-date up to this day.'),
    previousSymbol: Id.optional().describe('The series that it replaces after a corporate action.'),
  }),
  event('series.rescheduled', "A series' last trading day changed.", { symbol: Id, lastTradingDate: CalendarDate }),
  event('series.delisted', 'A series has expired, or been replaced.', {
    symbol: Id,
    cause: z.enum(['expired', 'adjusted']),
  }),
] as const;
