import { today } from '../core/live';
import { path } from '../core/place';
import type { Correction, Restoration, TapeTrade } from '../core/rows';
import { me } from '../core/session';
import { type Action, post, type Preview } from '../ui/action';
import { field, optional, SIDE } from '../ui/inputs';
import { Table } from '../ui/table';
import { type Fact, factsOf } from '../ui/values';
import { labelOf } from '../words/fields';
import { t } from '../words/language';

export function applyToCorrect(): Action {
  return {
    title: t('Apply for a correction', '過誤訂正を申請'),
    role: 'member',
    fields: [
      field('symbol'),
      field('customer'),
      field('side', { label: t("Customer's side", '顧客の売買'), options: SIDE }),
      field('quantity'),
      field('price'),
      field('intendedTradeDate', { initial: today.value }),
      field('reason', { kind: 'text' }),
    ],
    effect: t(
      'If an operator approves, you trade against this customer on these terms (BR 31).',
      '運営者が承認すると、この条件で顧客と自己との間の売買が成立します（BR 31）。',
    ),
    send: (values, applicationId) => post('/v1/corrections', { ...values, applicationId }),
  };
}

export function applyToRestore(symbol?: string): Action {
  return {
    title: t('Apply for restoration', '復活売買を申請'),
    role: 'member',
    fields: [
      field('symbol', { initial: symbol }),
      field('orderId'),
      optional('orderDate'),
      optional('market', { options: ['book', 'off-auction', 'distribution'] }),
      optional('side', { options: SIDE }),
      field('quantity'),
      field('ground', { options: ['chain-trade', 'margin-repayment'] }),
    ],
    effect: t(
      "If an operator approves, the customer's voided fills are made again, against the member that erred (BR 31-2).",
      '運営者が承認すると、取り消された顧客の売買を、過誤のあった取引参加者を相手方として復活させます（BR 31-2）。',
    ),
    send: (values, applicationId) => post('/v1/restorations', { ...values, applicationId }),
  };
}

export function decisionsOnCorrection(row: Correction): Action[] {
  const facts: Fact[] = [
    ...factsOf(row, 'symbol', 'member', 'customer', 'side', 'quantity', 'price', 'settlementDate'),
    [labelOf('reason'), row.reason],
  ];
  return decisions('corrections', row, facts, {
    effect: t(
      'The member trades against its customer on these terms, at once. Whether the price is fair is for you to judge (ER 16).',
      'この条件で取引参加者と顧客との売買が直ちに成立します。値段の妥当性は承認者が判断してください（ER 16）。',
    ),
  });
}

export function decisionsOnRestoration(row: Restoration): Action[] {
  const preview = async (): Promise<Preview> => {
    const trades: (TapeTrade & { cancelled: boolean })[] = [];
    for await (const trade of me().client.list<(typeof trades)[number]>(
      path`/v1/restorations/${row.symbol}/${row.applicationId}/evidence`,
    ))
      trades.push(trade);
    const title = t("The customer's trades in the voided period", '取消対象期間における顧客の売買');
    const content = (
      <>
        <strong>{title}</strong>
        <div className="preview">
          <Table label={title} rows={trades} columns={['at', 'symbol', 'side', 'price', 'quantity', 'cancelled']} />
        </div>
      </>
    );
    return { content };
  };
  return decisions(
    'restorations',
    row,
    factsOf(row, 'symbol', 'member', 'customer', 'orderId', 'orderDate', 'market', 'side', 'quantity', 'ground'),
    {
      preview,
      effect: t(
        'The voided fills are made again at their prices, oldest first, against the member that erred (ER 17).',
        '取り消された約定を、古い順に元の値段で、過誤のあった取引参加者を相手方として復活させます（ER 17）。',
      ),
    },
  );
}

function decisions(
  list: string,
  row: Correction | Restoration,
  facts: Fact[],
  approval: Pick<Action, 'effect' | 'preview'>,
): Action[] {
  if (row.status !== 'pending') return [];
  const route = path`/v1/${list}/${row.symbol}/${row.applicationId}`;
  const common = { role: 'operator', isGrave: true, facts } as const;
  return [
    { ...common, ...approval, title: t('Approve', '承認'), send: () => post(`${route}/approve`) },
    {
      ...common,
      title: t('Decline', '不承認'),
      fields: [optional('notice')],
      effect: t('The application ends, and nothing trades.', '申請を不承認とします。売買は成立しません。'),
      send: (values) => post(`${route}/decline`, values),
    },
  ];
}
