import type { Changes } from '../change';

export const MATCHING_CHANGES = {
  'ex-date-once': {
    revision: 1,
    rule: 'BR 16(1), ER 12',
    fault: 'A day that is closed or opened at short notice can lose an ex-date, or apply it twice.',
    faultInJapanese: '休業日を直前に変更すると、権利落ちが適用されなかったり、二重に適用されたりすることがあります。',
  },
} as const satisfies Changes;
