import type { Changes } from '../change';

export const DISTRIBUTION_CHANGES = {
  'fee-follows-trades': {
    revision: 1,
    rule: 'BR 13(3), 37',
    fault: "A distribution's fee is still paid after its trades are voided.",
    faultInJapanese: '立会外分売の売買が取り消されても、取扱手数料が支払われます。',
  },
  'distribution-price-basis': {
    revision: 1,
    rule: 'BR 33',
    fault:
      "A distribution's range runs from any base price that is set for the next day, and the exchange cannot set the price where the rule says that it does.",
    faultInJapanese:
      '立会外分売の値幅が翌日の基準値段の指定に左右され、取引所がその都度定めるべき場合にも値段を定められません。',
    adds: ['distribution.file/alsoElsewhere', 'distribution.accept/referencePrice'],
  },
  'distribution-follows-restatement': {
    revision: 1,
    rule: 'BR 13(3), 33, 36',
    fault: "A filer's flag ignores a cancellation, and an earlier day's restatement can replace a later day's close.",
    faultInJapanese:
      '売買の取消し後も最終値段への関与の表示が見直されず、過去の日の訂正が後の日の最終値段を上書きすることがあります。',
  },
  'distribution-checked-again': {
    revision: 1,
    rule: 'BR 32, 33, 56, ER 13-2',
    fault:
      'A distribution trades despite a restated final price, a late corporate action, a change of unit, a suspension, restricted buying or missing exchange rates.',
    faultInJapanese:
      '受理後の最終値段の訂正、権利落ち、売買単位の変更、取引停止、買付けの制限または為替相場の欠落があっても、立会外分売が執行されます。',
  },
  'filings-and-bids-end': {
    revision: 1,
    rule: 'BR 32(2), 32(4), 32(5)',
    fault: "A filing that was not accepted on its day stays open, as do a withdrawn distribution's bids.",
    faultInJapanese: '当日中に受理されなかった届出や、中止された立会外分売への買付申込みが、有効なまま残ります。',
  },
  'filings-are-orders': {
    revision: 1,
    rule: 'BR 31-2, 32(1), OA 8-2',
    fault: "A distribution's seller and a buyback's buyer have no order id, so their voided trades cannot be restored.",
    faultInJapanese: '立会外分売の売方と自己株式の買方に注文 ID がなく、取り消された売買を復活できません。',
  },
  'bid-id-once-a-day': {
    revision: 1,
    rule: 'BR 31-2(1), 34(1)',
    fault: "One id can name a member's bids in two distributions of an issue on one day.",
    faultInJapanese: '同じ日の同一銘柄の複数の立会外分売で、同じ注文 ID の買付申込みが受け付けられます。',
  },
  'bid-exemption': {
    revision: 1,
    rule: 'BR 56, 57',
    fault: 'A bid in a distribution cannot name the exemption that allows it in a restricted period.',
    faultInJapanese: '買付けの制限期間中、立会外分売への買付申込みに適用除外の号を指定できません。',
    adds: ['distribution.bid/exemption'],
  },
} as const satisfies Changes;
