import type { Changes } from '../change';

export const CANCELLATION_CHANGES = {
  'publication-gives-order': {
    revision: 1,
    rule: 'BR 62-2, ER 19',
    fault:
      "The publication of an amended or off-auction order gives another price, quantity or time than the order's own.",
    faultInJapanese: '訂正された注文や立会外の注文の公表に、その注文とは異なる値段、数量または時刻が載ります。',
  },
  'case-names-day': {
    revision: 1,
    rule: 'ER 10',
    fault: 'A case can void the trades of another order that has the same id, on another day or in another market.',
    faultInJapanese: '別の日や別の市場で同じ注文番号が使われると、無関係な注文の売買が取り消されることがあります。',
    adds: [
      'erroneous-order.declare/orderDate',
      'erroneous-order.declare/market',
      'cancellation.apply/orderDate',
      'cancellation.apply/market',
      'cancellation.propose/orderDate',
      'cancellation.propose/market',
    ],
  },
  'approval-names-scope': {
    revision: 1,
    rule: 'ER 9, 10',
    fault: 'Approvals still count after the scope has changed, so trades that no approver saw can be voided.',
    faultInJapanese:
      '取消しの範囲が変わっても承認が有効なままで、承認者が確認していない売買が取り消されることがあります。',
  },
  'application-window': {
    revision: 1,
    rule: 'ER 9(1)(1), OA 6-6(1)',
    fault: "The hour for applying ignores an off-auction halt, and a publication before the order's first fill.",
    faultInJapanese: '申請期間の起算に、立会外取引の停止や、最初の約定より前の公表が考慮されません。',
  },
  'no-voiding-on-closed-day': {
    revision: 1,
    rule: 'BR 3(3)',
    fault: 'A cancellation can be approved on a closed day.',
    faultInJapanese: '休業日でも売買の取消しを承認できます。',
  },
} as const satisfies Changes;
