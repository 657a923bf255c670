import { type CommandOf, inForce, type Refusal, refuse, type Verdict } from '@tachiai/contracts';
import { checkBusinessDay } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { type Fill, keyOf, type OptionClass, type Receipt } from './state';

/* Which fills a member means by an order id. */

export type OrderName = Pick<
  CommandOf<'position.declare'>,
  'symbol' | 'member' | 'orderId' | 'receivedFrom' | 'correction'
>;

/** The day within which an id or an approval holds. Before `fills-of-the-day`, they held until the next opening. */
export function dayOf(context: Context): string {
  return inForce('fills-of-the-day', context) ? context.date : '';
}

/** OP 9(3): no business is done on a closed day. */
export function checkOpenToday(context: Context): Verdict {
  return inForce('fills-of-the-day', context) ? checkBusinessDay(context.reference.calendar, context.date) : undefined;
}

/** Today's fills that a member holds under this name. There is at least one. */
export function heldFills(options: OptionClass, name: OrderName, rule: string, context: Context): Fill[] | Refusal {
  const { symbol, member, orderId } = name;
  const today = dayOf(context);
  const receipts = (options.fillsByOrder.get(keyOf(member, orderId)) ?? []).filter(
    ({ fill: { trade, orderSymbol } }) =>
      trade.tradeDate >= today && (symbol === trade.symbol || symbol === orderSymbol),
  );
  const meant = inForce('received-fills-apart', context) ? ofOneOrigin(receipts, name, rule) : receipts;
  if ('reason' in meant) return meant;
  const fills = meant
    .map(({ fill }) => fill)
    .filter(
      ({ trade, holder, voided }) =>
        !voided && holder.account.member === member && options.series.get(trade.symbol) === holder.series,
    );
  return fills.length > 0 ? fills : refuse('no-fills', { member, orderId, symbol }, rule);
}

/** OP 34(1): those of them that have not been given up and are not on offer. */
export function movableFills(options: OptionClass, name: OrderName, rule: string, context: Context): Fill[] | Refusal {
  const held = heldFills(options, name, rule, context);
  if ('reason' in held) return held;
  const fills = held.filter(({ mayPass, offered }) => mayPass && !offered);
  return fills.length > 0 ? fills : refuse('fills-already-moved', {}, rule);
}

/**
 * Members choose their ids, so one id may stand for several things. Unless the command says which, the member's own
 * fills come before those that it received, an order before a correction, and a correction's customer before the member.
 */
function ofOneOrigin(all: readonly Receipt[], name: OrderName, rule: string): Receipt[] | Refusal {
  const giverOf = ({ receivedFrom = name.member }: Receipt): string => receivedFrom;
  const named = all.filter(
    (receipt) =>
      (name.receivedFrom === undefined || name.receivedFrom === giverOf(receipt)) &&
      (name.correction === undefined || name.correction === receipt.fill.correction),
  );
  const own = named.filter(({ receivedFrom }) => receivedFrom === undefined);
  const receipts = own.length > 0 ? own : named;
  const givers = [...new Set(receipts.map(giverOf))];
  if (givers.length > 1) return refuse('fills-ambiguous', { orderId: name.orderId, members: givers.join(', ') }, rule);
  const kinds = [undefined, 'customer', 'own'].map((side) => receipts.filter(({ fill }) => fill.correction === side));
  return kinds.find((kind) => kind.length > 0) ?? [];
}
