import type { Changes } from '../change';

export const CANCELLATION_CHANGES = {
  'publication-gives-order': {
    revision: 1,
    rule: 'BR 62-2, ER 19',
    fault:
      "The publication of an amended or off-auction order gives another price, quantity or time than the order's own.",
    faultInJapanese: '訂正された注文や立会外の注文の公表に、その注文とは異なる値段、数量または時刻が載ります。',
  },
} as const satisfies Changes;
