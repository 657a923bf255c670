import type { Random } from '@tachiai/exchange/random';
import { Tally } from '../tally';

/** The chance of each fault, at each opportunity for it. */
const CHANCES = {
  // For each append by a machine
  'crash in mid-append': 0.006,
  'append landing after its crash': 0.003,
  'outage in mid-append': 0.0001,
  'append stored twice': 0.01,
  'lost mark': 0.1,
  // For each command
  'command stored twice': 0.02,
  kill: 0.005,
  restart: 0.02,
  'doubled instance': 0.005,
  'delayed delivery': 0.02,
  'long delay': 0.003,
  // For each command that changes the calendar, an ex-date or the revision
  'late reference data': 0.25,
  // For each new instance
  'takeover by a standby': 0.3,
  // For each snapshot
  'unsaved snapshot': 0.05,
  'damaged snapshot': 0.15,
  'snapshot of another log': 0.05,
};

export type Fault = keyof typeof CHANCES;

/** Decides when each fault strikes, and counts them. */
export class Chaos {
  readonly tally = new Tally();
  isCalm = false;

  constructor(readonly random: Random) {}

  strikes(fault: Fault): boolean {
    if (this.isCalm || !this.random.chance(CHANCES[fault])) return false;
    this.tally.add(fault);
    return true;
  }
}
