import type { Changes } from '../change';

export const OFF_AUCTION_CHANGES = {
  'buyback-follows-trades': {
    revision: 1,
    rule: 'BR 13(3)',
    fault: 'A buyback still counts its trades after they are voided.',
    faultInJapanese: '自己株式の買付けの売買が取り消されても、買付数量に算入されたままになります。',
  },
} as const satisfies Changes;
