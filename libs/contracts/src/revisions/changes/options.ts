import type { Changes } from '../change';

export const OPTIONS_CHANGES = {
  'exercise-waits-for-case': {
    revision: 1,
    rule: 'BR 13(3), OP 72(2)',
    fault: 'Options are exercised automatically at a final price that an open case may void.',
    faultInJapanese: '取消しの審査中の最終値段に基づいて、自動権利行使が行われます。',
  },
  'exercise-day-price': {
    revision: 1,
    rule: 'OP 9(3), 72(2)',
    fault: "An exercise that is postponed or delayed can use another day's final price, or run on a closed day.",
    faultInJapanese:
      '延期または遅延した権利行使が、別の日の最終値段で行われたり、休業日に行われたりすることがあります。',
  },
  'fills-of-the-day': {
    revision: 1,
    rule: 'OP 9(3), 35, 56(2), 63(3)',
    fault:
      "An earlier day's fills can be given up or declared until the next opening, which then erases open give-ups and proxies.",
    faultInJapanese:
      '前日以前の約定を次の立会日の朝までギブアップまたは申告でき、その朝に未回答のギブアップと取引代行の承認が消えます。',
  },
  'received-fills-apart': {
    revision: 1,
    rule: 'OP 63-5',
    fault: "Fills that came from another member are mixed with the receiver's own order of the same id.",
    faultInJapanese: '他の取引参加者から引き継いだ約定が、同じ番号の自社の注文の約定と混同されます。',
    adds: ['position.declare/receivedFrom', 'give-up.request/receivedFrom'],
  },
  'correction-fills-named': {
    revision: 1,
    rule: 'OP 34(1), 63',
    fault: 'A correction in an option can be neither given up nor declared to close a position.',
    faultInJapanese: 'オプションの過誤訂正の約定は、ギブアップも転売・買戻しの申告もできません。',
    adds: ['position.declare/correction', 'give-up.request/correction'],
  },
  'proxy-keeps-terms': {
    revision: 1,
    rule: 'OP 34(1), 56(2)',
    fault: 'A fill made through a proxy always opens a position, and cannot be given up.',
    faultInJapanese: '取引代行による約定が常に新規として扱われ、ギブアップもできません。',
  },
  'split-carries-terms': {
    revision: 1,
    rule: 'OP 44(2), 72(2)',
    fault: 'A split loses exercise instructions, and multiplies positions without their hedge exemptions.',
    faultInJapanese: '株式分割で権利行使の指示が失われ、建玉が増えてもヘッジによる控除数量は増えません。',
  },
  'one-adjustment': {
    revision: 1,
    rule: 'OP 4(2), 7(4)',
    fault:
      "A series' new terms depend on how a day's actions were entered, and it can trade on after a new unit has replaced it.",
    faultInJapanese:
      '権利落ち後の銘柄の条件が入力の順序に左右され、売買単位の変更で置き換えられた銘柄も取引できることがあります。',
  },
  'stock-leg-is-regular': {
    revision: 1,
    rule: 'OP 20(2), BR 15, 56, 57',
    fault: "A strategy's stock leg escapes the trading unit and the restrictions on buying.",
    faultInJapanese: 'ストラテジー取引の対象有価証券の売買に、売買単位と買付けの制限が適用されません。',
  },
  'limit-by-item': {
    revision: 1,
    rule: 'OP 44(1), 78(1)',
    fault: 'An account that is over the position limit in one item may pass it in another.',
    faultInJapanese: '建玉制限を一つの区分で超えている口座が、別の区分でも制限を超えられます。',
  },
  'reports-follow-limit': {
    revision: 1,
    rule: 'OP 44(5)',
    fault: 'Large-position reports ignore hedge exemptions, and miss the accounts that a lower limit catches.',
    faultInJapanese: '大口建玉の報告に控除数量が反映されず、制限数量の引下げで対象となった口座も報告されません。',
  },
  'selection-by-listed-units': {
    revision: 1,
    rule: 'OP 5(1)',
    fault:
      'An ETF, or a stock outside the first section, is selected by its tradable units instead of its listed units.',
    faultInJapanese: 'ETF と市場第一部以外の株券が、上場数量ではなく流通数量で選定されます。',
  },
} as const satisfies Changes;
