import type { Changes } from '../change';

export const MATCHING_CHANGES = {
  'ex-date-once': {
    revision: 1,
    rule: 'BR 16(1), ER 12',
    fault: 'A day that is closed or opened at short notice can lose an ex-date, or apply it twice.',
    faultInJapanese: '休業日を直前に変更すると、権利落ちが適用されなかったり、二重に適用されたりすることがあります。',
  },
  'unsettled-trades-kept': {
    revision: 1,
    rule: 'BR 13(1), ER 9(2)',
    fault:
      'An unsettled trade cannot be cancelled after midnight unless its issue was flagged, and a settled one sometimes can.',
    faultInJapanese:
      '未決済の売買でも、警告のなかった銘柄では翌日以降に取り消せず、逆に決済済みの売買が取り消されることがあります。',
  },
  'restatement-complete': {
    revision: 1,
    rule: 'BR 13(3), 16, ER 17(3), OP 15(7)',
    fault:
      "A void first price stays a new listing's base price, and a restatement can lose an innocent quote or a widened limit. A void price stays in a short-sale trigger or a restoration's cap, and option orders stay outside restated limits.",
    faultInJapanese:
      '取り消された初値が基準値段として残ったり、取消しによって無関係な気配や値幅の拡大が失われたりします。また、取り消された値段が空売り規制の発動基準や復活のための売買の上限に残り、オプションの注文が修正後の制限値幅の外に残ります。',
  },
  'base-price-across-gap': {
    revision: 1,
    rule: 'BR 16(1)',
    fault:
      'After a day without sessions, a set base price is lost and two ex-dates are applied as one. When an ex-date moves, a set price can double or lose its adjustment.',
    faultInJapanese:
      '立会のない日をはさむと、取引所が定めた基準値段が失われ、二つの権利落ちが一度に計算されます。権利落ち日が動くと、その調整が二重になったり失われたりします。',
  },
  'suspension-has-no-close': {
    revision: 1,
    rule: 'BR 4',
    fault: 'Suspending a session that is running holds a closing auction.',
    faultInJapanese: '立会中に臨時停止すると、引けの板寄せが行われます。',
  },
  'final-price-source': {
    revision: 1,
    rule: 'BR 33',
    fault: 'The close does not say whether the day had a final price at all.',
    faultInJapanese: 'その日に最終値段があったかどうかが、引けの情報から分かりません。',
  },
  'cross-flags': {
    revision: 1,
    rule: 'BR 14(1), 16',
    fault: 'A same-day cross cannot be marked as a short sale or a margin trade.',
    faultInJapanese: '当日決済のクロス取引に、空売りや信用取引の区別を付けられません。',
    adds: [
      'cross.place/shortSale',
      'cross.place/buyMargin',
      'cross.place/sellMargin',
      'cross.place/highFrequency',
      'cross.place/manual',
    ],
  },
  'flagging-everywhere': {
    revision: 1,
    rule: 'ER 15, OA 6-6(1), 7-2',
    fault:
      "Crosses and buyback offers are never flagged, and off the auction a dual-listed issue has the book's sizes.",
    faultInJapanese:
      'クロス取引と自己株式の売付けの申込みに警告が出ず、立会外取引の重複上場銘柄に立会の基準数量が使われます。',
  },
  'restriction-ends-orders': {
    revision: 1,
    rule: 'BR 56, 57, OP 49',
    fault: 'An own-account buy that is already resting still trades after buying is restricted.',
    faultInJapanese: '買付けが制限された後も、発注済みの自己の買い注文が約定します。',
  },
} as const satisfies Changes;
