import { type DailyReport, Method } from '@tachiai/contracts';

type ReportedIssue = DailyReport['issues'][number];
export type Language = 'ja' | 'en';

interface Column extends Record<Language, string> {
  cellOf(issue: ReportedIssue): string | number | undefined;
}

/** Without it, Japanese Excel reads the file as Shift_JIS. */
const BYTE_ORDER_MARK = '\uFEFF';

const METHOD_NAMES: Record<Method, string> = {
  auction: '板寄せ',
  continuous: 'ザラバ',
  'same-day': '当日取引',
  distribution: '立会外分売',
  correction: '過誤訂正',
  restoration: '復活',
  negotiated: '相対交渉',
  'closing-price': '終値取引',
  buyback: '自己株式取得',
  strategy: 'ストラテジー',
  exercise: '権利行使',
};

const FIGURE_NAMES = {
  basePrice: '基準値段',
  open: '始値',
  high: '高値',
  low: '安値',
  close: '終値',
  finalPrice: '最終値段',
  tradeCount: '約定件数',
  volume: '売買高',
  value: '売買代金',
};

const COLUMNS: readonly Column[] = [
  { ja: 'コード', en: 'symbol', cellOf: ({ symbol }) => textCell(symbol) },
  { ja: '銘柄名', en: 'name', cellOf: ({ name }) => name && textCell(name) },
  { ja: '種類', en: 'kind', cellOf: ({ kind }) => kind },
  ...(Object.keys(FIGURE_NAMES) as (keyof typeof FIGURE_NAMES)[]).map((figure) => ({
    ja: FIGURE_NAMES[figure],
    en: figure,
    cellOf: (issue: ReportedIssue) => exactly(issue)[figure],
  })),
  ...Method.options.flatMap((method) =>
    (['volume', 'value'] as const).map((figure) => ({
      ja: `${METHOD_NAMES[method]}${FIGURE_NAMES[figure]}`,
      en: `${method} ${figure}`,
      cellOf: ({ methods }: ReportedIssue) =>
        methods.map(exactly).find((each) => each.method === method)?.[figure] ?? 0,
    })),
  ),
];

function exactly<Figures extends Pick<ReportedIssue, 'volume' | 'exactVolume'>>(
  figures: Figures,
): Omit<Figures, 'volume'> & { volume: string | number } {
  return { ...figures, volume: figures.exactVolume ?? figures.volume };
}

/** One row for each issue, so that any column can be summed. */
export function reportCsv({ date, issues }: DailyReport, language: Language): string {
  const header = [language === 'ja' ? '日付' : 'date', ...COLUMNS.map((column) => column[language])];
  const rows = issues.map((issue) => [date, ...COLUMNS.map((column) => column.cellOf(issue))]);
  return BYTE_ORDER_MARK + [header, ...rows].map((cells) => `${cells.join(',')}\r\n`).join('');
}

const FORMULA = /^[=+\-@]/;
/** Such as 0123, 1E5, 1-2, 10:30, (5), 50%, ¥5, 1月2日, MAR1 and TRUE. */
const CONVERTED =
  /^(?=.*\d)[\d\s.,:/()%$¥\\年月日時分秒-]+$|^[\d.]+e[+-]?\d+$|^(true|false)$|^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[\s-]?\d+$/i;
const SHOWN_AS_WRITTEN = /^[1-9]\d{0,10}$/;

/** An apostrophe goes before any text that a spreadsheet would run or rewrite, in full-width characters too. */
export function textCell(text: string): string {
  const plain = text.normalize('NFKC').trim();
  const isAtRisk = FORMULA.test(plain) || (CONVERTED.test(plain) && !SHOWN_AS_WRITTEN.test(text));
  return `"${isAtRisk ? "'" : ''}${text.replaceAll('"', '""')}"`;
}
