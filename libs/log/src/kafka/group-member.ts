import { AssignerProtocol } from 'kafkajs';
import type { Joined } from 'kafkajs/src/broker';
import type { Topic } from '@tachiai/contracts';
import { LogAwayError, type Mark } from '../log';
import { assign, successions } from './assignment';
import type { Brokers, CallOptions, Request } from './brokers';
import { typeOf } from './errors';

const { MemberAssignment, MemberMetadata } = AssignerProtocol;
const PROTOCOL = 'tachiai-sticky';
const OUT_OF_DATE = new Set(['REBALANCE_IN_PROGRESS', 'ILLEGAL_GENERATION', 'UNKNOWN_MEMBER_ID']);
const ONCE = { retryForMs: 0 };

export interface Group {
  readonly group: string;
  readonly topic: Topic;
  readonly partitions: number;
  readonly sessionTimeoutMs: number;
}

/** A place in a Kafka consumer group. It settles who owns which partition, and stores the marks; it reads nothing. */
export class GroupMember {
  /** The partitions that it owns, and those that it would get if their owner left. */
  prospects: readonly number[] = [];
  private memberId = '';
  private generationId: number | undefined;
  private owned: number[] = [];
  private readonly marks = new Map<number, number>();

  constructor(
    private readonly brokers: Brokers,
    private readonly terms: Group,
  ) {}

  /** The mark is stored with the next heartbeat. */
  note({ partition, offset }: Mark): void {
    this.marks.set(partition, offset);
  }

  /** Sends a heartbeat, and joins if that is due. Gives this member's partitions whenever it has joined afresh. */
  async attend(signal: AbortSignal): Promise<number[] | undefined> {
    if (this.generationId !== undefined) await this.tolerating(() => this.beat());
    return this.generationId === undefined ? this.tolerating(() => this.join(signal)) : undefined;
  }

  /** If this fails, the group drops the member when its session ends. */
  async leave(): Promise<void> {
    if (this.memberId === '') return;
    await this.storeMarks().catch(() => undefined);
    await this.call((broker) => broker.leaveGroup(this.identity), ONCE).catch(() => undefined);
  }

  private get identity(): { groupId: string; memberId: string; groupGenerationId: number } {
    return { groupId: this.terms.group, memberId: this.memberId, groupGenerationId: this.generationId ?? -1 };
  }

  private async beat(): Promise<void> {
    await this.storeMarks();
    await this.call((broker) => broker.heartbeat(this.identity), ONCE);
  }

  private async storeMarks(): Promise<void> {
    if (this.marks.size === 0) return;
    const stored = [...this.marks];
    const partitions = stored.map(([partition, offset]) => ({ partition, offset: String(offset) }));
    const topics = [{ topic: this.terms.topic, partitions }];
    await this.call((broker) => broker.offsetCommit({ ...this.identity, topics }), ONCE);
    for (const [partition, offset] of stored) if (this.marks.get(partition) === offset) this.marks.delete(partition);
  }

  private async join(signal: AbortSignal): Promise<number[]> {
    const { topic, sessionTimeoutMs } = this.terms;
    const userData = Buffer.from(JSON.stringify(this.owned));
    const application = {
      ...this.identity,
      sessionTimeout: sessionTimeoutMs,
      rebalanceTimeout: sessionTimeoutMs,
      groupProtocols: [{ name: PROTOCOL, metadata: MemberMetadata.encode({ version: 0, topics: [topic], userData }) }],
    };
    const waiting = { ...ONCE, timeoutMs: 3 * sessionTimeoutMs, signal };
    const joined = await this.call((broker) => broker.joinGroup(application), waiting);
    const { generationId, memberId, leaderId } = joined;
    this.memberId = memberId;
    const groupAssignment = leaderId === memberId ? this.assignmentFor(joined) : [];
    const { memberAssignment } = await this.call(
      (broker) => broker.syncGroup({ ...this.identity, generationId, groupAssignment }),
      waiting,
    );
    this.generationId = generationId;
    const given = MemberAssignment.decode(memberAssignment);
    this.owned = given?.assignment[topic] ?? [];
    this.prospects = [
      ...this.owned,
      ...(given?.userData.length ? (JSON.parse(String(given.userData)) as number[]) : []),
    ];
    return this.owned;
  }

  private assignmentFor({ members }: Joined): object[] {
    const owned = members.map(({ memberId, memberMetadata }): [string, number[]] => [
      memberId,
      JSON.parse(String(MemberMetadata.decode(memberMetadata)?.userData)) as number[],
    ]);
    const shares = assign(this.terms.partitions, new Map(owned));
    const inherited = successions(this.terms.partitions, shares);
    return [...shares].map(([memberId, partitions]) => ({
      memberId,
      memberAssignment: MemberAssignment.encode({
        version: 0,
        assignment: { [this.terms.topic]: partitions },
        userData: Buffer.from(JSON.stringify(inherited.get(memberId))),
      }),
    }));
  }

  private async tolerating<Result>(step: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await step();
    } catch (error) {
      const type = typeOf(error) ?? '';
      if (OUT_OF_DATE.has(type)) this.generationId = undefined;
      else if (!(error instanceof LogAwayError)) throw error;
      // The group went on without this member, so its claims must not displace the new owners.
      if (type === 'UNKNOWN_MEMBER_ID') [this.memberId, this.owned] = ['', []];
      return undefined;
    }
  }

  private call<Result>(request: Request<Result>, options: CallOptions): Promise<Result> {
    return this.brokers.call({ group: this.terms.group }, request, options);
  }
}
