import { z } from 'zod';
import { CalendarDate, Count, Decimal, Id, Instant, Party, Quantity, Side, Volume } from './fields';
import { HaltReason, Method, Phase, Quote, SessionName, Statistics, Trade } from './services/matching';
import { Kind, Role } from './services/reference-data';

/* What both streams have in common. */

export const FEED_PATH = '/v1/feed';
export const EXECUTIONS_PATH = '/v1/executions';

/** A stream is closed with 4000 plus the status that REST would give, or with a code of RFC 6455. */
export const CLOSE_CODES = {
  invalid: 4400,
  unauthenticated: 4401,
  forbidden: 4403,
  'too-slow': 4408,
  throttled: 4429,
  internal: 4500,
  unavailable: 4503,
} as const;
export type CloseReason = keyof typeof CLOSE_CODES;

const Cursor = z.string().max(4_000).describe('A place in the log, valid on every replica and for ever.');
const Resumption = Cursor.optional().describe('The last cursor received, or `start`. Left out: from now.');

export const Authenticate = z.strictObject({ type: z.literal('authenticate'), key: z.string().min(1) });

const Welcome = z.object({ type: z.literal('welcome'), at: Instant, role: Role, holder: Id });
const Heartbeat = z.object({
  type: z.literal('heartbeat'),
  at: Instant,
  cursor: Cursor.optional(),
  behind: z.literal(true).optional().describe('The feed is more than five seconds behind the log.'),
});
const Subscribed = z.object({ type: z.literal('subscribed'), cursor: Cursor });
const StreamError = z.object({
  type: z.literal('error'),
  reason: z.string(),
  detail: z.string(),
  symbol: Id.optional().describe('If a subscription to an issue was refused.'),
});
export const CommonMessage = z.discriminatedUnion('type', [Welcome, Heartbeat, Subscribed, StreamError]);
export type CommonMessage = z.infer<typeof CommonMessage>;

/* The anonymous feed. */

const subscribe = { type: z.literal('subscribe') };
const unsubscribe = { type: z.literal('unsubscribe') };
const issueChannel = { channel: z.literal('issue'), symbol: Id };

export const FeedRequest = z.discriminatedUnion('type', [
  z.discriminatedUnion('channel', [
    z.strictObject({ ...subscribe, ...issueChannel, after: Count.optional().describe('The last `seq` received.') }),
    z.strictObject({ ...subscribe, channel: z.literal('summary') }),
    z.strictObject({ ...subscribe, channel: z.literal('notices'), cursor: Resumption }),
  ]),
  z.discriminatedUnion('channel', [
    z.strictObject({ ...unsubscribe, ...issueChannel }),
    z.strictObject({ ...unsubscribe, channel: z.enum(['summary', 'notices']) }),
  ]),
]);

export const FeedLevel = z.object({
  price: Decimal.optional().describe('Absent for market orders.'),
  quantity: Count.describe('All that is there now. 0 removes the level.'),
});

export const FeedTrade = Trade.pick({
  tradeId: true,
  price: true,
  quantity: true,
  method: true,
  tradeDate: true,
}).extend({ at: Instant });

export const Indicative = z.object({
  price: Decimal,
  demand: Quantity.describe('The buys that reach the price.'),
  supply: Quantity.describe('The sells that reach the price.'),
});

export const IssueStatus = z.object({
  date: CalendarDate.optional(),
  phase: Phase,
  session: SessionName.optional(),
  halt: HaltReason.optional().describe('Present while the book is halted.'),
  basePrice: Decimal.optional(),
  lowerLimit: Decimal.optional(),
  upperLimit: Decimal.optional(),
  referencePrice: Decimal.optional(),
  quote: Quote.optional(),
  indicative: Indicative.optional().describe('Where the coming auction would trade, while the book is crossed.'),
  ...Statistics.pick({ open: true, high: true, low: true, volume: true }).shape,
  lastPrice: Decimal.optional(),
  finalPrice: Decimal.optional(),
});

const levels = z.array(FeedLevel);

export const IssueSnapshot = z.object({
  type: z.literal('snapshot'),
  symbol: Id,
  seq: Count,
  status: IssueStatus,
  bids: levels.describe('Best first.'),
  offers: levels.describe('Best first.'),
  trades: z.array(FeedTrade).describe('The latest, oldest first.'),
});

