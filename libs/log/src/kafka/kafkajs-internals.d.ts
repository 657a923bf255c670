// The layer of kafkajs below its producer and consumer. It is not public, which is why the version is pinned.

declare module 'kafkajs/src/broker' {
  import type { Broker as PublicBroker, BrokerMetadata, MemberDescription } from 'kafkajs';

  interface Membership {
    groupId: string;
    memberId: string;
  }

  export interface Fetched {
    highWatermark: string;
    messages: { offset: string; value: Buffer | null; isControlRecord: boolean }[];
  }

  export interface Joined {
    generationId: number;
    leaderId: string;
    memberId: string;
    members: { memberId: string; memberMetadata: Buffer }[];
  }

  type ByTopic<Partition> = Promise<{ responses: { partitions: Partition[] }[] }>;

  export default class Broker {
    constructor(options: object);
    connect(): Promise<void>;
    metadata(topics: string[]): Promise<BrokerMetadata>;
    produce: PublicBroker['produce'];
    offsetCommit: PublicBroker['offsetCommit'];
    fetch(request: Parameters<PublicBroker['fetch']>[0]): ByTopic<Fetched>;
    listOffsets(request: object): ByTopic<{ offset: string }>;
    offsetFetch(request: object): ByTopic<{ offset: string }>;
    findGroupCoordinator(request: object): Promise<{ coordinator: { host: string; port: number } }>;
    joinGroup(request: Membership & Record<string, unknown>): Promise<Joined>;
    syncGroup(request: Membership & Record<string, unknown>): Promise<{ memberAssignment: Buffer }>;
    heartbeat(request: Membership & { groupGenerationId: number }): Promise<void>;
    leaveGroup(request: Membership): Promise<void>;
    describeGroups(request: { groupIds: string[] }): Promise<{ groups: { members: MemberDescription[] }[] }>;
    createTopics(request: object): Promise<void>;
    describeConfigs(request: object): Promise<{
      resources: { configEntries: { configName: string; configValue: string }[] }[];
    }>;
  }
}

declare module 'kafkajs/src/network/connectionPool' {
  export default class ConnectionPool {
    constructor(options: object);
    /** The second is for fetches. */
    pool: [unknown, unknown];
  }
}

declare module 'kafkajs/src/network/requestQueue' {
  export default class RequestQueue {
    pending: unknown[];
    scheduleCheckPendingRequests(this: RequestQueue): void;
  }
}
