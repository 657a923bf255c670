import type { Changes } from '../change';

export const OFF_AUCTION_CHANGES = {
  'buyback-follows-trades': {
    revision: 1,
    rule: 'BR 13(3)',
    fault: 'A buyback still counts its trades after they are voided.',
    faultInJapanese: '自己株式の買付けの売買が取り消されても、買付数量に算入されたままになります。',
  },
  'off-auction-follows-restatement': {
    revision: 1,
    rule: 'BR 13(3), OA 4(1), 5(3), 6-3',
    fault: "Waiting off-auction orders and a buyback's expected price still rest on a price that has since changed.",
    faultInJapanese: '基準となる値段が訂正されても、待機中の立会外注文と自己株式の買付予定値段が見直されません。',
  },
  'off-auction-checked-again': {
    revision: 1,
    rule: 'OA 6-2, BR 56, ER 13-2',
    fault:
      'Off-auction trades are made for a suspended filer, for more than is listed, despite newly restricted buying, or without exchange rates.',
    faultInJapanese:
      '届出者の取引停止、上場数量の超過、新たな買付けの制限または為替相場の欠落があっても、立会外取引が成立します。',
  },
  'refused-trade-names-day': {
    revision: 1,
    rule: 'OA 7',
    fault: "An off-auction trade that matching refuses late can end another day's order with the same id.",
    faultInJapanese: '立会外取引の不成立の通知が遅れると、同じ ID を持つ別の日の注文が失効することがあります。',
  },
} as const satisfies Changes;
