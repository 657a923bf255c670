import { z } from 'zod';
import { CalendarDate, Decimal, Id, PositiveDecimal, Quantity, Text, UnsignedDecimal } from '../fields';
import { command, event } from '../message';
import { Hours, Settings } from '../settings';
import { startOf } from '../time';
import { operationCommands, QuarantineLifted, RulesActivated } from './operations';
import { safeguardCommands, safeguardEvents } from './safeguards';
import { seriesEvents } from './series';

export const Role = z.enum(['member', 'operator', 'clearing', 'auditor']);
export const Kind = z.enum(['stock', 'etf', 'warrant', 'bond', 'convertible']);
export const Market = z.enum(['equity', 'convertible', 'bond', 'option']);
export type Role = z.infer<typeof Role>;
export type Kind = z.infer<typeof Kind>;
export type Market = z.infer<typeof Market>;

const TickTable = z.enum(['standard', 'fine']);
const Ratio = z.strictObject({ from: z.int().min(1).max(1e9), to: z.int().min(1).max(1e9) });
const CouponDate = z.string().refine((day) => !Number.isNaN(startOf(`2001-${day}`)), 'must be a day such as 04-01');

const Currency = z.string().regex(/^(?!JPY)[A-Z]{3}$/, 'must be a foreign currency such as USD');

const member = {
  member: Id,
  name: Text.optional(),
};

const key = {
  keyId: Id,
  role: Role,
  holder: Id.describe('The member, or the name of the operator, clearing system or auditor.'),
  hash: z
    .string()
    .regex(/^[0-9a-f]{64}$/)
    .describe('SHA-256 of the key. The key itself is never stored.'),
};

const listing = {
  symbol: Id,
  kind: Kind,
  unit: Quantity,
  listedQuantity: Quantity,
  name: Text.optional(),
  tickTable: TickTable.optional(),
  newListing: z.boolean().optional().describe('It has no first price yet, and `basePrice` is the offer price.'),
  whenIssuedUntil: CalendarDate.optional().describe('The last day of when-issued trading.'),
  couponDates: z.array(CouponDate).min(1).max(12).optional(),
  couponPaidEarly: z.boolean().optional().describe('A coupon due on a closed day is paid on the business day before.'),
  preferred: z.boolean().optional(),
  foreign: z.enum(['sole', 'dual']).optional().describe('A foreign issue; `dual` if it is also listed abroad.'),
  currency: Currency.optional().describe('What a foreign issue is priced in, if not yen. It settles in yen.'),
};

const change = {
  symbol: Id,
  date: CalendarDate.describe('The first day on which the new terms apply.'),
  name: Text.optional(),
  unit: Quantity.optional(),
  listedQuantity: Quantity.optional(),
  tickTable: TickTable.optional(),
};

const action = {
  symbol: Id,
  recordDate: CalendarDate,
  ratio: Ratio.optional().describe('`from` old shares become `to` new ones.'),
  unit: Quantity.optional().describe('A new trading unit that comes with the split or consolidation.'),
};

/** What a corporate action does to a price. */
export const ActionTerms = z.object({
  recordDate: CalendarDate,
  dividend: Decimal.optional(),
  payment: Decimal.optional(),
  ratio: Ratio.optional(),
});

const termsChange = {
  symbol: Id,
  date: CalendarDate.describe('The first day of trading on the new terms (BR 25), or without the right (BR 25-2).'),
  effectiveDate: CalendarDate.describe('The day the terms change, or the last day of the redemption period.'),
  kind: z.enum(['terms', 'early-redemption']).optional(),
};

const basePrice = {
  symbol: Id,
  date: CalendarDate,
  untilFirstPrice: z.boolean().optional().describe('Trade as a new listing does, as after a spin-off (BR 12(6)(2)).'),
};

const restriction = {
  symbol: Id,
  restrictionId: Id,
  ground: z.enum(['tender-offer', 'stabilisation']),
  from: CalendarDate,
  through: CalendarDate,
  members: z.array(Id).min(1).max(500),
};

const delisting = { symbol: Id, date: CalendarDate.describe('The first day without trading.') };
const day = { date: CalendarDate, notice: Text.optional() };
const hours = { ...day, market: Market, hours: Hours.describe('A session that is left out is suspended.') };
const horizon = { through: CalendarDate.describe('Every holiday up to this date has been entered.') };
const settings = { from: CalendarDate, values: Settings.partial() };
const rate = { currency: Currency, date: CalendarDate };
const operator = { operator: Id.optional() };

