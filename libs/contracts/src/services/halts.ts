import { z } from 'zod';
import { CalendarDate, Id, Instant, InstantInput, Text } from '../fields';
import { command, event } from '../message';
import { HaltReason } from './matching';

const halt = { symbol: Id.optional().describe('Left out for the whole market.'), haltId: Id };
const step = { ...halt, operator: Id };
const terms = {
  reason: HaltReason,
  only: z.enum(['off-auction', 'options']).optional().describe('Halts that market alone.'),
};
const imposition = {
  ...step,
  ...terms,
  drawDate: CalendarDate.optional().describe('For a lottery redemption: it sets the dates of ER 14(1).'),
  notice: Text.optional(),
};
const alert = {
  symbol: Id,
  alertId: Id,
  operator: Id,
  ground: z.enum(['unclear-information', 'other']),
  notice: Text,
};
const resend = {
  symbol: Id.optional(),
  member: Id.optional(),
  resendId: Id,
  operator: Id,
};

export const commands = [
  command('halt.impose', 'Halts an issue or the whole market, now or from a later time (BR 27).', {
    ...imposition,
    from: InstantInput.optional(),
    until: InstantInput.optional(),
  }),
  command('halt.announce', 'Confirms the announcement that starts the 15 minutes (ER 14).', step),
  command('halt.extend', 'Puts off the end of a halt: to a time, or until the next announcement or lifting.', {
    ...step,
    until: InstantInput.optional(),
  }),
  command('halt.lift', 'Ends a halt now, or calls off one that has not started.', step),
  command('halt.close-entry', 'Stops taking orders during a system-failure halt.', step),
  command('halt.reopen-entry', 'Takes orders again, before trading resumes.', step),
  command('halt.void-orders', 'Voids the resting orders during a system-failure halt.', step),
  command('alert.issue', 'Alerts investors to an issue (BR 28).', alert),
  command('notices.resend', "Tells members of today's trades and cancellations again (BR 23(4)).", resend),
] as const;

export const events = [
  event('halt.imposed', 'A halt was decided.', { ...imposition, from: Instant.optional(), until: Instant.optional() }),
  event('halt.rescheduled', "The start of a lottery redemption's halt moved with the calendar (ER 14(1)).", {
    ...halt,
    from: Instant,
  }),
  event('halt.started', 'A halt began. It takes effect where matching sequences it.', { ...halt, ...terms }),
  event('halt.announced', 'The countdown to resumption began.', { ...halt, operator: Id.optional(), until: Instant }),
  event('halt.extended', 'The end of a halt was put off.', { ...step, until: Instant.optional() }),
  event('halt.ended', 'A halt ended.', { ...halt, operator: Id.optional() }),
  event('halt.entry-closed', 'Orders are refused for the rest of the halt, or until entry reopens.', step),
  event('halt.entry-reopened', 'Orders are taken again.', step),
  event('halt.orders-voided', 'The resting orders are void.', step),
  event('alert.issued', 'Investors were alerted.', alert),
  event('notices.resent', 'Matching is to repeat its notices.', resend),
] as const;
