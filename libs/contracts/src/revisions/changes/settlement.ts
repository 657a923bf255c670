import type { Changes } from '../change';

export const SETTLEMENT_CHANGES = {} as const satisfies Changes;
