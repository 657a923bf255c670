import { MINUTE_MS, type Seen } from '@tachiai/contracts';
import { MAX_BATCH_RECORDS, patiently, type StoredRecord, type Stream } from '@tachiai/log';
import { newEvents, type Surroundings } from '@tachiai/runtime';
import { type MarketOptions, PublicMarket } from '../domain/public-market';
import { Checkpoints } from './checkpoints';

/** How long to wait for the rest of a command whose events seem to have been cut between two batches. */
const UNFINISHED_MS = 500;
const CHECKPOINT_EVERY_RECORDS = 100_000;
/** Saving pauses the feed, so it is not done more often than this. */
const CHECKPOINT_REST_MS = MINUTE_MS;

/** Follows one partition of matching's journal, and lets its books be seen only between commands. */
export class PartitionFeed {
  private market: PublicMarket;
  private seen: Seen = new Map();
  private last: StoredRecord | undefined;
  private backlogOffset = Infinity;
  private isBetweenCommands = true;
  private waiting: ((market: PublicMarket) => void)[] = [];
  private timer: NodeJS.Timeout | undefined;
  private saved = { offset: 0, restsUntilMs: 0, done: Promise.resolve() };
  private readonly checkpoints: Checkpoints;

  constructor(
    private readonly surroundings: Pick<Surroundings, 'log' | 'snapshots' | 'logger'>,
    readonly stream: Stream,
    private readonly options: MarketOptions,
  ) {
    this.market = new PublicMarket(options);
    this.checkpoints = new Checkpoints(surroundings, stream);
  }

  get offset(): number {
    return this.last ? this.last.offset + 1 : 0;
  }

  get isCaughtUp(): boolean {
    return this.offset >= this.backlogOffset;
  }

  async follow(signal: AbortSignal): Promise<void> {
    const { log } = this.surroundings;
    const checkpoint = await this.checkpoints.load(signal);
    if (checkpoint) {
      this.market = new PublicMarket({ ...this.options, saved: checkpoint.issues });
      [this.last, this.seen] = [checkpoint.last, checkpoint.seen];
      this.saved.offset = this.offset;
    }
    this.backlogOffset = await patiently(() => log.end(this.stream), signal);
    try {
      for await (const records of log.read(this.stream, this.offset, signal)) this.take(records);
    } finally {
      clearTimeout(this.timer);
    }
    await this.saved.done;
    if (this.isBetweenCommands && this.offset > this.saved.offset) this.save();
    await this.saved.done;
  }

  /** Runs `look` now, or as soon as the command in hand is whole. */
  betweenCommands(look: (market: PublicMarket) => void): Promise<void> {
    return new Promise((resolve) => {
      this.waiting.push((market) => resolve(look(market)));
      if (this.isBetweenCommands) this.endCommand();
    });
  }

  private take(records: readonly StoredRecord[]): void {
    const { market } = this;
    clearTimeout(this.timer);
    for (const record of newEvents(this.seen, records)) {
      if (market.startsCommand(record)) this.endCommand();
      market.take(record);
      this.isBetweenCommands = false;
    }
    this.last = records.at(-1);
    if (records.length === MAX_BATCH_RECORDS || market.looksUnfinished) {
      this.timer = setTimeout(() => this.endCommand(), UNFINISHED_MS);
      return;
    }
    this.endCommand();
    const isDue = this.offset - this.saved.offset >= CHECKPOINT_EVERY_RECORDS;
    if (isDue && performance.now() >= this.saved.restsUntilMs) this.save();
  }

  private endCommand(): void {
    this.market.publish();
    this.isBetweenCommands = true;
    if (this.waiting.length > 0) for (const look of this.waiting.splice(0)) look(this.market);
  }

  private save(): void {
    const done = this.checkpoints.save({
      last: this.last as StoredRecord,
      seen: this.seen,
      issues: this.market.save(),
    });
    this.saved = { offset: this.offset, restsUntilMs: performance.now() + CHECKPOINT_REST_MS, done };
  }
}
