import type { Changes } from '../change';

export const CORRECTIONS_CHANGES = {} as const satisfies Changes;
