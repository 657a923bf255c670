import { setFlagsFromString } from 'node:v8';

/**
 * Rules are many small functions, and one order passes through more of them than V8 will inline by default (920 bytes
 * of bytecode). With this budget, matching takes about a sixth less time. It changes no result. The flag affects the
 * whole process, so only a program's entry point calls this.
 */
export function raiseInliningBudget(): void {
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=4000');
}
