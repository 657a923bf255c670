import { formatAmount, type IsoDate } from '@tachiai/contracts';
import { addBusinessDays, ifKnown } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { clearersOn } from './arrangements';
import { nextNettingDate } from './dates';
import { figuresOf } from './netting';
import { entryOf, type FinalSet, type Line, lineKey, type SettlementState } from './state';

/** Longer than matching can still void a trade that has fallen due. */
export const BUSINESS_DAYS_KEPT = 5;

/**
 * Publishes the set of the next date to settle, even if it is empty, so that a reader hears from every partition. Any
 * earlier set that has changed goes first, whole, as a new version.
 */
export function publishSets(state: SettlementState, context: Context): void {
  const next = nextNettingDate(context) ?? context.date;
  const due = [...state.ledgers.values()].map(({ dueDate }) => dueDate).filter((date) => date <= next);
  for (const date of [...new Set([...state.sets.keys(), ...due, next])].sort()) publishSet(state, date, context);
  state.outdated.clear();
  state.reviseByMs = Infinity;
}

/** Publishes a date's first set, or a new version if any line has changed. */
export function publishSet(state: SettlementState, date: IsoDate, context: Context): void {
  const before = state.sets.get(date);
  const version = (before?.version ?? 0) + 1;
  const lines = linesOn(state, date, version);
  if (before && [...lines.values()].every(({ sinceVersion }) => sinceVersion < version)) return;
  state.sets.set(date, { version, lines });
  publish(date, { version, lines }, context);
}

/** A line that has not changed keeps its report. One that has gone stays, as zero, so that readers can overwrite it. */
function linesOn({ ledgers, sets, arrangements }: SettlementState, date: IsoDate, version: number): Map<string, Line> {
  const before = sets.get(date)?.lines ?? new Map<string, Line>();
  const clearers = clearersOn(arrangements, date);
  const lines = new Map<string, Line>();
  const lineOf = (symbol: string, member: string): Line =>
    entryOf(lines, lineKey({ symbol, member }), () => {
      return { symbol, member, quantity: 0n, cash: 0n, sinceVersion: version, report: undefined };
    });

  for (const { symbol, member } of before.values()) lineOf(symbol, member);
  for (const { issues } of [...ledgers.values()].filter(({ dueDate }) => dueDate === date)) {
    for (const [symbol, nets] of issues) {
      for (const [member, { quantity, cash }] of nets) {
        const line = lineOf(symbol, clearers.get(member) ?? member);
        line.quantity += quantity;
        line.cash += cash;
      }
    }
  }
  for (const [key, { quantity, cash }] of lines) {
    const old = before.get(key);
    if (old?.quantity === quantity && old.cash === cash) lines.set(key, old);
    else if (!old && quantity === 0n && cash === 0n) lines.delete(key);
  }
  return lines;
}

function publish(settlementDate: IsoDate, { version, lines }: FinalSet, context: Context): void {
  const { at, partition } = context;
  let [totalQuantity, totalCash] = [0n, 0n];
  for (const { symbol, member, quantity, cash, sinceVersion } of lines.values()) {
    const figures = figuresOf({ quantity, cash }, context);
    context.emit({ type: 'settlement.due', at, symbol, member, settlementDate, ...figures, version, sinceVersion });
    if (quantity > 0n) totalQuantity += quantity;
    if (cash > 0n) totalCash += cash;
  }
  const totals = { lineCount: lines.size, totalQuantity: String(totalQuantity), totalCash: formatAmount(totalCash) };
  context.emit({ type: 'settlement.finalised', at, settlementDate, partition, version, ...totals });
}

/** Keeps memory to the dates that can still change, and those with a fail outstanding. */
export function forgetSettled({ ledgers, batches, sets }: SettlementState, { reference, date }: Context): void {
  const last = ifKnown(() => addBusinessDays(reference.calendar, date, -BUSINESS_DAYS_KEPT)) ?? '';
  for (const [dueDate, { lines }] of sets) {
    if (dueDate > last || [...lines.values()].some(({ report }) => report?.type === 'settlement.failed')) continue;
    sets.delete(dueDate);
    for (const [settlementDate, ledger] of ledgers) if (ledger.dueDate === dueDate) ledgers.delete(settlementDate);
  }
  for (const [symbol, ofIssue] of batches) {
    const kept = ofIssue.filter((batch) => ledgers.has(batch.date));
    if (kept.length > 0) batches.set(symbol, kept);
    else batches.delete(symbol);
  }
}
