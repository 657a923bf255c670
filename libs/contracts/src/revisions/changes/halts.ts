import type { Changes } from '../change';

export const HALTS_CHANGES = {} as const satisfies Changes;
