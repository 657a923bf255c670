import type { Topic } from '@tachiai/contracts';

/** One partition of one topic. */
export interface Stream {
  readonly topic: Topic;
  readonly partition: number;
}

export interface NewRecord extends Stream {
  /** The underlying's symbol, or the source for a market-wide record. */
  readonly key: string;
  readonly value: string;
}

export interface StoredRecord {
  readonly offset: number;
  readonly value: string;
}

/** A group's note that everything it writes for the records before `offset` is durable. */
export interface Mark extends Stream {
  readonly group: string;
  readonly offset: number;
}

export const MAX_BATCH_RECORDS = 2_000;

/** The store did not answer for a while. The same call may be made again; see `patiently`. */
export class LogAwayError extends Error {}

/** Partitioned, append-only topics that are kept for ever. `append`, `end` and `markOf` may throw `LogAwayError`. */
export interface Log {
  /** Of each topic but reference data's; see `partitionCountOf`. */
  readonly partitions: number;

  /**
   * Resolves once the records are durable. They keep their order within a stream, as do the records of successive
   * calls. A call's journal records are stored no earlier than its inbox records, so whoever sees an event knows that
   * it has been routed. After a failure, a first part of each stream's records may be there. The mark is stored with
   * the records or after them, and may be lost: that only makes its group write some records again.
   */
  append(records: readonly NewRecord[], mark?: Mark): Promise<void>;

  /** Durable records from an offset on, in batches. Waits for more until the signal aborts. */
  read(stream: Stream, from: number, signal: AbortSignal): AsyncIterable<StoredRecord[]>;

  /** The offset that the next record will have. */
  end(stream: Stream): Promise<number>;

  /** False while a reader of the stream is waiting for the store to come back. */
  reaches?(stream: Stream): boolean;

  /** The group's last stored mark, or 0. */
  markOf(group: string, stream: Stream): Promise<number>;

  /**
   * Shares a topic's partitions among a group's members, until the signal aborts. `work` runs for each partition that
   * this member gets, and its signal aborts when the partition moves away. For a while two members may both think that
   * they own a partition. `assigned` is called after each assignment. Rejects if any work does.
   */
  share(sharing: Sharing, signal: AbortSignal): Promise<void>;

  /** The partitions that this process has in a group, and those that it would get if their owner left. */
  prospectsIn?(group: string): readonly number[];

  /** The processes that are in a group now, if the log can have others than this one. */
  membersOf?(group: string): Promise<Member[]>;

  close(): Promise<void>;
}

export interface Member {
  /** The name that the process gave when it connected. */
  readonly clientId: string;
  readonly host: string;
}

export interface Sharing {
  readonly group: string;
  readonly topic: Topic;
  work(partition: number, signal: AbortSignal): Promise<void>;
  assigned?(partitions: readonly number[]): void;
}
