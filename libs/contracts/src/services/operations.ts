import { z } from 'zod';
import { Id, Instant } from '../fields';
import { command, event } from '../message';

/* Commands about the machines themselves. Reference data decides them, since they concern every partition. */

const activation = { revision: z.int().min(1).max(1_000), operator: Id.optional() };
const lifting = {
  service: Id,
  symbol: Id.optional().describe('Left out to lift every quarantine in the service.'),
  skip: z.boolean().optional().describe('Drops the event at which the machine threw, instead of trying it again.'),
  operator: Id,
};

export const operationCommands = [
  command(
    'rules.activate',
    'Puts a revision of the rules in the log, from a moment outside trading hours.',
    activation,
  ),
  command('quarantine.lift', 'Lets a machine take up what it stopped after a fault.', lifting),
] as const;

export const RulesActivated = event('rules.activated', 'Every service follows this revision from a moment.', {
  ...activation,
  from: Instant,
});

export const QuarantineLifted = event('quarantine.lifted', "An operator lifted a service's quarantine.", lifting);

const scope = { symbol: Id.optional().describe('The underlying. It is absent if the whole partition is meant.') };

/** Any machine may publish these. */
export const quarantineEvents = [
  event('quarantine.started', 'The machine threw. It refuses commands and holds events until an operator acts.', {
    ...scope,
    retries: z.unknown().optional().describe('The event at which it threw, if that is held to be tried again.'),
  }),
  event('quarantine.ended', 'The machine has taken up its work again, beginning with what it held.', scope),
] as const;
