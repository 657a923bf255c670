import { path } from '../core/place';
import type { Bid, Distribution } from '../core/rows';
import { type Action, post, send } from '../ui/action';
import { CAPACITY, field, optional } from '../ui/inputs';
import { factsOf } from '../ui/values';
import { t } from '../words/language';

export function routeOf({ symbol, distributionId }: Distribution): string {
  return path`/v1/distributions/${symbol}/${distributionId}`;
}

export function fileDistribution(): Action {
  return {
    title: t('File a distribution', '分売を届出'),
    role: 'member',
    fields: [
      field('symbol'),
      field('quantity'),
      field('price'),
      optional('maxPerCustomer'),
      optional('feePerShare'),
      {
        name: 'alsoElsewhere',
        kind: 'flag',
        isOptional: true,
        label: t('Also on another exchange', '他の取引所でも同時に実施'),
      },
    ],
    effect: t(
      'If the exchange accepts it today, the terms are announced and it trades on the next business day (BR 32).',
      '本日中に取引所が受理すると条件が公表され、翌営業日に執行されます（BR 32）。',
    ),
    send: (values, distributionId) => post('/v1/distributions', { ...values, distributionId }),
  };
}

export function actionsOn(row: Distribution): Record<'accept' | 'withdraw' | 'reschedule' | 'bid', Action> {
  const route = routeOf(row);
  const common = { role: 'operator', facts: factsOf(row, 'symbol', 'member', 'price', 'maxPerCustomer') } as const;
  return {
    accept: {
      ...common,
      title: t('Accept and announce', '受理して公表'),
      facts: [...common.facts, ...factsOf(row, 'quantity', 'feePerShare')],
      fields: [
        optional('price', {
          name: 'referencePrice',
          label: t('Top of the range', '値幅の上限'),
          hint: t('Only where the exchange sets it (BR 33)', '取引所がその都度定める場合のみ（BR 33）'),
        }),
      ],
      effect: t(
        'The terms are announced to every member, for bids on the next business day (BR 32(3)).',
        '条件を全取引参加者に公表し、翌営業日に買付申込みを受け付けます（BR 32(3)）。',
      ),
      send: (values) => post(`${route}/accept`, values),
    },
    withdraw: {
      ...common,
      title: t('Withdraw', '中止'),
      isGrave: true,
      fields: [field('ground', { options: ['unsuitable', 'delisting-risk'] })],
      effect: t(
        'The distribution ends without trading, and its bids lapse (BR 32(4), 32(5)).',
        '分売を中止します。買付申込みはすべて失効します（BR 32(4)、32(5)）。',
      ),
      send: (values) => post(`${route}/withdraw`, values),
    },
    reschedule: {
      ...common,
      title: t('Change the hours', '申込時間を変更'),
      fields: [field('from', { kind: 'time' }), field('until', { kind: 'time' })],
      effect: t(
        'Bids are taken in these hours, and it trades at their end (BR 34(2)).',
        'この時間に買付申込みを受け付け、終了時に執行します（BR 34(2)）。',
      ),
      send: (values) => post(`${route}/reschedule`, values),
    },
    bid: {
      ...common,
      title: t('Bid', '買付申込'),
      role: 'member',
      fields: [
        field('quantity'),
        field('capacity', { options: CAPACITY }),
        optional('customer'),
        {
          name: 'exemption',
          kind: 'integer',
          isOptional: true,
          label: t('Exemption (BR 56, 57)', '適用除外の号（BR 56、57）'),
        },
      ],
      effect: t(
        'When bidding ends you buy what you are allotted, at this price (BR 34).',
        '申込時間の終了時に、配分された数量をこの値段で買い付けます（BR 34）。',
      ),
      send: (values, orderId) => post(`${route}/bids`, { ...values, orderId }),
    },
  };
}

export function actionsOnBid(row: Distribution, bid: Bid): Action[] {
  if (bid.status !== 'open' || row.status !== 'announced') return [];
  const route = routeOf(row) + path`/bids/${bid.orderId}`;
  const common = { role: 'member', facts: [...factsOf(row, 'symbol'), ...factsOf(bid, 'orderId')] } as const;
  return [
    {
      ...common,
      title: t('Amend', '訂正'),
      fields: [field('quantity', { initial: bid.quantity })],
      effect: t('A larger bid counts as a new arrival.', '数量を増やすと、新たな申込みとして扱われます。'),
      send: (values) => send('PATCH', route, values),
    },
    {
      ...common,
      title: t('Cancel', '取消'),
      effect: t('The bid is withdrawn.', '買付申込みを取り消します。'),
      send: () => send('DELETE', route),
    },
  ];
}
