import { type Decider, formatInstant, inboxOf, journalOf, type Seen } from '@tachiai/contracts';
import { MACHINES } from '@tachiai/exchange/machines';
import { streamsOf } from '@tachiai/log';
import { newEvents, outsideRecord, type Surroundings, toNewRecord } from '@tachiai/runtime';
import type { Sending } from '../generators/scene';
import type { Sighting } from '../history';
import type { Chaos } from './chaos';
import { Crash, type FaultyLog } from './faulty-log';
import { FaultySnapshots } from './faulty-snapshots';
import { Instance, type Shard } from './instance';

/** The commands whose events do the most harm by arriving late. */
const URGENT = ['calendar.close', 'calendar.open', 'corporate-action.schedule', 'rules.activate'];

/** Every machine on every partition. One runs at a time, in an order that the seed chooses. */
export class Cluster {
  readonly sightings: Sighting[] = [];
  private readonly shards: Shard[];
  private readonly surroundings: Surroundings;
  private instances: Instance[] = [];
  private commands = 0;
  private isStarting = false;
  private failure: Error | undefined;
  private readonly routed = { seen: new Map() as Seen, offset: 0, cause: -1 };

  constructor(
    private readonly log: FaultyLog,
    private readonly chaos: Chaos,
    public nowMs: number,
  ) {
    this.shards = MACHINES.flatMap((machine) =>
      streamsOf(log, inboxOf(machine.service)).map((inbox) => ({ machine, inbox, records: log.recordsOf(inbox) })),
    );
    this.surroundings = {
      log,
      clock: { nowMs: () => this.nowMs, ticks: false },
      snapshots: new FaultySnapshots(chaos),
      logger: { info: () => undefined, warn: () => undefined, error: this.fail.bind(this) },
      untilRouted: (cause) => this.untilRouted(cause),
    };
  }

  async start(): Promise<void> {
    for (const shard of this.shards) await this.addInstance(shard);
  }

  /** Lets the machines work after a command has been sent, and troubles them. */
  async afterCommand(sent: Sending): Promise<void> {
    const { chaos } = this;
    this.commands++;
    if ('type' in sent && URGENT.includes(sent.type) && chaos.strikes('late reference data')) {
      for (const instance of this.instances.filter(({ shard }) => shard.machine.service === 'reference-data'))
        instance.pausedUntil = this.commands + chaos.random.integer(10, 120);
    }
    if (chaos.strikes('kill')) await this.replace(this.victim(), { closes: false });
    if (chaos.strikes('restart')) await this.replace(this.victim(), { closes: true });
    if (chaos.strikes('doubled instance')) await this.addInstance(this.victim().shard);
    if (chaos.strikes('delayed delivery')) this.victim().pausedUntil = this.commands + chaos.random.integer(1, 30);
    if (chaos.strikes('long delay')) this.victim().pausedUntil = this.commands + chaos.random.integer(30, 200);
    if (chaos.random.chance(0.1)) this.log.landLateAppends();
    if (chaos.random.chance(0.8)) await this.drain();
  }

  /** Moves time on, and sends the clock messages that workers with a ticking clock would. */
  async advanceTo(timeMs: number): Promise<void> {
    if (timeMs <= this.nowMs) return;
    for (let due = this.firstDue(timeMs); due; due = this.firstDue(timeMs)) {
      this.nowMs = Math.min(timeMs, Math.max(this.nowMs, due.dueMs + this.chaos.random.integer(0, 20)));
      const record = outsideRecord('clock', 0, { type: 'clock.advance', at: formatInstant(this.nowMs) });
      this.log.store([toNewRecord(due.shard.inbox, record)]);
      await this.drain();
    }
    this.nowMs = timeMs;
  }

  /** Ends every delay, and lets every machine catch up. */
  async catchUp(): Promise<void> {
    for (const instance of this.instances) instance.pausedUntil = 0;
    this.log.landLateAppends();
    await this.drain();
  }

  /** When the last of a service's instances is next due, or now if none is. */
  lastDueMs(service: Decider): number {
    const dues = this.instances.filter(({ shard }) => shard.machine.service === service).map(({ dueMs }) => dueMs);
    return Math.max(this.nowMs, ...dues.filter(Number.isFinite));
  }

  stop(): void {
    for (const instance of this.instances) this.sight(instance);
  }

  private async drain(): Promise<void> {
    for (;;) {
      const ready = this.instances.filter((each) => each.backlog > 0 && each.pausedUntil <= this.commands);
      if (ready.length === 0) return;
      await this.step(this.chaos.random.pick(ready));
    }
  }

  private async step(instance: Instance): Promise<void> {
    const { random } = this.chaos;
    try {
      await instance.take(random.integer(1, instance.backlog));
    } catch (error) {
      if (!(error instanceof Crash)) throw error;
      await this.replace(instance, { closes: random.chance(0.5) });
    }
  }

  /** A shard that still has another instance gets no new one. */
  private async replace(instance: Instance, { closes }: { closes: boolean }): Promise<void> {
    this.sight(instance);
    if (closes) await instance.close();
    this.instances = this.instances.filter((each) => each !== instance);
    if (!this.instances.some(({ shard }) => shard === instance.shard)) await this.addInstance(instance.shard);
  }

  private async addInstance(shard: Shard): Promise<void> {
    const start = this.chaos.strikes('takeover by a standby') ? Instance.takeOver : Instance.start;
    this.isStarting = true;
    this.instances.push(await start(shard, this.surroundings));
    this.isStarting = false;
    if (this.failure) throw this.failure;
  }

  private sight(instance: Instance): void {
    const sighting = instance.sighting();
    if (sighting) this.sightings.push(sighting);
  }

  /** Matching has the most to lose, so it is chosen the most. */
  private victim(): Instance {
    const { random } = this.chaos;
    const matching = this.instances.filter(({ shard }) => shard.machine.service === 'matching');
    return random.pick(random.chance(0.3) ? matching : this.instances);
  }

  private firstDue(untilMs: number): Instance | undefined {
    let [first, firstMs]: [Instance | undefined, number] = [undefined, untilMs + 1];
    for (const instance of this.instances) {
      const dueMs = instance.pausedUntil > this.commands ? Infinity : instance.dueMs;
      if (dueMs < firstMs) [first, firstMs] = [instance, dueMs];
    }
    return first;
  }

  /** While one machine waits for reference data's journal, reference data runs. */
  private async untilRouted(cause: number): Promise<void> {
    const { routed } = this;
    const journal = this.log.recordsOf({ topic: journalOf('reference-data'), partition: 0 });
    for (;;) {
      routed.cause = newEvents(routed.seen, journal.slice(routed.offset)).at(-1)?.cause ?? routed.cause;
      routed.offset = journal.length;
      if (routed.cause >= cause) return;
      const writer = this.instances.find(({ shard, backlog }) => shard.machine.service === 'reference-data' && backlog);
      if (!writer) throw new Error(`Reference data routed the events of record ${cause}, and never published them.`);
      await this.step(writer);
    }
  }

  /** The runtime logs an error only when a machine throws, or when its replay differs from its journal. */
  private fail(fields: object, message: string): void {
    const { err, ...place } = fields as { err?: unknown };
    this.failure ??= new Error(`${message}: ${JSON.stringify(place)}`, { cause: err });
    // Nobody waits for a standby while it follows, so what it finds is thrown once its instance has started.
    if (!this.isStarting) throw this.failure;
  }
}
