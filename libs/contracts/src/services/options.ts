import { z } from 'zod';
import { CalendarDate, Capacity, Count, Decimal, Id, Quantity, Side } from '../fields';
import { command, event } from '../message';
import { TradeAgreed } from './agreement';
import { Trade } from './matching';
import { Series, seriesEvents } from './series';

/** Whose a position is. */
export const Account = z.object({ member: Id, capacity: Capacity, customer: Id.optional() });
export type Account = z.infer<typeof Account>;

const operator = { operator: Id.optional() };
const listing = {
  symbol: Id.describe('The underlying.'),
  annualVolume: Count,
  firstSection: z.boolean().optional(),
  tradableUnits: Count.optional(),
  monthlyVolumeUnits: Count.optional(),
  holders: Count.optional(),
  ...operator,
};
const delisting = { symbol: Id, date: CalendarDate.describe('The first day without trading.'), operator: Id };
const limit = { symbol: Id, positionLimit: Count, operator: Id };
const exemption = { symbol: Id, ...Account.shape, quantity: Count, operator: Id };
const order = { symbol: Id, member: Id, orderId: Id };
/** For fills that the order id alone does not name. */
const origin = {
  receivedFrom: Id.optional().describe('The member that gave the fills up, or that made them as a proxy.'),
  correction: z
    .enum(['customer', 'own'])
    .optional()
    .describe("The side of a correction, whose application id is then the `orderId`. The default is the customer's."),
};
const declaration = { ...order, ...origin, position: z.enum(['open', 'close']) };
const giveUp = { ...order, ...origin, giveUpId: Id, clearingMember: Id };
const proxy = { symbol: Id.describe('The underlying.'), member: Id, proxy: Id, operator: Id };
const proxyReport = { ...order, onBehalfOf: Id };
const instruction = { symbol: Id, ...Account.shape, quantity: Count };
const exercises = { symbol: Id.describe('A series, or an underlying for its nearest month.'), operator: Id };

export const commands = [
  command('option-class.list', 'Lists options on an issue (OP 4, 5).', listing),
  command('option-class.delist', 'Delists a class. Its series expire on the business day before (OP 43).', delisting),
  command('option-class.limit', "Sets a class's position limit, each year or as needed (OP 44(3), 44(4)).", limit),
  command('position.exempt', 'Exempts a hedged quantity from the position limit (OP 44(2), 78(2)).', exemption),
  command('position.declare', "Says whether an order's fills today open or close a position (OP 63(3)).", declaration),
  command('give-up.request', "Offers an order's fills today to another member (OP 35).", giveUp),
  command('give-up.answer', 'Takes up or refuses a give-up (OP 36).', {
    symbol: Id,
    giveUpId: Id,
    member: Id,
    accept: z.boolean(),
  }),
  command('proxy.approve', 'Lets a member whose systems are down order through another today (OP 56(2)).', proxy),
  command('proxy.report', "Reports an order as another member's, and passes its fills on (OP 56(2)).", proxyReport),
  command('exercise.instruct', 'Says how much of a long position to exercise; 0 abandons it (OP 72).', instruction),
  command('exercise.suspend-automatic', 'Exercises only what members instruct (OP 72(3)).', exercises),
  command('exercise.postpone', 'Stops exercise until a later day (OP 31(2), 32).', {
    ...exercises,
    date: CalendarDate,
  }),
] as const;

export const events = [
  ...seriesEvents,
  event('option-class.listed', 'A class was listed. Its series follow.', { ...listing, positionLimit: Count }),
  event('option-class.delisted', 'A class stops trading from a date.', delisting),
  event('option-class.limited', "A class's position limit changed.", { ...limit, ...operator }),
  event('position.exempted', "An account's hedge exemption changed.", exemption),
  event('position.declared', "An order's fills were stated to open or close.", declaration),
  event('position.changed', "An account's new totals in one series.", {
    symbol: Id,
    ...Account.shape,
    long: Count,
    short: Count,
  }),
  event('position.transferred', "An account's net position changed without a trade on the tape.", {
    symbol: Id,
    ...Account.shape,
    change: z.int(),
  }),
  event('position.reported', "An account's position in a class reached the reporting size (OP 44(5)).", {
    symbol: Id,
    ...Account.shape,
    netCalls: z.int(),
    netPuts: z.int(),
  }),
  event('give-up.requested', 'A give-up awaits its answer.', { ...giveUp, quantity: Quantity }),
  event('give-up.answered', 'The member that was offered a give-up answered.', {
    symbol: Id,
    giveUpId: Id,
    member: Id,
    accept: z.boolean(),
  }),
  event('give-up.completed', 'A give-up was taken up (OP 37).', { symbol: Id, giveUpId: Id }),
  event('give-up.refused', 'A give-up was refused, or not answered in time (OP 36).', { symbol: Id, giveUpId: Id }),
  event('premium.transferred', "A fill passed to another member, who settles with the first at the trade's price.", {
    ...Trade.shape,
    cancelled: z.boolean().describe('The fill is void, so this transfer is too.'),
  }),
  event('proxy.approved', 'A member may order through another today.', proxy),
  event('proxy.reported', "An order's fills passed to the member that it was for.", proxyReport),
  event('exercise.instructed', 'An instruction was noted. A later one replaces it.', instruction),
  event('exercise.automatic-suspended', 'Only instructed positions will be exercised.', exercises),
  event('exercise.postponed', 'Exercise takes place on a later day.', { ...exercises, date: CalendarDate }),
  event('exercise.rescheduled', 'A postponed exercise moved with the calendar (OP 9(3)).', {
    symbol: Id,
    exerciseDate: CalendarDate,
  }),
  event('exercise.deferred', "A series' exercise waits until the cases in its underlying are decided (OP 32).", {
    symbol: Id,
    exerciseDate: CalendarDate.describe('The day whose final price will decide it.'),
  }),
  event('option.exercised', 'A long position was exercised.', instruction),
  event('option.assigned', 'A short position was assigned (OP 47).', instruction),
  event('exercise.cash-due', 'Cash stands in for the odd shares of an exercise (OP 74).', {
    symbol: Id.describe('The underlying.'),
    paymentId: z.string(),
    payer: Id,
    payee: Id,
    amount: Decimal.describe('In yen.'),
    settlementDate: CalendarDate,
  }),
  event('statement.issued', "One line of an account's monthly statement of open positions (OP 46).", {
    statementMonth: z.string(),
    ...Series.shape,
    exerciseDate: CalendarDate,
    ...Account.shape,
    side: Side,
    quantity: Quantity,
    price: Decimal,
    tradeDate: CalendarDate,
  }),
  TradeAgreed,
] as const;
