import { inForce, type Preview } from '@tachiai/contracts';
import type { ReactNode } from 'react';
import { path } from '../core/place';
import type { Case } from '../core/rows';
import { me } from '../core/session';
import { type Action, post } from '../ui/action';
import { field, optional } from '../ui/inputs';
import { Table } from '../ui/table';
import { factsOf } from '../ui/values';
import { figure } from '../words/format';
import { t } from '../words/language';

interface Order {
  readonly symbol?: string;
  readonly member?: string;
  readonly orderId?: string;
  readonly orderDate?: string;
  readonly market?: string;
}

/** An action about an order asks for whichever of its names it has not been given. */
function about(
  order: Order,
  ...names: (keyof Order)[]
): Pick<Action, 'facts'> & { fields: ReturnType<typeof field>[]; known: Order } {
  return {
    facts: factsOf(order, ...names, 'orderDate'),
    fields: names
      .filter((name) => order[name] === undefined)
      .map((name) => field(name))
      .concat(order.orderId === undefined ? [optional('orderDate')] : []),
    known: {
      ...Object.fromEntries(names.map((name) => [name, order[name]])),
      orderDate: order.orderDate,
      market: order.market,
    },
  };
}

/** An exchange whose revision does not take an order's day and market is sent the order's id alone. */
async function postAboutOrder(route: string, body: Order & Record<string, unknown>): Promise<unknown> {
  const rules = await me().client.request<{ revision: number }>({ method: 'GET', path: '/v1/rules' });
  return post(route, inForce('case-names-day', rules) ? body : { ...body, orderDate: undefined, market: undefined });
}

export function publish(order: Order = {}): Action {
  const { known, ...form } = about(order, 'symbol', 'member', 'orderId');
  return {
    ...form,
    title: t('Publish the order', '注文を公表'),
    role: 'operator',
    isGrave: true,
    effect: t(
      "The order, its fills and the member's name are made public. This cannot be withdrawn (BR 62-2, ER 19).",
      '注文の内容、約定状況および取引参加者名を公表します。撤回はできません（BR 62-2、ER 19）。',
    ),
    send: (values) => postAboutOrder('/v1/erroneous-orders', { ...known, ...values }),
  };
}

export function applyToCancel(order: Order = {}): Action {
  const { known, facts, fields } = about(order, 'symbol', 'orderId');
  return {
    title: t('Apply for cancellation', '取消しを申請'),
    role: 'member',
    facts,
    fields: [...fields, optional('hardship')],
    effect: t(
      'The exchange is asked to cancel the trades that followed from this order (ER 9(1)).',
      'この注文に起因する売買の取消しを取引所に申請します（ER 9(1)）。',
    ),
    send: (values, applicationId) => postAboutOrder('/v1/cancellations', { ...known, ...values, applicationId }),
  };
}

export function propose(order: Order = {}): Action {
  const { known, ...form } = about(order, 'symbol', 'member', 'orderId');
  return {
    ...form,
    title: t('Open a case', '職権で起案'),
    role: 'operator',
    effect: t(
      "A case opens on the exchange's own motion. That is not an approval, and cancels nothing yet (ER 9(2)).",
      '取引所の職権で案件を起案します。承認ではなく、この時点では何も取り消されません（ER 9(2)）。',
    ),
    send: (values, applicationId) =>
      postAboutOrder('/v1/cancellations/own-motion', { ...known, ...values, applicationId }),
  };
}

export function proposeLost(): Action {
  return {
    title: t('Lost records', '記録の消失'),
    role: 'operator',
    fields: [field('symbol'), field('from'), field('until')],
    effect: t(
      'A case opens for every trade in that period. It cancels nothing until it is approved (BR 13(2)).',
      'この期間のすべての売買を対象に案件を起案します。承認までは何も取り消されません（BR 13(2)）。',
    ),
    send: (values, applicationId) => post('/v1/cancellations/lost-records', { ...values, applicationId }),
  };
}

export function decisionsOn(opened: Case, approversNeeded: number): Action[] {
  const route = path`/v1/cancellations/${opened.symbol}/${opened.applicationId}`;
  const common = {
    role: 'operator',
    facts: factsOf(opened, 'symbol', 'member', 'orderId', 'orderDate', 'from', 'until'),
  } as const;
  return [
    {
      ...common,
      title: t('Preview and approve', '影響を確認して承認'),
      isGrave: true,
      effect:
        opened.approvers.length + 1 >= approversNeeded
          ? t(
              'This is the last approval. These trades become void at once, as if never made, and clearing is told. It cannot be undone (BR 13).',
              'これが最後の承認です。以下の売買は直ちに初めから成立しなかったものとなり、清算機関に通知されます。元には戻せません（BR 13）。',
            )
          : t(
              'Your approval is recorded and cannot be withdrawn, but lapses if the scope changes. These trades become void when the last operator approves (BR 13).',
              '承認を記録します。撤回はできませんが、対象範囲が変わると失効します。最後の運営者が承認すると、以下の売買が取り消されます（BR 13）。',
            ),
      preview: async () => ({ content: <Scope {...await post<Preview>(`${route}/preview`)} /> }),
      send: () => post(`${route}/approve`),
    },
    {
      ...common,
      title: t('Decline', '不承認'),
      isGrave: true,
      fields: [optional('notice')],
      effect: t(
        'The trades stand, and members are told. The countdown to resumption starts, unless another case is open.',
        '売買は有効のままとし、取引参加者に通知します。ほかに案件がなければ、再開までのカウントダウンが始まります。',
      ),
      send: (values) => post(`${route}/decline`, values),
    },
  ];
}

function Scope({ tradeCount, quantity, members, trades }: Preview): ReactNode {
  const [count, shares] = [figure(tradeCount), figure(quantity)];
  return (
    <>
      <strong>
        {t(
          `${count} trades, for ${shares} in all, among ${members.length} members`,
          `対象は ${count} 件、合計数量 ${shares}、取引参加者 ${members.length} 社`,
        )}
        {trades.length < tradeCount &&
          t(`. The first ${trades.length} are listed.`, `（先頭の ${trades.length} 件を表示）`)}
      </strong>
      <div className="preview pair">
        <Table label={t('Members', '取引参加者')} rows={members} columns={['member', 'bought', 'sold']} />
        <Table<Preview['trades'][number]>
          label={t('Trades', '約定')}
          rows={trades}
          columns={[
            'at',
            'price',
            'quantity',
            { label: t('Buyer', '買方'), cell: ({ buyer }) => buyer.member },
            { label: t('Seller', '売方'), cell: ({ seller }) => seller.member },
          ]}
        />
      </div>
    </>
  );
}
