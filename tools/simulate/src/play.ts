import { addDays, DECIDERS, type IsoDate, journalOf, NEWEST_REVISION, type Seen, timeOn } from '@tachiai/contracts';
import { Random } from '@tachiai/exchange/random';
import { type StoredRecord, streamsOf } from '@tachiai/log';
import { newEvents } from '@tachiai/runtime';
import { isUsuallyOpen } from './calendar';
import { Chaos } from './faults/chaos';
import { Cluster } from './faults/cluster';
import { FaultyLog } from './faults/faulty-log';
import { Senders } from './faults/senders';
import { calendar, CASTS, founding, upgrade } from './generators';
import { type Cast, Scene, type Script } from './generators/scene';
import { History } from './history';

/** Under the 2019 edition, across the change of edition, over a new year, over a coupon date, and over two expiries. */
const FIRST_DATES = ['2023-06-15', '2024-10-31', '2026-12-29', '2027-03-29', '2024-11-06', '2027-03-09'];

/** One seed's run: the actors' commands, through a cluster that keeps failing. */
export class Play {
  readonly chaos: Chaos;
  readonly log: FaultyLog;
  private readonly scene: Scene;
  private readonly cluster: Cluster;
  private readonly senders: Senders;
  private readonly followed: { records: readonly StoredRecord[]; offset: number; seen: Seen }[];
  /** Soonest first. */
  private readonly waiting: { untilMs: number; script: Script }[] = [];
  private readonly firstRevision: number;
  /** The business day after which the newest revision is to apply. */
  private readonly upgradeDay: number | undefined;

  /** Without `revision`, half of the seeds start at the newest, and the others start at 0 and are upgraded. */
  constructor(
    seed: number,
    private readonly days: number,
    revision?: number,
  ) {
    const random = new Random(seed);
    this.chaos = new Chaos(random);
    this.log = new FaultyLog(random.integer(2, 3), this.chaos);
    this.scene = new Scene(random, timeOn(random.pick(FIRST_DATES), '06:00'));
    this.cluster = new Cluster(this.log, this.chaos, this.scene.nowMs);
    const [isUpgraded, upgradeDay] = [random.chance(0.5), random.integer(0, Math.max(0, days - 2))];
    this.firstRevision = revision ?? (isUpgraded ? 0 : NEWEST_REVISION);
    this.upgradeDay = revision === undefined && isUpgraded ? upgradeDay : undefined;
    this.senders = new Senders(this.log, this.chaos);
    this.followed = DECIDERS.flatMap((service) => streamsOf(this.log, journalOf(service))).map((stream) => ({
      records: this.log.recordsOf(stream),
      offset: 0,
      seen: new Map(),
    }));
  }

  async run(): Promise<History> {
    const { scene, cluster } = this;
    await cluster.start();
    this.wait(founding(scene, this.firstRevision), 0);
    for (let date = scene.date(); scene.day < this.days; date = addDays(date, 1)) await this.playDay(date);
    // What was left for the next day happens, and the last obligations are netted.
    await this.playUntil(timeOn(scene.date(1), '23:00'));
    this.chaos.isCalm = true;
    this.waiting.length = 0;
    await this.playUntil(cluster.lastDueMs('settlement'));
    cluster.stop();
    return new History(this.log, cluster.sightings);
  }

  /** The actors also come on a day that was closed at short notice, but it does not count as one that was played. */
  private async playDay(date: IsoDate): Promise<void> {
    const { scene } = this;
    await this.playUntil(timeOn(date, '06:30'));
    this.enter(calendar);
    const isPlanned = isUsuallyOpen(date) || scene.calendar.isOpen(date);
    if (!isPlanned) await this.playUntil(timeOn(date, '08:00'));
    if (isPlanned || scene.calendar.isOpen(date)) {
      for (const cast of CASTS) this.enter(cast);
      if (scene.day === this.upgradeDay) this.wait(upgrade(scene, NEWEST_REVISION), 0);
    }
    await this.playUntil(timeOn(date, '23:00'));
    if (scene.calendar.isOpen(date)) scene.day++;
  }

  private enter(cast: Cast): void {
    for (const script of cast(this.scene)) this.wait(script, 0);
  }

  private async playUntil(endMs: number): Promise<void> {
    const { cluster, waiting } = this;
    for (let next = waiting[0]; next && next.untilMs < endMs; next = waiting[0]) {
      waiting.shift();
      await cluster.advanceTo(next.untilMs);
      await this.resume(next.script);
    }
    await cluster.catchUp();
    await cluster.advanceTo(endMs);
    this.scene.nowMs = cluster.nowMs;
    this.observe();
  }

  private async resume(script: Script): Promise<void> {
    const { scene, cluster } = this;
    scene.nowMs = cluster.nowMs;
    for (;;) {
      this.observe();
      const { done, value } = script.next();
      if (done) return;
      if (typeof value === 'number') return this.wait(script, value);
      if (!('to' in value)) scene.sent.push(value);
      this.senders.send(value, cluster.nowMs);
      await cluster.afterCommand(value);
    }
  }

  private wait(script: Script, untilMs: number): void {
    const index = this.waiting.findLastIndex((other) => other.untilMs <= untilMs);
    this.waiting.splice(index + 1, 0, { untilMs, script });
  }

  private observe(): void {
    for (const journal of this.followed) {
      if (journal.offset === journal.records.length) continue;
      const fresh = newEvents(journal.seen, journal.records.slice(journal.offset));
      journal.offset = journal.records.length;
      for (const { message } of fresh) this.scene.observe(message);
    }
  }
}
