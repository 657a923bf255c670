import { z } from 'zod';
import { Count, Id, Instant, InstantInput, Text } from '../fields';
import { command, event } from '../message';
import { OrderFacts, OrderPlace, Preview, Scope, Subject } from './inquiry';

const order = { symbol: Id, member: Id, orderId: Id, ...OrderPlace.shape };
const application = { symbol: Id, applicationId: Id };
const step = { ...application, operator: Id };
const scope = Scope.optional().describe('From revision 1: the trades that this is about.');

export const commands = [
  command('erroneous-order.declare', 'Publishes an erroneous order (BR 62-2).', { ...order, operator: Id }),
  command('cancellation.apply', "Applies to cancel the trades of the member's own erroneous order (ER 9(1)).", {
    ...application,
    ...order,
    hardship: z.boolean().optional(),
  }),
  command('cancellation.propose', "Opens a case on the exchange's own motion (ER 9(2)). It is not an approval.", {
    ...step,
    ...order,
  }),
  command('cancellation.propose-lost', 'Opens a case for the trades of a period whose records were lost (BR 13(2)).', {
    ...step,
    from: InstantInput,
    until: InstantInput,
  }),
  command('cancellation.preview', 'Shows the trades and members that approval would touch, 500 trades at a time.', {
    ...step,
    skip: Count.optional(),
  }),
  command('cancellation.approve', 'Approves a cancellation. It takes two different operators.', step),
  command('cancellation.decline', 'Declines a cancellation.', { ...step, notice: Text.optional() }),
] as const;

export const events = [
  event('inquiry.opened', 'Cancellation asks matching about an order or a period.', {
    symbol: Id,
    inquiryId: Count,
    subject: Subject,
    publishing: z.boolean().optional().describe('The order is being published, which may end the scope.'),
    previewFrom: Count.optional(),
  }),
  event('erroneous-order.published', 'An erroneous order was made public (ER 19).', {
    ...order,
    operator: Id,
    memberName: Text.optional(),
    ...OrderFacts.shape,
  }),
  event('cancellation.opened', 'A case awaits approval.', {
    ...application,
    ground: z.enum(['application', 'own-motion', 'lost-records']),
    member: Id.optional(),
    orderId: Id.optional(),
    ...OrderPlace.shape,
    from: Instant.optional(),
    until: Instant.optional(),
    hardship: z.boolean().optional(),
    operator: Id.optional(),
  }),
  event('cancellation.previewed', 'An operator was shown what approval would touch.', {
    ...step,
    ...Preview.shape,
    scope,
  }),
  event('cancellation.approved', 'An operator approved.', {
    ...step,
    approvalsLeft: Count,
    scope,
    lapsed: z
      .array(Id)
      .optional()
      .describe('The operators whose approvals were for another scope, and no longer count.'),
  }),
  event('cancellation.ordered', 'The last approval was given. Matching voids the trades.', {
    ...application,
    subject: Subject,
    scope,
  }),
  event('cancellation.declined', 'The trades stand.', {
    ...step,
    notice: Text.optional(),
    othersPending: z.boolean().describe('Another case in this issue is still open.'),
  }),
] as const;
