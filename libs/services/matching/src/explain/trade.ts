import {
  CalendarDate,
  DAY_MS,
  type Event,
  type EventOf,
  isBookMethod,
  type IsoDate,
  type Price,
  startOf,
  toPrice,
} from '@tachiai/contracts';
import { orderKey } from '@tachiai/order-book';
import type { Context } from '@tachiai/runtime';
import type { Day, Issue } from '../domain/state';
import type { Trade } from '../domain/store/trade-table';
import { bookOf } from './book';
import { ExplainError } from './errors';
import { lastTradeOf, type Match, matchOf, type Moment, momentOf } from './match';
import { OptionMatches } from './option-match';
import { explainOptionMatch } from './option-trade';
import { PROCEDURES } from './procedures';
import { type Archive, isFinal, replay, type Witness } from './replay';
import { MAX_LISTED, type Reason, type TradeExplanation } from './schemas';
import { bookOrderOf, firstOf, reaches, sees, spanOf, type Viewer } from './standing';
import { priorityOf, whyTheseOrders } from './why-these-orders';
import { pricesOf, whyThisPrice } from './why-this-price';

/** A member is told of another's trade only that it has none by that id. */
export async function explainTrade(archive: Archive, tradeId: string, viewer?: Viewer): Promise<TradeExplanation> {
  const [, symbol, date] = /^(.+):(\d{4}-\d\d-\d\d):[1-9]\d*$/.exec(tradeId) ?? [];
  if (symbol === undefined || date === undefined || !CalendarDate.safeParse(date).success) {
    throw new ExplainError('invalid', 'A trade id is a symbol, a date and a number, such as 1001:2026-12-21:17.');
  }
  const witness = new TradeWitness(symbol, date, tradeId);
  await replay(archive, witness);
  const { executed, cancelled, found } = witness;
  if (!executed || !(sees(viewer, executed.buyer) || sees(viewer, executed.seller))) {
    throw new ExplainError('not-found', `${viewer ?? 'The log'} has no trade ${tradeId}.`);
  }

  const { type: _type, buyer, seller, ...terms } = executed;
  const trade = { ...terms, buyer: sees(viewer, buyer) ? buyer : {}, seller: sees(viewer, seller) ? seller : {} };
  if (found) return { trade, cancelled, ...explainMatch(matchOf(found.moment, found.trades), viewer) };
  const option = witness.options.found;
  if (option) return { trade, cancelled, ...explainOptionMatch(option.match, option.execution, viewer) };
  const nothing = { prices: [], queue: [], queueLeftOut: 0, whyTheseOrders: [] };
  return { trade, cancelled, kind: 'off-book', ...nothing, whyThisPrice: [PROCEDURES[trade.method] as Reason] };
}

function explainMatch(match: Match, viewer: Viewer): Omit<TradeExplanation, 'trade'> {
  const { kind, heading, orders, held, day, price } = match;
  const reaching = orders.filter((each) => reaches(each, price));
  const queue = firstOf(reaching, MAX_LISTED / 2).map((each) => ({
    ...bookOrderOf(each, day.startMs, viewer),
    filled: each.filled,
    priority: priorityOf(match, each),
  }));
  return {
    kind,
    book: bookOf(heading, { inBook: orders, held, midnightMs: day.startMs }, viewer),
    range: spanOf(match.range),
    prices: pricesOf(match),
    queue,
    queueLeftOut: reaching.length - queue.length,
    whyThisPrice: whyThisPrice(match),
    whyTheseOrders: whyTheseOrders(match, viewer),
  };
}

class TradeWitness implements Witness {
  readonly fromMs: number;
  executed: EventOf<'trade.executed'> | undefined;
  cancelled: TradeExplanation['cancelled'];
  found: { moment: Moment; trades: readonly Trade[] } | undefined;
  readonly options: OptionMatches;
  /** The trades so far of the match in hand. */
  private trades: Trade[] = [];
  private before: Day | undefined;
  private readonly amended = new Map<string, Price>();

  constructor(
    readonly symbol: string,
    private readonly date: IsoDate,
    private readonly tradeId: string,
  ) {
    this.fromMs = startOf(date) + DAY_MS - 1;
    this.options = new OptionMatches(tradeId);
  }

  beforeStep(): void {
    this.endMatch();
    this.options.beforeStep();
  }

  onOtherEvent(event: Event, issue: Issue | undefined, context: Context): void {
    if (event.type !== 'trade.executed' || !issue || context.date !== this.date) return;
    const isOfSeries = event.symbol === this.symbol && event.contractSize !== undefined && isBookMethod(event.method);
    if (isOfSeries || event.method === 'strategy') this.options.onTrade(event, issue, context);
  }

  onEvent(event: Event, issue: Issue | undefined, context: Context): void {
    this.onOtherEvent(event, issue, context);
    if (event.type === 'trade.cancelled' && event.tradeId === this.tradeId) {
      this.cancelled = { at: event.at, applicationId: event.applicationId };
    }
    if (context.date !== this.date || event.type === 'order.flagged') return;
    if (event.type === 'order.amended' && event.price !== undefined && !this.executed) {
      this.amended.set(orderKey(event), toPrice(event.price));
    }
    if (event.type !== 'trade.executed') return this.endMatch();
    if (event.tradeId === this.tradeId) this.executed = event;
    if (issue?.symbol !== this.symbol || !isBookMethod(event.method)) return;

    const entry = lastTradeOf(issue);
    if (entry.price !== this.trades[0]?.price) this.endMatch();
    this.trades.push(entry);
    this.before ??= { ...(issue.day as Day) };
    if (event === this.executed)
      this.found = { moment: momentOf(issue, this.before, this.amended, context), trades: this.trades };
  }

  hasSeenEnough(issue: Issue, today: IsoDate): boolean {
    return this.cancelled !== undefined || isFinal(issue, this.symbol, this.date, today);
  }

  private endMatch(): void {
    if (this.before) [this.trades, this.before] = [[], undefined];
  }
}
