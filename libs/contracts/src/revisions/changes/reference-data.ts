import type { Changes } from '../change';

export const REFERENCE_DATA_CHANGES = {
  'dates-follow-calendar': {
    revision: 1,
    rule: 'BR 3(3), 9(3)',
    fault:
      'Settlement dates, deadlines and windows that were already worked out ignore a day that is closed or opened later.',
    faultInJapanese: '休業日が後から変更されても、算出済みの決済日、期限および受付時間に反映されません。',
  },
  'amounts-in-yen': {
    revision: 1,
    rule: 'ER 13-2',
    fault: 'Fees, caps and thresholds in yen are applied to foreign-currency amounts without conversion.',
    faultInJapanese: '外貨建ての銘柄で、手数料、上限額および基準額が円に換算されません。',
  },
  'new-convertible': {
    revision: 1,
    rule: 'OA 5(3)b',
    fault: 'A convertible cannot be listed as new, so it trades off the auction before its first price.',
    faultInJapanese: '転換社債を新規上場として登録できず、初値の前に立会外取引が行われます。',
  },
  'closed-day-stays-closed': {
    revision: 1,
    rule: 'BR 4, 5',
    fault: 'Sessions are announced for a day that a suspension has already ended, and never open.',
    faultInJapanese: '臨時停止で終了した日に立会の再開が通知されますが、実際には開かれません。',
  },
} as const satisfies Changes;
