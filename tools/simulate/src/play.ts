import { DECIDERS, type IsoDate, journalOf, type Seen, timeOn } from '@tachiai/contracts';
import { Random } from '@tachiai/exchange/random';
import { type StoredRecord, streamsOf } from '@tachiai/log';
import { addBusinessDays, emptyReference } from '@tachiai/rulebook';
import { newEvents } from '@tachiai/runtime';
import { Chaos } from './faults/chaos';
import { Cluster } from './faults/cluster';
import { FaultyLog } from './faults/faulty-log';
import { Senders } from './faults/senders';
import { CASTS, founding } from './generators';
import { Scene, type Script } from './generators/scene';
import { History } from './history';

/** Under the 2019 edition, across the change of edition, over a new year, over a coupon date, and over two expiries. */
const FIRST_DATES = ['2023-06-15', '2024-10-31', '2026-12-29', '2027-03-29', '2024-11-06', '2027-03-09'];
/** How far past the last day the actors may name a date. */
const SPARE_DAYS = 5;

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

  constructor(
    seed: number,
    private readonly days: number,
  ) {
    const random = new Random(seed);
    this.chaos = new Chaos(random);
    this.log = new FaultyLog(random.integer(2, 3), this.chaos);
    this.scene = new Scene(random, businessDays(random.pick(FIRST_DATES), days + SPARE_DAYS));
    this.cluster = new Cluster(this.log, this.chaos, timeOn(this.scene.date(), '06:00'));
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
    this.wait(founding(scene), 0);
    for (let day = 0; day < this.days; day++) {
      await this.playUntil(timeOn(scene.dates[day] as IsoDate, '06:30'));
      scene.day = day;
      for (const script of CASTS.flatMap((cast) => cast(scene))) this.wait(script, 0);
      await this.playUntil(timeOn(scene.date(), '23:00'));
    }
    // What was left for the next day happens, and the last obligations are netted.
    await this.playUntil(timeOn(scene.date(1), '23:00'));
    this.chaos.isCalm = true;
    await this.playUntil(cluster.lastDueMs('settlement'));
    cluster.stop();
    return new History(this.log, cluster.sightings);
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
      await cluster.afterCommand();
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

function businessDays(first: IsoDate, count: number): IsoDate[] {
  const { calendar } = emptyReference();
  return Array.from({ length: count }, (_, ahead) => (ahead === 0 ? first : addBusinessDays(calendar, first, ahead)));
}
