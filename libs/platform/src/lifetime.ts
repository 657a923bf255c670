import { setMaxListeners } from 'node:events';
import { setTimeout } from 'node:timers/promises';

/** The background work of a process: what it needs in order to be ready, and how it all ends. */
export class Lifetime {
  private readonly stopping = new AbortController();
  private readonly tasks = new Set<Promise<void>>();
  private readonly checks = new Map<string, () => boolean | string>();
  private failure: unknown;

  /** `onFailure` is called once, when work fails that the process cannot do without. */
  constructor(private readonly onFailure: (error: unknown) => void) {
    setMaxListeners(0, this.stopping.signal);
  }

  /** Runs work that lasts until the process stops. If it rejects, the process is no longer alive. */
  run(work: (signal: AbortSignal) => Promise<void>): void {
    const task = work(this.stopping.signal)
      .catch((error: unknown) => {
        if (this.stopping.signal.aborted || !this.isAlive) return;
        this.failure = error;
        this.onFailure(error);
      })
      .finally(() => this.tasks.delete(task));
    this.tasks.add(task);
  }

  /** A check may give a sentence instead of false, to say what is wrong. */
  require(name: string, isMet: () => boolean | string): void {
    this.checks.set(name, isMet);
  }

  get isAlive(): boolean {
    return this.failure === undefined;
  }

  /** What the process is waiting for. It is ready when there is nothing. */
  get unmet(): string[] {
    if (!this.isAlive) return ['failed'];
    if (this.stopping.signal.aborted) return ['stopping'];
    return [...this.checks].flatMap(([name, isMet]) => {
      const answer = isMet();
      return answer === true ? [] : answer === false ? name : `${name} (${answer})`;
    });
  }

  async untilReady(): Promise<void> {
    while (this.unmet.length > 0) {
      if (!this.isAlive) throw this.failure;
      await setTimeout(10, undefined, { signal: this.stopping.signal });
    }
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.tasks);
  }
}
