import type { ReactNode } from 'react';
import { path } from '../core/place';
import { useList } from '../core/reading';
import type { GiveUp } from '../core/rows';
import { me } from '../core/session';
import { type Action, ActionButton, ActionButtons, post } from '../ui/action';
import { field } from '../ui/inputs';
import { Panel } from '../ui/panel';
import { buttonsColumn, Table } from '../ui/table';
import { factsOf } from '../ui/values';
import { t } from '../words/language';

export function GiveUps(): ReactNode {
  const request: Action = {
    title: t('Give up an order', 'ギブアップを申告'),
    role: 'member',
    fields: [
      field('symbol', { label: t('Series', 'オプション銘柄') }),
      field('orderId', { label: t("Order id, or a correction's application id", '注文番号または過誤訂正の申請番号') }),
      field('clearingMember'),
    ],
    effect: t(
      "If that member takes them up in time, the order's fills so far and their premium become its own (OP 35).",
      '相手方が期限までにテイクアップすると、この注文の約定とその代金が相手方に移ります（OP 35）。',
    ),
    send: (values, giveUpId) => post('/v1/give-ups', { ...values, giveUpId }),
  };
  const title = t('Give-ups', 'ギブアップ');
  return (
    <Panel title={title} tools={<ActionButton action={request} isMain />}>
      <Table<GiveUp>
        label={title}
        {...useList<GiveUp>('/v1/give-ups')}
        empty={t('No member has given up an order.', 'ギブアップの申告はありません。')}
        columns={[
          'requestedAt',
          'symbol',
          'member',
          'orderId',
          'clearingMember',
          'quantity',
          'status',
          buttonsColumn((row) => <ActionButtons actions={answersTo(row)} />),
        ]}
      />
    </Panel>
  );
}

function answersTo(row: GiveUp): Action[] {
  if (row.status !== 'requested' || row.clearingMember !== me().holder) return [];
  const answer = (accept: boolean, title: string, effect: string): Action => ({
    title,
    effect,
    role: 'member',
    isGrave: true,
    facts: factsOf(row, 'symbol', 'member', 'orderId', 'quantity'),
    send: () => post(path`/v1/give-ups/${row.symbol}/${row.giveUpId}/answer`, { accept }),
  });
  return [
    answer(
      true,
      t('Take up', 'テイクアップ'),
      t('The position and its premium become yours (OP 36).', '建玉とその代金を引き受けます（OP 36）。'),
    ),
    answer(
      false,
      t('Refuse', '拒否'),
      t(
        'The fills stay with the member that made them (OP 36).',
        '約定は注文を執行した取引参加者に残ります（OP 36）。',
      ),
    ),
  ];
}
