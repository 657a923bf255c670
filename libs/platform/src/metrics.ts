import type { Decider } from '@tachiai/contracts';
import type { Monitor } from '@tachiai/runtime';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';

const SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10];

/** Every metric of a process. docs/configuration.md describes them. */
export class Metrics implements Monitor {
  readonly registry = new Registry();
  private readonly samplers = new Set<() => unknown>();

  readonly ready = this.gauge('tachiai_ready', '1 if the readiness probe passes.', []);
  readonly dependencyUp = this.gauge('tachiai_dependency_up', '1 if kafka, postgres or redis answers.', ['dependency']);
  readonly lag = this.gauge('tachiai_consumer_lag_records', 'Records that an owned partition has yet to process.', [
    'group',
    'partition',
  ]);
  readonly standbyLag = this.gauge('tachiai_standby_lag_records', 'Records that a standby has yet to follow.', [
    'partition',
  ]);
  readonly records = this.counter('tachiai_consumer_records_total', 'Records processed.', ['group']);
  readonly batchSeconds = this.histogram('tachiai_consumer_batch_seconds', 'To process and store a batch.', ['group']);
  readonly commands = this.counter('tachiai_commands_total', 'Commands: accepted, rejected, busy or unknown.', [
    'decider',
    'outcome',
  ]);
  readonly commandSeconds = this.histogram('tachiai_command_seconds', 'From a command to its answer.', ['decider']);
  readonly waiting = this.gauge('tachiai_commands_waiting', 'Commands that wait for their answers.', []);
  readonly throttled = this.counter('tachiai_throttled_total', "Commands refused by a member's throttle.", []);
  readonly junk = this.counter('tachiai_junk_records_total', 'Inbox records that could not be read.', []);
  readonly faults = this.counter('tachiai_machine_faults_total', 'Messages and timers at which a machine threw.', []);
  readonly quarantines = this.gauge('tachiai_quarantines', 'Issues and partitions stopped after a fault.', ['decider']);
  readonly differences = this.gauge('tachiai_replay_differences', 'Partitions whose replay differs from the log.', [
    'decider',
  ]);
  readonly revision = this.gauge('tachiai_rules_revision', 'The revision of the rules that applies now.', []);
  readonly knownFaults = this.gauge('tachiai_known_fault', '1 for each fault that a later revision mends.', ['change']);
  readonly snapshots = this.counter('tachiai_snapshots_total', 'Snapshots: saved, failed, loaded or passed-over.', [
    'outcome',
  ]);
  readonly requestSeconds = this.histogram('tachiai_http_request_seconds', 'To answer an HTTP request.', [
    'method',
    'route',
    'status',
  ]);

  onJunk(): void {
    this.junk.inc();
  }

  onFault(): void {
    this.faults.inc();
  }

  onSnapshot(outcome: string): void {
    this.snapshots.inc({ outcome });
  }

  onStandby(partition: number, lagRecords: number | undefined): void {
    if (lagRecords === undefined) this.standbyLag.remove({ partition });
    else this.standbyLag.set({ partition }, lagRecords);
  }

  onCommand(decider: Decider, outcome: string, seconds?: number): void {
    this.commands.inc({ decider, outcome });
    if (seconds !== undefined) this.commandSeconds.observe({ decider }, seconds);
  }

  /** Has a gauge brought up to date before each scrape, until the returned function is called. */
  sample(sampler: () => unknown): () => void {
    this.samplers.add(sampler);
    return () => void this.samplers.delete(sampler);
  }

  /** In Prometheus's text format. A sampler that fails leaves its gauge as it was. */
  async scrape(): Promise<string> {
    await Promise.allSettled([...this.samplers].map(async (sampler) => sampler()));
    return this.registry.metrics();
  }

  private gauge<Label extends string>(name: string, help: string, labelNames: Label[]): Gauge<Label> {
    return new Gauge({ name, help, labelNames, registers: [this.registry] });
  }

  private counter<Label extends string>(name: string, help: string, labelNames: Label[]): Counter<Label> {
    return new Counter({ name, help, labelNames, registers: [this.registry] });
  }

  private histogram<Label extends string>(name: string, help: string, labelNames: Label[]): Histogram<Label> {
    return new Histogram({ name, help, labelNames, buckets: SECONDS, registers: [this.registry] });
  }
}
