import type { Changes } from '../change';

export const CORRECTIONS_CHANGES = {
  'restoration-names-order': {
    revision: 1,
    rule: 'BR 31-2(1)',
    fault:
      'A restoration confuses orders that share an id, and a later cancellation or the other side of a cross takes its right away.',
    faultInJapanese:
      '復活のための売買で、同じ番号の別の注文が混同され、後の取消しやクロスの反対側によって申請できなくなります。',
    adds: [
      'restoration.apply/orderDate',
      'restoration.apply/market',
      'restoration.apply/side',
      'restoration.apply/filing',
    ],
  },
  'repeat-keeps-terms': {
    revision: 1,
    rule: 'BR 31, 31-2, ER 13-2',
    fault:
      'A correction or a restoration loses the margin flag and the exchange rate of the trade that it stands in for.',
    faultInJapanese: '過誤訂正および復活のための売買に、元の売買の信用取引の別と為替相場が引き継がれません。',
    adds: ['correction.apply/margin'],
  },
  'approval-checks-again': {
    revision: 1,
    rule: 'BR 31(1), 31-2(1), ER 13-2',
    fault:
      'A correction is made for a day before the first session or without exchange rates, or despite a delisting, a closed day or a new unit, and a suspended member can still have a correction or a restoration approved.',
    faultInJapanese:
      '最初の立会より前の日や為替相場のない日の過誤訂正が、上場廃止、休業日または売買単位の変更にかかわらず成立し、取引停止中の会員の過誤訂正および復活のための売買も承認されます。',
  },
} as const satisfies Changes;
