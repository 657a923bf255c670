import type { Changes } from '../change';

export const OPTIONS_CHANGES = {
  'exercise-waits-for-case': {
    revision: 1,
    rule: 'BR 13(3), OP 72(2)',
    fault: 'Options are exercised automatically at a final price that an open case may void.',
    faultInJapanese: '取消しの審査中の最終値段に基づいて、自動権利行使が行われます。',
  },
} as const satisfies Changes;
