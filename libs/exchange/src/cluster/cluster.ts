import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { type Role, type Service, SERVICES } from '@tachiai/contracts';
import type { KafkaLog } from '@tachiai/log/kafka';
import { type Environment, KafkaVariables, openKafkaLog, readVariables } from '@tachiai/platform';
import { type Child, lastingPort } from './child';
import { type KafkaServer, type KafkaServerOptions, startKafka } from './kafka-server';
import { Replica } from './replica';
import { postgresIn, redisIn, type Server } from './servers';

export interface ClusterOptions {
  /** The checkout, already built. */
  readonly root: string;
  /** An empty folder, for every server's data and every process's log. */
  readonly folder: string;
  readonly partitions: number;
  /** Variables for every service and command, such as `TACHIAI_CLOCK`. */
  readonly environment?: Environment;
  readonly kafka?: Pick<KafkaServerOptions, 'listeners' | 'settings' | 'isBrief'>;
}

/** Real Kafka, Postgres and Redis, and services as separate processes, all on loopback. */
export class Cluster {
  /** What a service or a `tachiai` command needs in order to join in. */
  readonly environment: Environment;
  readonly log: KafkaLog;
  readonly replicas: Replica[] = [];

  /** Starts the servers, with their topics and schemas, but no service yet. */
  static async start(options: ClusterOptions): Promise<Cluster> {
    const { root, folder } = options;
    const stops: (() => Promise<unknown>)[] = [];
    try {
      const redis = await redisIn(folder);
      stops.push(redis.stop);
      const postgres = await postgresIn(join(folder, 'postgres'));
      stops.push(postgres.stop);
      const kafka = await startKafka({ root, folder: join(folder, 'kafka'), ...options.kafka });
      const cluster = new Cluster(options, kafka, postgres, redis);
      stops.push(() => cluster.stop());
      await cluster.prepare();
      return cluster;
    } catch (error) {
      for (const stop of stops) await stop();
      throw error;
    }
  }

  private constructor(
    private options: ClusterOptions,
    readonly kafka: KafkaServer,
    readonly postgres: Server,
    readonly redis: Server & { readonly child: Child },
  ) {
    this.environment = {
      TACHIAI_PARTITIONS: String(options.partitions),
      TACHIAI_KAFKA_BROKERS: kafka.address,
      TACHIAI_POSTGRES_URL: postgres.url,
      TACHIAI_REDIS_URL: redis.url,
      ...options.environment,
    };
    this.log = openKafkaLog(readVariables(KafkaVariables, this.environment));
  }

  /** Takes the replicas that start from now on, and the commands, from another built checkout. */
  switchTo(root: string): void {
    this.options = { ...this.options, root };
  }

  /** Creates the topics and the schemas. */
  async prepare(): Promise<void> {
    await Promise.all([this.tachiai(['topics']), this.tachiai(['migrate'])]);
  }

  /** Starts a replica for each name, and waits until all are ready. Name a service twice for two. */
  async run(services: readonly Service[] = SERVICES, environment: Environment = {}): Promise<Replica[]> {
    const added: Replica[] = [];
    const options = { ...this.options, environment: { ...this.environment, ...environment } };
    for (const service of services) added.push(new Replica(service, { ...options, port: await lastingPort() }));
    this.replicas.push(...added);
    await Promise.all(added.map((replica) => replica.start()));
    return added;
  }

  replicasOf(service: Service): Replica[] {
    return this.replicas.filter((replica) => replica.service === service);
  }

  /** Runs a command against this cluster, and gives what it printed. It rejects if the command fails. */
  async tachiai(parameters: readonly string[], environment: Environment = {}): Promise<string> {
    const command = [join(this.options.root, 'bin', 'tachiai'), ...parameters];
    const env = { ...this.environment, ...environment };
    return (await promisify(execFile)(process.execPath, command, { env, maxBuffer: Infinity })).stdout;
  }

  async issueKey(role: Role, holder: string): Promise<string> {
    return (await this.tachiai(['keys', 'issue', '--role', role, '--holder', holder])).trim();
  }

  /** Stops a replica and forgets it. Gives its exit status. */
  retire(replica: Replica): Promise<unknown> {
    this.replicas.splice(this.replicas.indexOf(replica), 1);
    return replica.stop();
  }

  /** Stops every replica and forgets them. Gives their exit statuses. */
  stopServices(signal?: NodeJS.Signals): Promise<unknown[]> {
    return Promise.all(this.replicas.splice(0).map((replica) => replica.stop(signal)));
  }

  /** Nothing is saved: a cluster's data is not used again. */
  async stop(): Promise<void> {
    await this.stopServices('SIGKILL');
    await this.log.close();
    await Promise.all([this.kafka.child.stop('SIGKILL'), this.postgres.stop(), this.redis.stop()]);
  }
}
