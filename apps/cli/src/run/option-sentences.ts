import { grouped, orderName, type Sentences } from './format';

export const OPTION_SENTENCES: Sentences = {
  'option-class.listed': ({ positionLimit }) =>
    `Options are listed, with a position limit of ${grouped(positionLimit)} contracts.`,
  'series.listed': ({ previousSymbol }) => previousSymbol && `It replaces ${previousSymbol}.`,
  'series.rescheduled': 'silent',
  'series.closed': 'silent',
  'series.delisted': 'silent',
  'strategy.defined': ({ member, shape, legs }) =>
    `${member} defines a ${shape}: ${legs.map(({ side, ratio, symbol }) => `${side} ${ratio} ${symbol}`).join(', ')}.`,
  'strategy.delisted': 'silent',
  'strategy.executed': (fill) =>
    `${orderName(fill)} ${fill.side}s ${grouped(fill.quantity)} at ${grouped(fill.price)}.`,
  'position.changed': 'silent',
  'position.transferred': 'silent',
  'premium.transferred': 'silent',
  'statement.issued': 'silent',
  'give-up.requested': ({ member, quantity, clearingMember }) =>
    `${member} offers ${grouped(quantity)} contracts to ${clearingMember}.`,
  'give-up.answered': 'silent',
  'give-up.completed': ({ giveUpId }) => `The give-up ${giveUpId} is taken up.`,
  'give-up.refused': ({ giveUpId }) => `The give-up ${giveUpId} is refused.`,
  'exercise.rescheduled': ({ exerciseDate }) => `Exercise moves to ${exerciseDate}.`,
  'exercise.deferred': ({ exerciseDate }) =>
    `Exercise waits: an open case may void the final price of ${exerciseDate}.`,
  'option.exercised': ({ member, quantity }) => `${member} exercises ${grouped(quantity)}.`,
  'option.assigned': ({ member, quantity }) => `${member} is assigned ${grouped(quantity)}.`,
  'exercise.cash-due': ({ payer, payee, amount }) =>
    `${payer} owes ${payee} ${grouped(amount)} yen for odd shares (OP 74).`,
};
