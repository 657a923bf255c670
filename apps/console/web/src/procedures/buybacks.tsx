import type { ReactNode } from 'react';
import { goTo, path } from '../core/place';
import { useList } from '../core/reading';
import type { Bid, Buyback } from '../core/rows';
import { me } from '../core/session';
import { type Action, ActionButton, ActionButtons, post, send } from '../ui/action';
import { CAPACITY, field, optional } from '../ui/inputs';
import { Empty, Panel, type ScreenProps } from '../ui/panel';
import { buttonsColumn, Table } from '../ui/table';
import { Facts, factsOf } from '../ui/values';
import { t } from '../words/language';
import { Hours } from './distributions';
import { Step, Steps } from './steps';

export function Buybacks({ at: [symbol, id] }: ScreenProps): ReactNode {
  const list = useList<Buyback>('/v1/buybacks');
  const chosen = list.rows?.find((row) => row.symbol === symbol && row.buybackId === id) ?? list.rows?.[0];
  const file: Action = {
    title: t('File a buyback', '買付を届出'),
    role: 'member',
    fields: [field('symbol'), field('quantity')],
    effect: t(
      "The terms are published now. It buys on the next business day, at that day's base price (OA 6-2).",
      '条件を直ちに公表し、翌営業日にその日の基準値段で買い付けます（OA 6-2）。',
    ),
    send: (values, buybackId) => post('/v1/buybacks', { ...values, buybackId }),
  };
  const title = t('Buybacks', '自己株式立会外買付');
  return (
    <div className="split">
      <Panel title={title} tools={<ActionButton action={file} isMain />}>
        <Table<Buyback>
          label={title}
          {...list}
          empty={t(
            'None has been filed. A member files after the close.',
            '届出はありません。届出は立会終了後に行います。',
          )}
          columns={['symbol', 'quantity', 'executionDate', 'status']}
          isMarked={(row) => row === chosen}
          onOpen={(row) => goTo('procedures', 'buybacks', row.symbol, row.buybackId)}
        />
      </Panel>
      <Panel title={t('From filing to allotment', '届出から配分まで')}>
        {chosen ? (
          <Progress row={chosen} />
        ) : (
          <Empty>{t('Each buyback is followed here.', '買付の進行をここに表示します。')}</Empty>
        )}
      </Panel>
    </div>
  );
}

function Progress({ row }: { row: Buyback }): ReactNode {
  const { symbol, buybackId, status } = row;
  const route = path`/v1/buybacks/${symbol}/${buybackId}`;
  const offers = useList<Bid>('/v1/off-auction/orders', { symbol, buybackId, date: row.executionDate });
  const facts = factsOf(row, 'symbol', 'member', 'expectedPrice');
  const ending = {
    title: t('Withdraw', '中止'),
    isGrave: true,
    facts,
    effect: t(
      'The buyback ends without trading, and its offers lapse.',
      '買付を中止します。売付申込みはすべて失効します。',
    ),
  };
  const withdrawals: (Action | false)[] = [
    { ...ending, role: 'operator', fields: [optional('notice')], send: (values) => post(`${route}/withdraw`, values) },
    row.member === me().holder && { ...ending, role: 'member', send: () => send('DELETE', route) },
  ];
  const offer: Action = {
    title: t('Offer', '売付申込'),
    role: 'member',
    facts,
    fields: [field('quantity'), field('capacity', { options: CAPACITY }), optional('customer')],
    effect: t(
      'When the hours end you sell what you are allotted (OA 6-5).',
      '申込時間の終了時に、配分された数量を売り付けます（OA 6-5）。',
    ),
    send: (values, orderId) => post(`${route}/offers`, { ...values, orderId }),
  };
  const cancel = ({ orderId }: Bid): Action => ({
    title: t('Cancel', '取消'),
    role: 'member',
    facts: factsOf({ symbol, orderId }, 'symbol', 'orderId'),
    effect: t('The offer is withdrawn.', '売付申込みを取り消します。'),
    send: () => send('DELETE', path`/v1/off-auction/orders/${symbol}/${orderId}`),
  });
  const isOpen = status === 'filed';
  return (
    <Steps>
      <Step
        title={t('Filing', '届出・公表')}
        rule="OA 6-2"
        isDone
        tools={isOpen && <ActionButtons actions={withdrawals} />}
      >
        <Facts inRow facts={[...facts, ...factsOf(row, 'quantity', 'executionDate')]} />
      </Step>
      <Step
        title={t('Offers', '売付申込み')}
        rule="OA 6-4"
        isDone={status === 'executed'}
        tools={isOpen && <ActionButton action={offer} isMain />}
      >
        <Hours from={row.offersFrom} until={row.offersUntil} isOver={!isOpen} />
        <div className="preview">
          <Table<Bid>
            label={t('Offers', '売付申込み')}
            {...offers}
            columns={[
              'member',
              'capacity',
              'customer',
              'quantity',
              'filledQuantity',
              'status',
              buttonsColumn((each) => each.status === 'open' && <ActionButton action={cancel(each)} />),
            ]}
          />
        </div>
      </Step>
      <Step title={t('Allotment', '配分')} rule="OA 6-5" isDone={status === 'executed'}>
        {!isOpen && <Facts inRow facts={factsOf(row, 'status', 'price', 'boughtQuantity', 'ground')} />}
      </Step>
    </Steps>
  );
}
