import type { Decider } from '@tachiai/contracts';

/** What the runtime reports for counting. */
export interface Monitor {
  onJunk(): void;
  onFault(): void;
  onSnapshot(outcome: 'saved' | 'failed' | 'loaded' | 'passed-over'): void;
  /** How many written records a standby has yet to take. Nothing once it has stopped. */
  onStandby(partition: number, lagRecords: number | undefined): void;
  /** `seconds` is given for a command that was answered. */
  onCommand(decider: Decider, outcome: 'accepted' | 'rejected' | 'busy' | 'unknown', seconds?: number): void;
}
