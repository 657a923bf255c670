import { type CommandOf, formatAmount, type Refusal, refuse, toAmount, type Verdict } from '@tachiai/contracts';
import { type Context, eventFrom, repeatOf } from '@tachiai/runtime';
import { BUSINESS_DAYS_KEPT } from './final-sets';
import { figuresOf } from './netting';
import { type Line, lineKey, type SettlementState } from './state';

type Reporting = CommandOf<'settlement.confirm' | 'settlement.fail'>;
type Report = NonNullable<Line['report']>;

/** Clearing says how a line settled. A fail may be restated, or confirmed later; a confirmation is the last word. */
export function takeReport(state: SettlementState, command: Reporting, context: Context): Verdict {
  const line = reportedLine(state, command, context);
  if ('reason' in line) return line;
  const report =
    command.type === 'settlement.fail'
      ? failOf(line, command, context)
      : eventFrom('settlement.confirmed', command, context);
  if ('reason' in report) return report;
  const repeat = repeatOf(line.report, report);
  if (repeat) return repeat;
  if (line.report?.type === 'settlement.confirmed') return refuse('line-confirmed', { at: line.report.at });
  line.report = report;
  context.emit(report);
  return undefined;
}

function reportedLine({ sets }: SettlementState, command: Reporting, { date }: Context): Line | Refusal {
  const { symbol, member, settlementDate, version } = command;
  const set = sets.get(settlementDate);
  if (!set || date < settlementDate) {
    return refuse('reports-not-open', { settlementDate, days: BUSINESS_DAYS_KEPT });
  }
  const line = set.lines.get(lineKey(command));
  if (!line) return refuse('no-such-line', { settlementDate, member, symbol });
  if (version > set.version) return refuse('version-unknown', { latest: set.version });
  if (version < line.sinceVersion) return refuse('line-changed', { version: line.sinceVersion });
  return line;
}

function failOf(line: Line, command: CommandOf<'settlement.fail'>, context: Context): Report | Refusal {
  const [allQuantity, allCash] = [magnitudeOf(line.quantity), magnitudeOf(line.cash)];
  const isWhole = command.quantity === undefined && command.cash === undefined;
  const quantity = isWhole ? allQuantity : BigInt(command.quantity ?? 0);
  const cash = isWhole ? allCash : toAmount(command.cash ?? '0');
  if (quantity > allQuantity || cash > allCash)
    return refuse('over-whole-line', { quantity: String(allQuantity), cash: formatAmount(allCash) });
  if (quantity === 0n && cash === 0n) return refuse('nothing-outstanding');
  return { ...eventFrom('settlement.failed', command, context), ...figuresOf({ quantity, cash }, context) };
}

function magnitudeOf(signed: bigint): bigint {
  return signed < 0n ? -signed : signed;
}
