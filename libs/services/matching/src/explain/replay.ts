import { setImmediate } from 'node:timers/promises';
import {
  type Event,
  inboxOf,
  type IsoDate,
  journalOf,
  type Message,
  partitionOf,
  symbolOf,
  underlyingOf,
} from '@tachiai/contracts';
import type { StoredRecord, Stream } from '@tachiai/log';
import { type Context, type Machine, Runner, takeStored } from '@tachiai/runtime';
import { matchingMachine } from '../domain/machine';
import { bookOf } from '../domain/options/state';
import type { Issue, MatchingState } from '../domain/state';
import type { Checkpoints } from './checkpoints';
import { ExplainError } from './errors';

const JOURNAL = journalOf('matching');
/** Trading in the same process waits for no more than this many records of a replay. */
const RECORDS_A_TURN = 100;

/** A log to replay. */
export interface Archive {
  readonly partitions: number;
  /** Ends at the stream's end. */
  read(stream: Stream, from: number): AsyncIterable<StoredRecord[]>;
  readonly maxRecords?: number;
  readonly checkpoints?: Checkpoints;
}

/** Watches one issue through a replay. It only reads what it is shown. It may hold on to orders, and copies all else that it keeps. */
export interface Witness {
  readonly symbol: string;
  /** The replay may skip the days before the one that this instant is in. */
  readonly fromMs: number;
  /** The replay stops before anything later happens. */
  readonly untilMs?: number;
  /** Before each message and each timer. */
  beforeStep?(message: Message | undefined): void;
  /** The machine is in mid-step. */
  onEvent?(event: Event, issue: Issue | undefined, context: Context): void;
  /** The events of the other books of its underlying. */
  onOtherEvent?(event: Event, issue: Issue | undefined, context: Context): void;
  /** Asked between records. */
  hasSeenEnough?(issue: Issue, today: IsoDate): boolean;
}

/** The issue as a replay left it, and the log's time and reference data by then. */
interface Outcome {
  readonly issue: Issue | undefined;
  readonly context: Context;
}

/** Runs matching again for one underlying. */
export async function replay(archive: Archive, witness: Witness): Promise<Outcome> {
  const { partitions, checkpoints, maxRecords = Infinity } = archive;
  const { symbol } = witness;
  const underlying = underlyingOf(symbol);
  const inbox = { topic: inboxOf('matching'), partition: partitionOf(symbol, partitions) };
  let lastEventAt = '';
  const runner: Runner<MatchingState> = new Runner(narrowed(witness), {
    partition: inbox.partition,
    partitions,
    from: checkpoints?.latest(underlying, witness.fromMs),
    sink: ({ topic }, { message }) => {
      const about = symbolOf(message);
      if (topic !== JOURNAL || about === undefined || underlyingOf(about) !== underlying) return;
      lastEventAt = message.at;
      witness[about === symbol ? 'onEvent' : 'onOtherEvent']?.(message, issueIn(runner.state, symbol), runner);
    },
  });
  const outcome = (): Outcome => ({ issue: issueIn(runner.state, symbol), context: runner });

  let taken = 0;
  for await (const records of archive.read(inbox, runner.offset)) {
    for (const record of records) {
      const dateBefore = runner.date;
      takeStored(runner, record);
      const { issue } = outcome();
      if (runner.nowMs > (witness.untilMs ?? Infinity) || (issue && witness.hasSeenEnough?.(issue, runner.date))) {
        return outcome();
      }
      if (runner.date !== dateBefore && !lastEventAt.startsWith(runner.date))
        checkpoints?.add(underlying, runner.save());
      if (++taken >= maxRecords) throw tooLong(maxRecords, runner.date);
      if (taken % RECORDS_A_TURN === 0) await setImmediate();
    }
  }
  return outcome();
}

/** Matching, for one underlying and up to one instant. Other records still move its clock, as they did. */
function narrowed(witness: Witness): Machine<MatchingState> {
  const { symbol, untilMs = Infinity } = witness;
  return {
    ...matchingMachine,
    handle(state, message, context) {
      const about = underlyingOf(symbolOf(message) ?? symbol);
      if (about !== underlyingOf(symbol) || context.nowMs > untilMs) return undefined;
      witness.beforeStep?.(message);
      issueIn(state, symbol)?.day?.orders.dropSpares();
      return matchingMachine.handle(state, message, context);
    },
    nextDueMs(state) {
      const dueMs = matchingMachine.nextDueMs?.(state) ?? Infinity;
      return dueMs > untilMs ? Infinity : dueMs;
    },
    fire(state, context) {
      witness.beforeStep?.(undefined);
      matchingMachine.fire?.(state, context);
    },
  };
}

/** For a series or a strategy, its underlying. */
function issueIn({ issues }: MatchingState, symbol: string): Issue | undefined {
  return issues.get(symbol) ?? issues.get(underlyingOf(symbol));
}

function tooLong(maxRecords: number, date: IsoDate): ExplainError {
  const advice = 'Ask again to go on from the start of that day, or use `tachiai explain`, which has no limit.';
  return new ExplainError('unavailable', `One request replays ${maxRecords} records, which reached ${date}. ${advice}`);
}

/** BR 13: true once matching has forgotten a day's trades, which can then no longer be cancelled. */
export function isFinal(issue: Issue, symbol: string, date: IsoDate, today: IsoDate): boolean {
  const { tape } = bookOf(issue.options, symbol) ?? issue;
  return today > date && (tape.tables[0]?.date ?? today) > date;
}
