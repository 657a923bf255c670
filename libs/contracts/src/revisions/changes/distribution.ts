import type { Changes } from '../change';

export const DISTRIBUTION_CHANGES = {
  'fee-follows-trades': {
    revision: 1,
    rule: 'BR 13(3), 37',
    fault: "A distribution's fee is still paid after its trades are voided.",
    faultInJapanese: '立会外分売の売買が取り消されても、取扱手数料が支払われます。',
  },
} as const satisfies Changes;
