import { z } from 'zod';
import { DECIMAL_PATTERN, MAX_PRICE, toPrice } from './decimal';
import { parseInstant, startOf } from './time';

const MAX_QUANTITY = 1e12;

// Postgres stores neither NUL nor half a surrogate pair, and other control characters corrupt terminals and FIX.
const isPrintable = (text: string): boolean => !/[\p{Cc}\p{Cs}]/u.test(text);
const PRINTABLE = 'must not contain control characters';

export const Id = z.string().min(1).max(64).refine(isPrintable, PRINTABLE);
export const Text = z.string().min(1).max(500).refine(isPrintable, PRINTABLE);
export const Quantity = z.int().min(1).max(MAX_QUANTITY);
export const Count = z.int().min(0);
/** A sum of quantities, which may be too large for a JSON number to hold exactly. */
export const SummedQuantity = z.number().refine(Number.isInteger).meta({ type: 'integer' });
export const Volume = z.number().min(0).refine(Number.isInteger).meta({ type: 'integer' });
export const Side = z.enum(['buy', 'sell']);
export const Capacity = z.enum(['agency', 'principal']);

export const Instant = z.string().describe('ISO 8601. Events give Japan time, to the millisecond.');
export const InstantInput = z
  .string()
  .refine((text) => /^2[01]/.test(text) && !Number.isNaN(parseInstant(text)), 'must be a time such as 2026-12-21T09:00')
  .describe('ISO 8601; without an offset it is Japan time.');
export const TimeOfDay = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'must be a time such as 09:00');
export const CalendarDate = z
  .string()
  .refine((date) => /^(19[7-9]|2[01]\d)\d-/.test(date) && !Number.isNaN(startOf(date)), {
    error: 'must be a date such as 2026-12-21, from 1970 to 2199',
  })
  .meta({ format: 'date' });

/** A price or an amount in an event or an answer. */
export const Decimal = z.string().regex(/^-?\d+(\.\d{1,4})?$/);

function decimalInput(least: number, bounds: string): z.ZodType<string | number> {
  const error = `must be a decimal ${bounds}, with at most four decimal places`;
  const fits = (value: string | number): boolean => {
    const text = String(value);
    if (text.length > 32 || !DECIMAL_PATTERN.test(text)) return false;
    const price = toPrice(text);
    return price >= least && price <= MAX_PRICE;
  };
  return z.union([z.string(), z.number()], { error }).refine(fits, error).describe(`A decimal ${bounds}.`);
}

export const PositiveDecimal = decimalInput(1, 'above 0 and up to 1000000000');
export const UnsignedDecimal = decimalInput(0, 'from 0 to 1000000000');
export const SignedDecimal = decimalInput(-MAX_PRICE, 'from -1000000000 to 1000000000');

export const PositiveAmount = z
  .union([z.string(), z.number()])
  .refine((value) => /^(?=.*[1-9])\d{1,18}(\.\d{1,4})?$/.test(String(value)), 'must be an amount of yen above 0')
  .describe('A decimal above 0.');

/** One side of a trade. */
export const Party = z.object({
  member: Id,
  capacity: Capacity,
  orderId: Id.optional(),
  customer: Id.optional(),
  margin: z.enum(['open', 'close']).optional(),
  position: z.enum(['open', 'close']).optional(),
  strategy: Id.optional().describe('The strategy that the order is for, if this trade is one of its legs.'),
});

export type Side = z.infer<typeof Side>;
export type Capacity = z.infer<typeof Capacity>;
export type Party = z.infer<typeof Party>;

/** A trade's buyer and seller, where `party` takes `side` and `other` the opposite. */
export function sidesOf(side: Side, party: Party, other: Party): { buyer: Party; seller: Party } {
  return side === 'buy' ? { buyer: party, seller: other } : { buyer: other, seller: party };
}

export function partiesOf({ buyer, seller }: { buyer: Party; seller: Party }): (Party & { side: Side })[] {
  return [
    { ...buyer, side: 'buy' },
    { ...seller, side: 'sell' },
  ];
}