export const IssueUpdate = z.object({
  type: z.literal('update'),
  symbol: Id,
  seq: Count.describe("The number, in matching's journal, of the last event that it includes."),
  previous: Count.describe('The `seq` that it follows.'),
  at: Instant,
  status: IssueStatus.optional().describe('It replaces the whole status.'),
  bids: levels.optional(),
  offers: levels.optional(),
  trades: z.array(FeedTrade).optional(),
  cancelledTradeIds: z.array(z.string()).optional(),
});

export const SummaryRow = z.object({
  symbol: Id,
  ...IssueStatus.pick({ phase: true, halt: true, basePrice: true, lastPrice: true, quote: true, volume: true }).shape,
  bid: Decimal.optional().describe('The best limit price.'),
  offer: Decimal.optional(),
  indicativePrice: Decimal.optional(),
});

export const Notice = z.looseObject({ type: z.string(), at: Instant, symbol: Id.optional() });

export const FeedMessage = z.discriminatedUnion('type', [
  ...CommonMessage.options,
  IssueSnapshot,
  IssueUpdate,
  z.object({ type: z.literal('resumed'), symbol: Id, seq: Count.describe('The updates after it follow.') }),
  z.object({ type: z.literal('summary'), isWhole: z.boolean(), rows: z.array(SummaryRow) }),
  z.object({ type: z.literal('notice'), cursor: Cursor, notice: Notice }),
]);

export type FeedRequest = z.infer<typeof FeedRequest>;
export type FeedLevel = z.infer<typeof FeedLevel>;
export type FeedTrade = z.infer<typeof FeedTrade>;
export type Indicative = z.infer<typeof Indicative>;
export type IssueStatus = z.infer<typeof IssueStatus>;
export type IssueSnapshot = z.infer<typeof IssueSnapshot>;
export type IssueUpdate = z.infer<typeof IssueUpdate>;
export type SummaryRow = z.infer<typeof SummaryRow>;
export type Notice = z.infer<typeof Notice>;
export type FeedMessage = z.infer<typeof FeedMessage>;

/** How many trades a snapshot has, at most. */
const RECENT_TRADES = 50;

/** An issue's latest trades after an update. */
export function recentTradesAfter(
  recent: readonly FeedTrade[],
  { trades = [], cancelledTradeIds }: Pick<IssueUpdate, 'trades' | 'cancelledTradeIds'>,
): FeedTrade[] {
  const cancelled = cancelledTradeIds && new Set(cancelledTradeIds);
  const all = recent.concat(trades);
  return (cancelled ? all.filter(({ tradeId }) => !cancelled.has(tradeId)) : all).slice(-RECENT_TRADES);
}

/* A member's own executions. */

export const ExecutionsRequest = z.strictObject({ ...subscribe, cursor: Resumption });

export const Execution = Trade.omit({ buyer: true, seller: true }).extend({
  notice: z.enum(['executed', 'cancelled', 'repeated']),
  cancelled: z.boolean().describe('The trade is void.'),
  resendId: Id.optional(),
  at: Instant,
  side: Side,
  ...Party.shape,
});

export const ExecutionsMessage = z.discriminatedUnion('type', [
  ...CommonMessage.options,
  z.object({
    type: z.literal('executions'),
    cursor: Cursor,
    executions: z.array(Execution).describe('Two if the member is on both sides of the trade.'),
  }),
]);

export type ExecutionsRequest = z.infer<typeof ExecutionsRequest>;
export type Execution = z.infer<typeof Execution>;
export type ExecutionsMessage = z.infer<typeof ExecutionsMessage>;

/* Market data over REST. */

const prices = { open: Decimal, high: Decimal, low: Decimal, close: Decimal };
const turnover = { tradeCount: Count, volume: Volume, value: Decimal };
const reported = { ...turnover, exactVolume: Statistics.shape.exactVolume };

export const CandleInterval = z.enum(['1m', '5m', '15m', '30m', '1h', '1d']);
export const Candle = z.object({ start: Instant, ...prices, ...turnover });

export const DailyReport = z.object({
  date: CalendarDate,
  issues: z.array(
    z.object({
      symbol: Id,
      name: z.string().optional(),
      kind: z.enum([...Kind.options, 'option']),
      basePrice: Decimal.optional(),
      ...z.object(prices).partial().shape,
      finalPrice: Decimal.optional().describe('Once its day has closed.'),
      ...reported,
      methods: z.array(z.object({ method: Method, ...prices, ...reported })),
    }),
  ),
  totals: z.array(z.object({ kind: z.enum([...Kind.options, 'option']), method: Method, ...reported })),
});

export type CandleInterval = z.infer<typeof CandleInterval>;
export type Candle = z.infer<typeof Candle>;
export type DailyReport = z.infer<typeof DailyReport>;
