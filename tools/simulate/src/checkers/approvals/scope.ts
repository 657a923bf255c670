import { type Envelope, type EventOf, type Method, type Subject, underlyingOf } from '@tachiai/contracts';
import type { Heard } from '../../history';
import { sumOf } from '../checker';

/** An event of matching's, with the offset of the inbox record that led to it. */
export type Caused<Type extends Envelope['message']['type']> = EventOf<Type> & { readonly cause: number };
export type Trade = Caused<'trade.executed'>;

/** What one partition of matching did and heard in one symbol. */
export interface Dossier {
  readonly symbol: string;
  readonly trades: readonly Trade[];
  readonly halts: readonly Heard<'halt.started'>[];
  /** The orders that were published, each with the answer that described it. */
  readonly publications: readonly { readonly subject: Subject; readonly answer: Caused<'inquiry.answered'> }[];
}

const OFF_AUCTION: readonly Method[] = ['negotiated', 'closing-price', 'buyback'];
const WITHOUT_ORDERS: readonly Method[] = ['correction', 'restoration', 'exercise'];

/**
 * ER 10, OA 6-7, BR 13(2): the trades, void or not, that a case covered at an offset of matching's inbox. An order id
 * means the order that it meant when the case was opened.
 */
export function scopeAt(dossier: Dossier, subject: Subject, offsets: { opened: number; asked: number }): Trade[] {
  const trades = dossier.trades.filter(({ cause, method }) => cause <= offsets.asked && method !== 'exercise');
  if (!('orderId' in subject)) return trades.filter(({ at }) => at >= subject.from && at < subject.until);
  const first = firstFillOf(
    trades.filter(({ cause }) => cause <= offsets.opened),
    subject,
  );
  if (!first) return [];
  const isOffAuction = OFF_AUCTION.includes(first.method);
  const isAtOnce = ({ method, price, at }: Trade): boolean =>
    method === 'auction' && price === first.price && at === first.at;
  let start = trades.indexOf(first);
  while (isAtOnce(first) && start > 0 && isAtOnce(trades[start - 1] as Trade)) start--;

  const follows = (offset: number): boolean => offset >= (trades[start] as Trade).cause && offset <= offsets.asked;
  const halt = dossier.halts.find(({ offset, event }) => follows(offset) && ends(event, dossier.symbol, isOffAuction));
  const publication = dossier.publications.find(
    ({ subject: named, answer: { order } }) =>
      'orderId' in named &&
      isSameId(named, subject) &&
      order?.enteredAt.startsWith(first.tradeDate) &&
      (order.market ?? marketOf(first)) === marketOf(first),
  );
  const end = halt?.offset ?? [publication?.answer.cause ?? NaN].find(follows) ?? Infinity;
  return trades
    .slice(start)
    .filter(
      ({ cause, method }) =>
        cause <= end && method !== 'restoration' && (!isOffAuction || OFF_AUCTION.includes(method)),
    );
}

/** Unless the case says otherwise, it is about the id's latest day, and the market in which it filled the most. */
function firstFillOf(trades: readonly Trade[], order: Extract<Subject, { orderId: string }>): Trade | undefined {
  const fills = trades
    .filter(
      ({ method, buyer, seller }) =>
        !WITHOUT_ORDERS.includes(method) && [buyer, seller].some((party) => isSameId(party, order)),
    )
    .filter(
      (trade) =>
        (order.orderDate ?? trade.tradeDate) === trade.tradeDate &&
        (order.market ?? marketOf(trade)) === marketOf(trade),
    );
  const latest = fills.filter(({ tradeDate }) => tradeDate === fills.at(-1)?.tradeDate);
  const filledIn = (trade: Trade): number =>
    sumOf(latest, (each) => (marketOf(each) === marketOf(trade) ? each.quantity : 0));
  return latest.toSorted(
    (one, other) => filledIn(other) - filledIn(one) || marketOf(one).localeCompare(marketOf(other)),
  )[0];
}

function ends(
  { reason, symbol: halted, only }: EventOf<'halt.started'>,
  symbol: string,
  isOffAuction: boolean,
): boolean {
  if (reason !== 'possible-cancellation' || ![undefined, symbol, underlyingOf(symbol)].includes(halted)) return false;
  if (symbol !== underlyingOf(symbol)) return only !== 'off-auction';
  return only === undefined || (only === 'off-auction' && isOffAuction);
}

function marketOf({ method }: Trade): string {
  if (method === 'distribution') return method;
  return OFF_AUCTION.includes(method) ? 'off-auction' : 'book';
}

function isSameId(one: { member: string; orderId?: string }, other: { member: string; orderId: string }): boolean {
  return one.member === other.member && one.orderId === other.orderId;
}
