import type { Changes } from '../change';

export const SETTLEMENT_CHANGES = {
  'final-set-at-once': {
    revision: 1,
    rule: 'BR 13(3)',
    fault: 'A change to a final set reaches clearing only at the next netting, which may be after it has settled.',
    faultInJapanese:
      '確定後の決済内容の変更が次回のネッティングまで清算機関に伝わらず、決済に間に合わないことがあります。',
  },
  'exact-nets': {
    revision: 1,
    fault: 'A net quantity or a volume beyond 2^53 is published rounded.',
    faultInJapanese: '差引数量や売買高が 2^53 を超えると、丸められた値で通知されます。',
  },
} as const satisfies Changes;