export const commands = [
  command('member.admit', 'Admits a member.', { ...member, ...operator }),
  command('key.issue', 'Registers the hash of an API key.', { ...key, ...operator }),
  command('key.revoke', 'Revokes an API key.', { keyId: Id, ...operator }),
  command('instrument.list', 'Lists an issue.', {
    ...listing,
    basePrice: PositiveDecimal,
    tick: PositiveDecimal.optional(),
    couponRate: UnsignedDecimal.optional(),
    ...operator,
  }),
  command('instrument.change', "Changes an issue's name, unit, listed quantity or ticks.", { ...change, ...operator }),
  command('instrument.delist', 'Delists an issue.', { ...delisting, ...operator }),
  command('corporate-action.schedule', 'Schedules a dividend, split, allotment or consolidation.', {
    ...action,
    dividend: UnsignedDecimal.optional(),
    payment: UnsignedDecimal.optional(),
    ...operator,
  }),
  command('terms-change.schedule', 'Schedules a change of conversion or acquisition terms.', {
    ...termsChange,
    ...operator,
  }),
  command('base-price.set', 'Sets a base price where the rules say "each time".', {
    ...basePrice,
    basePrice: PositiveDecimal,
    ...operator,
  }),
  command('buying.restrict', 'Records a tender-offer or stabilisation period (BR 56, 57).', {
    ...restriction,
    ...operator,
  }),
  command('exchange-rate.set', "Gives a day's telegraphic rates, in yen (ER 13-2).", {
    ...rate,
    selling: PositiveDecimal,
    buying: PositiveDecimal,
    ...operator,
  }),
  command('calendar.close', 'Adds a closed day (BR 3(2)).', { ...day, ...operator }),
  command('calendar.open', 'Makes a closed day a business day (BR 4).', { ...day, ...operator }),
  command('calendar.extend', 'States how far the holidays are known.', { ...horizon, ...operator }),
  command('hours.change', "Changes one day's sessions (BR 2(2), 4).", { ...hours, ...operator }),
  command('settings.change', 'Changes settings from a date.', { ...settings, ...operator }),
  ...safeguardCommands,
  ...operationCommands,
] as const;

const decisions = [
  RulesActivated,
  ...safeguardEvents,
  event('member.admitted', 'A member was admitted.', { ...member, ...operator }),
  event('instrument.listed', 'An issue was listed.', {
    ...listing,
    basePrice: Decimal,
    tick: Decimal.optional(),
    couponRate: Decimal.optional(),
    ...operator,
  }),
  event('instrument.changed', "An issue's terms change from a date.", { ...change, ...operator }),
  event('instrument.delisted', 'An issue stops trading from a date.', { ...delisting, ...operator }),
  event('corporate-action.scheduled', 'A corporate action was scheduled.', {
    ...action,
    dividend: Decimal.optional(),
    payment: Decimal.optional(),
    exDate: CalendarDate.describe('By the calendar as it stood then.'),
    ...operator,
  }),
  event('terms-change.scheduled', 'A change of terms was scheduled.', { ...termsChange, ...operator }),
  event('base-price.fixed', 'An operator set a base price.', { ...basePrice, basePrice: Decimal, ...operator }),
  event('buying.restricted', 'Own-account buying is restricted for a period.', { ...restriction, ...operator }),
  event('exchange-rate.fixed', "A day's rates were given.", {
    ...rate,
    selling: Decimal,
    buying: Decimal,
    ...operator,
  }),
  event('calendar.closed', 'A day became a closed day.', { ...day, ...operator }),
  event('calendar.opened', 'A day became a business day.', { ...day, ...operator }),
  event('calendar.extended', 'The holidays are known further ahead.', { ...horizon, ...operator }),
  event('hours.changed', "One day's sessions were changed.", { ...hours, ...operator }),
  event('settings.changed', 'Settings change from a date.', { ...settings, ...operator }),
] as const;

/** The events that every machine needs. The runtime folds them into its `Reference`. */
export const referenceEvents = [...decisions, ...seriesEvents] as const;

export const events = [
  ...decisions,
  QuarantineLifted,
  event('key.issued', 'An API key was registered.', { ...key, ...operator }),
  event('key.revoked', 'An API key was revoked.', { keyId: Id, ...operator }),
] as const;

export type ReferenceEvent = z.infer<(typeof referenceEvents)[number]>;

const REFERENCE_TYPES = new Set<string>(referenceEvents.map(({ shape }) => shape.type.value));

export function isReferenceEvent(message: { type: string }): message is ReferenceEvent {
  return REFERENCE_TYPES.has(message.type);
}
