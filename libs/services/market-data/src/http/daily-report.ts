import {
  type DailyReport,
  formatAmount,
  type IsoDate,
  Method,
  toAmount,
  underlyingOf,
  volumeOf,
} from '@tachiai/contracts';
import { type Reference, termsOn, yenOn } from '@tachiai/rulebook';
import type { EntityManager } from 'typeorm';
import { DayRow, TotalRow } from '../projection/rows';

type ReportedIssue = DailyReport['issues'][number];
type Turnover = Pick<ReportedIssue, 'tradeCount' | 'volume' | 'exactVolume' | 'value'>;

/** BR 59, 60: every issue that opened or traded on a day, and the market's totals. */
export async function readDailyReport(
  manager: EntityManager,
  reference: Reference,
  date: IsoDate,
): Promise<DailyReport> {
  const [days, totals] = await manager.transaction('REPEATABLE READ', async (inside) => [
    await inside.findBy(DayRow, { date }),
    await inside.findBy(TotalRow, { date }),
  ]);
  const dayOf = new Map((days as DayRow[]).map((day) => [day.symbol, day]));
  const totalsOf = groupBy(totals as TotalRow[], ({ symbol }) => symbol);
  const issues = [...new Set([...dayOf.keys(), ...totalsOf.keys()])].sort().map((symbol): ReportedIssue => {
    const instrument = reference.instruments.get(symbol);
    const { name, kind = 'option' } = instrument ? termsOn(instrument, date) : {};
    const { basePrice, finalPrice } = dayOf.get(symbol) ?? {};
    return { symbol, name, kind, basePrice, finalPrice, ...figuresOf(totalsOf.get(symbol) ?? []) };
  });
  return { date, issues, totals: marketTotalsOf(issues.map((issue) => withMethodsInYen(issue, reference, date))) };
}

/** ER 13-2: an issue's figures are in its own currency, as are its options', but the market's totals are in yen. */
function withMethodsInYen(issue: ReportedIssue, reference: Reference, date: IsoDate): ReportedIssue {
  const listing = reference.instruments.get(underlyingOf(issue.symbol))?.listing ?? {};
  const inYen = (value: string): string => formatAmount(yenOn(reference, listing, toAmount(value), date));
  return { ...issue, methods: issue.methods.map((each) => ({ ...each, value: inYen(each.value) })) };
}

/** Only auction and continuous trades make an issue's prices. Every method counts in its volume and value. */
function figuresOf(totals: readonly TotalRow[]): Omit<ReportedIssue, 'symbol' | 'kind'> {
  const { open, high, low, close } = totals.find(({ method }) => method === 'book') ?? {};
  const methods = Method.options.flatMap((method) =>
    totals
      .filter((total) => total.method === method)
      .map((total) => ({ ...total, ...volumeOf(BigInt(total.volume)), method })),
  );
  return { open, high, low, close, ...sumOf(methods), methods };
}

function marketTotalsOf(issues: readonly ReportedIssue[]): DailyReport['totals'] {
  return [...groupBy(issues, ({ kind }) => kind)].flatMap(([kind, ofKind]) => {
    const figures = ofKind.flatMap(({ methods }) => methods);
    return Method.options
      .map((method) => ({ kind, method, ...sumOf(figures.filter((each) => each.method === method)) }))
      .filter(({ tradeCount }) => tradeCount > 0);
  });
}

function sumOf(parts: readonly Turnover[]): Turnover {
  return {
    tradeCount: parts.reduce((sum, { tradeCount }) => sum + tradeCount, 0),
    ...volumeOf(parts.reduce((sum, { volume, exactVolume }) => sum + BigInt(exactVolume ?? volume), 0n)),
    value: formatAmount(parts.reduce((sum, { value }) => sum + toAmount(value), 0n)),
  };
}

function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}
