import { partitionCountOf } from '@tachiai/contracts';
import { GroupCommit } from '../group-commit';
import type { Log, Mark, Member, NewRecord, Sharing, StoredRecord, Stream } from '../log';
import { nameOf, strayError } from '../streams';
import { Brokers } from './brokers';
import type { KafkaOptions } from './connection';
import { GroupMember } from './group-member';
import { Reader } from './reader';
import { share } from './share';
import { KafkaTopics } from './topics';
import { write } from './writer';

const LATEST = -1;

/** The log in Apache Kafka. It connects when it is first used, and again after any failure. */
export class KafkaLog implements Log {
  readonly partitions: number;
  readonly topics: KafkaTopics;
  private readonly brokers: Brokers;
  private readonly reader: Reader;
  private readonly members = new Map<string, GroupMember>();
  private readonly endQueries = new Map<string, { current: Promise<number>; next?: Promise<number> }>();
  private readonly commits = new GroupCommit(async ({ records, marks }) => {
    await write(this.brokers, records);
    for (const mark of marks) this.members.get(mark.group)?.note(mark);
  });

  constructor(private readonly options: KafkaOptions) {
    this.partitions = options.partitions;
    this.brokers = new Brokers(options);
    this.reader = new Reader(this.brokers);
    this.topics = new KafkaTopics(this.brokers, options.partitions);
  }

  append(records: readonly NewRecord[], mark?: Mark): Promise<void> {
    const error = strayError(this, records);
    return error ? Promise.reject(error) : this.commits.append(records, mark);
  }

  read(stream: Stream, from: number, signal: AbortSignal): AsyncIterable<StoredRecord[]> {
    return this.reader.read(stream, from, signal);
  }

  reaches(stream: Stream): boolean {
    return this.reader.reaches(stream);
  }

  /** Callers that come during a query share the next one: the answer in flight may be older than their question. */
  end(stream: Stream): Promise<number> {
    const queries = this.endQueries.get(nameOf(stream));
    if (!queries) return this.queryEnd(stream);
    return (queries.next ??= queries.current.then(() => this.queryEnd(stream)));
  }

  async markOf(group: string, { topic, partition }: Stream): Promise<number> {
    const request = { groupId: group, topics: [{ topic, partitions: [{ partition }] }] };
    const { responses } = await this.brokers.call({ group }, (broker) => broker.offsetFetch(request));
    return Math.max(0, Number(responses[0]?.partitions[0]?.offset ?? 0));
  }

  async share(sharing: Sharing, signal: AbortSignal): Promise<void> {
    const { group, topic } = sharing;
    const { sessionTimeoutMs } = this.options;
    const partitions = partitionCountOf(topic, this.partitions);
    const member = new GroupMember(this.brokers, { group, topic, partitions, sessionTimeoutMs });
    this.members.set(group, member);
    await share(member, sharing, signal).finally(() => this.members.delete(group));
  }

  prospectsIn(group: string): readonly number[] {
    return this.members.get(group)?.prospects ?? [];
  }

  async membersOf(group: string): Promise<Member[]> {
    const { groups } = await this.brokers.call({ group }, (broker) => broker.describeGroups({ groupIds: [group] }));
    return (groups[0]?.members ?? []).map(({ clientId, clientHost }) => ({
      clientId,
      host: clientHost.replace('/', ''),
    }));
  }

  async close(): Promise<void> {
    await this.commits.drain();
    this.brokers.close();
  }

  private queryEnd(stream: Stream): Promise<number> {
    const topics = [{ topic: stream.topic, partitions: [{ partition: stream.partition, timestamp: LATEST }] }];
    const current = this.brokers
      .call(stream, (broker) => broker.listOffsets({ isolationLevel: 0, topics }))
      .then(({ responses }) => Number(responses[0]?.partitions[0]?.offset))
      .finally(() => this.endQueries.delete(nameOf(stream)));
    this.endQueries.set(nameOf(stream), { current });
    return current;
  }
}
