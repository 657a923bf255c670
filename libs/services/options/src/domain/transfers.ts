import { type CommandOf, formatInstant, inForce, refuse, sidesOf, timeOn, type Verdict } from '@tachiai/contracts';
import { checkMember, settingsOn } from '@tachiai/rulebook';
import { type Context, duplicate, eventFrom, repeatOf } from '@tachiai/runtime';
import { checkOpenToday, dayOf, heldFills, movableFills } from './fills';
import { announceTransfer, positionIn, receive, recount } from './positions';
import { type Fill, type GiveUp, keyOf, type OptionClass, totalOf } from './state';
import { treatAsGivenUp } from './superseded';

/* What a member may still do with today's fills: give them up, pass them to the member they were for, or say that they close. */

/** OP 63(3). */
const DECLARATIONS_UNTIL = '16:30';

/** OP 35: offers the order's fills so far. A strategy's symbol stands for all of its option legs. */
export function requestGiveUp(options: OptionClass, command: CommandOf<'give-up.request'>, context: Context): Verdict {
  const { giveUpId, member, clearingMember } = command;
  const key = keyOf(dayOf(context), giveUpId);
  const first = options.giveUps.get(key)?.requested;
  if (first)
    return duplicate('give-up', giveUpId, first, {
      ...eventFrom('give-up.requested', command, context),
      quantity: first.quantity,
    });
  const deadlineMs = timeOn(context.date, settingsOn(context.reference, context.date).giveUpDeadline);
  const refusal =
    checkMember(context.reference, member) ?? checkMember(context.reference, clearingMember) ?? checkOpenToday(context);
  if (refusal) return refusal;
  if (member === clearingMember) return refuse('give-up-to-self', {}, 'OP 34(2)');
  if (context.nowMs >= deadlineMs)
    return refuse('give-ups-closed', { deadline: formatInstant(deadlineMs) }, 'OP 35(1)');
  const fills = movableFills(options, command, 'OP 34(1)', context);
  if ('reason' in fills) return fills;

  const requested = {
    ...eventFrom('give-up.requested', command, context),
    quantity: totalOf(fills.map(({ trade }) => trade)),
  };
  for (const fill of fills) fill.offered = true;
  options.giveUps.set(key, { requested, deadlineMs, fills, answered: undefined, outcome: undefined });
  context.emit(requested);
  return undefined;
}

/** OP 36, 37: only the member that it was offered to answers. */
export function answerGiveUp(options: OptionClass, command: CommandOf<'give-up.answer'>, context: Context): Verdict {
  const { giveUpId, member, accept } = command;
  const giveUp = options.giveUps.get(keyOf(dayOf(context), giveUpId));
  if (!giveUp) return refuse('no-such-give-up', { giveUpId }, 'OP 36');
  if (giveUp.requested.clearingMember !== member)
    return refuse('give-up-not-offered', { giveUpId, member }, 'OP 36(1)');
  const answered = eventFrom('give-up.answered', command, context);
  if (giveUp.outcome)
    return repeatOf(giveUp.answered, answered) ?? refuse('give-up-concluded', { at: giveUp.outcome.at }, 'OP 36');
  giveUp.answered = answered;
  context.emit(answered);
  concludeGiveUp(options, giveUp, accept, context);
  return undefined;
}

/** OP 36(2): silence is a refusal. */
export function concludeGiveUp(options: OptionClass, giveUp: GiveUp, isTaken: boolean, context: Context): void {
  const { symbol, giveUpId, clearingMember } = giveUp.requested;
  const type = isTaken ? 'give-up.completed' : 'give-up.refused';
  const outcome = { type, at: context.at, symbol, giveUpId } as const;
  giveUp.outcome = outcome;
  context.emit(outcome);
  for (const fill of giveUp.fills) fill.offered = false;
  const taken = isTaken ? giveUp.fills.filter(({ voided }) => !voided) : [];
  // OP 34(1), 63-5: they cannot pass again, and they open a position until their taker says otherwise.
  for (const fill of taken) Object.assign(fill, { position: 'open', mayPass: false });
  transfer(options, taken, clearingMember, context);
  giveUp.fills = [];
}

/** OP 56(2): the operator's approval also records that the other member has agreed. */
export function approveProxy(options: OptionClass, command: CommandOf<'proxy.approve'>, context: Context): Verdict {
  const { member, proxy } = command;
  const refusal =
    checkMember(context.reference, member) ?? checkMember(context.reference, proxy) ?? checkOpenToday(context);
  if (refusal) return refusal;
  if (member === proxy) return refuse('proxy-is-self', {}, 'OP 56(2)');
  const approved = eventFrom('proxy.approved', command, context);
  options.proxies.set(keyOf(dayOf(context), member, proxy), approved);
  context.emit(approved);
  return undefined;
}

/** OP 56(2): the order was the other member's all along, so its fills keep their terms and can still be given up. */
export function reportProxyOrder(options: OptionClass, command: CommandOf<'proxy.report'>, context: Context): Verdict {
  const { member, onBehalfOf } = command;
  if (!options.proxies.has(keyOf(dayOf(context), onBehalfOf, member))) {
    return refuse('proxy-not-approved', { member, onBehalfOf }, 'OP 56(2)');
  }
  const movable = movableFills(options, command, 'OP 56(2)', context);
  if ('reason' in movable) return movable;
  const fills = movable.filter(({ transfers }) => transfers.length === 0);
  if (fills.length === 0) return refuse('fills-already-moved', {}, 'OP 56(2)');
  if (!inForce('proxy-keeps-terms', context)) treatAsGivenUp(fills);
  context.emit(eventFrom('proxy.reported', command, context));
  transfer(options, fills, onBehalfOf, context);
  return undefined;
}

/** OP 63(3), 63-5: until 16:30. For fills that it has taken up, a member names the giver's order id. */
export function declarePosition(
  options: OptionClass,
  command: CommandOf<'position.declare'>,
  context: Context,
): Verdict {
  const closed = checkOpenToday(context);
  if (closed) return closed;
  if (context.nowMs >= timeOn(context.date, DECLARATIONS_UNTIL)) {
    return refuse('declarations-closed', { deadline: DECLARATIONS_UNTIL }, 'OP 63(3)');
  }
  const fills = heldFills(options, command, 'OP 63(3)', context);
  if ('reason' in fills) return fills;
  context.emit(eventFrom('position.declared', command, context));
  for (const fill of fills) fill.position = command.position;
  recount(
    options,
    fills.map(({ holder }) => holder),
    context,
  );
  return undefined;
}

/** The same fills arise for another member, who settles their premium with the one that held them. */
function transfer(options: OptionClass, fills: readonly Fill[], member: string, context: Context): void {
  const givers = fills.map(({ holder }) => holder);
  for (const fill of fills) {
    const { trade, side, transfers } = fill;
    const from = fill.holder.account;
    fill.holder = positionIn(fill.holder.series, { ...from, member });
    const transferred = {
      ...trade,
      type: 'premium.transferred',
      at: context.at,
      tradeId: `${transfers.at(-1)?.tradeId ?? trade.tradeId}:${side}`,
      ...sidesOf(side, fill.holder.account, from),
      cancelled: false,
    } as const;
    transfers.push(transferred);
    receive(options, fill, from.member);
    context.emit(transferred);
    announceTransfer(fill, { from, to: fill.holder.account }, context);
  }
  recount(options, [...givers, ...fills.map(({ holder }) => holder)], context);
}
