import { type CommandOf, formatInstant, type Refusal, refuse, sidesOf, timeOn, type Verdict } from '@tachiai/contracts';
import { checkMember, settingsOn } from '@tachiai/rulebook';
import { type Context, duplicate, eventFrom, repeatOf } from '@tachiai/runtime';
import { announceTransfer, positionIn, recount } from './positions';
import { type Fill, type GiveUp, keyOf, type OptionClass, totalOf } from './state';

/* What a member may still do with today's fills: give them up, pass them to the member they were for, or say that they close. */

/** OP 63(3). */
const DECLARATIONS_UNTIL = '16:30';

interface OrderName {
  readonly symbol: string;
  readonly member: string;
  readonly orderId: string;
}

/** OP 35: offers the order's fills so far. A strategy's symbol stands for all of its option legs. */
export function requestGiveUp(options: OptionClass, command: CommandOf<'give-up.request'>, context: Context): Verdict {
  const { giveUpId, member, clearingMember } = command;
  const first = options.giveUps.get(giveUpId)?.requested;
  if (first)
    return duplicate('give-up', giveUpId, first, {
      ...eventFrom('give-up.requested', command, context),
      quantity: first.quantity,
    });
  const deadlineMs = timeOn(context.date, settingsOn(context.reference, context.date).giveUpDeadline);
  const stranger = checkMember(context.reference, member) ?? checkMember(context.reference, clearingMember);
  if (stranger) return stranger;
  if (member === clearingMember) return refuse('give-up-to-self', {}, 'OP 34(2)');
  if (context.nowMs >= deadlineMs)
    return refuse('give-ups-closed', { deadline: formatInstant(deadlineMs) }, 'OP 35(1)');
  const fills = movableFills(options, command, 'OP 34(1)');
  if ('reason' in fills) return fills;

  const requested = {
    ...eventFrom('give-up.requested', command, context),
    quantity: totalOf(fills.map(({ trade }) => trade)),
  };
  for (const fill of fills) fill.offered = true;
  options.giveUps.set(giveUpId, { requested, deadlineMs, fills, answered: undefined, outcome: undefined });
  context.emit(requested);
  return undefined;
}

/** OP 36, 37: only the member that it was offered to answers. */
export function answerGiveUp(options: OptionClass, command: CommandOf<'give-up.answer'>, context: Context): Verdict {
  const { giveUpId, member, accept } = command;
  const giveUp = options.giveUps.get(giveUpId);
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
  if (isTaken)
    transfer(
      options,
      giveUp.fills.filter(({ voided }) => !voided),
      clearingMember,
      context,
    );
  giveUp.fills = [];
}

/** OP 56(2): the operator's approval also records that the other member has agreed. */
export function approveProxy(options: OptionClass, command: CommandOf<'proxy.approve'>, context: Context): Verdict {
  const { member, proxy } = command;
  const refusal = checkMember(context.reference, member) ?? checkMember(context.reference, proxy);
  if (refusal) return refusal;
  if (member === proxy) return refuse('proxy-is-self', {}, 'OP 56(2)');
  const approved = eventFrom('proxy.approved', command, context);
  options.proxies.set(keyOf(member, proxy), approved);
  context.emit(approved);
  return undefined;
}

export function reportProxyOrder(options: OptionClass, command: CommandOf<'proxy.report'>, context: Context): Verdict {
  const { member, onBehalfOf } = command;
  if (!options.proxies.has(keyOf(onBehalfOf, member))) {
    return refuse('proxy-not-approved', { member, onBehalfOf }, 'OP 56(2)');
  }
  const fills = movableFills(options, command, 'OP 56(2)');
  if ('reason' in fills) return fills;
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
  if (context.nowMs >= timeOn(context.date, DECLARATIONS_UNTIL)) {
    return refuse('declarations-closed', { deadline: DECLARATIONS_UNTIL }, 'OP 63(3)');
  }
  const fills = heldFills(options, command);
  if (fills.length === 0) return noFills(command, 'OP 63(3)');
  context.emit(eventFrom('position.declared', command, context));
  for (const fill of fills) fill.position = command.position;
  recount(
    options,
    fills.map(({ holder }) => holder),
    context,
  );
  return undefined;
}

/** OP 34(2), 63-5: the same fills arise for the other member, as opening ones until it says otherwise. */
function transfer(options: OptionClass, fills: readonly Fill[], member: string, context: Context): void {
  const givers = fills.map(({ holder }) => holder);
  for (const fill of fills) {
    const from = fill.holder.account;
    const holder = positionIn(fill.holder.series, { ...from, member });
    const tradeId = `${fill.trade.tradeId}:${fill.side}`;
    const parties = sidesOf(fill.side, holder.account, from);
    fill.transfer = {
      ...fill.trade,
      type: 'premium.transferred',
      at: context.at,
      tradeId,
      ...parties,
      cancelled: false,
    };
    Object.assign(fill, { holder, position: 'open' });
    holder.fills.push(fill);
    options.fillsByOrder.set(keyOf(member, fill.orderId), [
      ...(options.fillsByOrder.get(keyOf(member, fill.orderId)) ?? []),
      fill,
    ]);
    context.emit(fill.transfer);
    announceTransfer(fill, { from, to: holder.account }, context);
  }
  recount(options, [...givers, ...fills.map(({ holder }) => holder)], context);
}

function heldFills(options: OptionClass, { symbol, member, orderId }: OrderName): Fill[] {
  return (options.fillsByOrder.get(keyOf(member, orderId)) ?? []).filter(
    ({ trade, orderSymbol, holder, voided }) =>
      !voided &&
      holder.account.member === member &&
      (symbol === trade.symbol || symbol === orderSymbol) &&
      options.series.get(trade.symbol) === holder.series,
  );
}

function movableFills(options: OptionClass, order: OrderName, rule: string): Fill[] | Refusal {
  const held = heldFills(options, order);
  const fills = held.filter(({ transfer: moved, offered }) => !moved && !offered);
  if (fills.length > 0) return fills;
  return held.length > 0 ? refuse('fills-already-moved', {}, rule) : noFills(order, rule);
}

function noFills({ symbol, member, orderId }: OrderName, rule: string): Refusal {
  return refuse('no-fills', { member, orderId, symbol }, rule);
}
