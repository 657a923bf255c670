import { type Amount, formatAmount, inForce, type IsoDate } from '@tachiai/contracts';
import type { Context } from '@tachiai/runtime';
import { dueDateOf } from './dates';
import { type Balance, entryOf, type Net, type SettlementState } from './state';

const emptyNet = (): Net => ({ quantity: 0n, cash: 0n, changed: true });

/** The members' nets in one issue for one date. */
export function netsOf(
  { ledgers }: SettlementState,
  symbol: string,
  settlementDate: IsoDate,
  context: Context,
): Map<string, Net> {
  const known = ledgers.get(settlementDate)?.issues.get(symbol);
  if (known) return known;
  const { dueDate, issues } = entryOf(ledgers, settlementDate, () => ({
    dueDate: dueDateOf(settlementDate, context),
    issues: new Map(),
  }));
  if (dueDate !== settlementDate)
    context.emit({ type: 'settlement.rescheduled', at: context.at, symbol, settlementDate, dueDate });
  return entryOf(issues, symbol, () => new Map());
}

export function addToNet(nets: Map<string, Net>, member: string, quantity: bigint, cash: Amount): void {
  const net = entryOf(nets, member, emptyNet);
  net.quantity += quantity;
  net.cash += cash;
  net.changed = true;
}

/** A balance as events give it. Before `exact-nets`, a quantity beyond 2^53 was only rounded. */
export function figuresOf(
  { quantity, cash }: Balance,
  context: Context,
): { quantity: number; exactQuantity?: string; cash: string } {
  const rounded = Number(quantity);
  const needsExact = !Number.isSafeInteger(rounded) && inForce('exact-nets', context);
  return { quantity: rounded, exactQuantity: needsExact ? String(quantity) : undefined, cash: formatAmount(cash) };
}

/** Publishes each net that has changed, on some dates or all. BR 64: it is the trading member's, whoever clears for it. */
export function publishNets({ ledgers }: SettlementState, context: Context, dates?: ReadonlySet<IsoDate>): void {
  for (const [settlementDate, { issues }] of ledgers) {
    if (dates && !dates.has(settlementDate)) continue;
    for (const [symbol, nets] of issues) {
      for (const [member, net] of nets) {
        if (!net.changed) continue;
        net.changed = false;
        context.emit({
          type: 'settlement.netted',
          at: context.at,
          symbol,
          member,
          settlementDate,
          ...figuresOf(net, context),
        });
      }
    }
  }
}

/**
 * Announces the dates that have been closed or opened again. Whatever is netted on a closed one falls due on the next
 * business day. Before `dates-follow-calendar`, that was all that the calendar changed.
 */
export function reschedule({ ledgers }: SettlementState, context: Context): void {
  for (const [settlementDate, ledger] of ledgers) {
    const dueDate = dueDateOf(settlementDate, context);
    if (dueDate === ledger.dueDate) continue;
    ledger.dueDate = dueDate;
    for (const symbol of ledger.issues.keys())
      context.emit({ type: 'settlement.rescheduled', at: context.at, symbol, settlementDate, dueDate });
  }
}
