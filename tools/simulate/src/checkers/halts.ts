import { type EventOf, type Method, underlyingOf } from '@tachiai/contracts';
import type { Heard } from '../history';
import { type Checker, insist } from './checker';

/** A halt, with the offsets in matching's inbox of its start and its end. */
interface Span {
  readonly halt: EventOf<'halt.started'>;
  readonly from: number;
  until: number;
}

const BOOK: readonly Method[] = ['auction', 'continuous', 'same-day', 'strategy'];
const OFF_AUCTION: readonly Method[] = ['negotiated', 'closing-price', 'buyback'];

/** BR 27: nothing trades between a halt's start and its end, as they reached matching. */
export const checkHalts: Checker = (history) => {
  for (const [partition, journal] of history.journalsOf('matching').entries()) {
    const spans = spansIn(history.heardBy('matching', partition, 'halt.started', 'halt.ended'));
    for (const { message: trade, cause = 0 } of journal) {
      if (trade.type !== 'trade.executed') continue;
      const span = spans.find(({ halt, from, until }) => from < cause && cause < until && stops(halt, trade));
      insist(!span, 'A trade was made during a halt', { trade, halt: span?.halt });
    }
  }
};

function stops({ symbol, only }: EventOf<'halt.started'>, trade: EventOf<'trade.executed'>): boolean {
  const issue = trade.contractSize === undefined ? trade.symbol : underlyingOf(trade.symbol);
  const books = [trade.symbol, issue, trade.buyer.strategy, trade.seller.strategy];
  if (symbol !== undefined && !books.includes(symbol)) return false;
  if (OFF_AUCTION.includes(trade.method)) return only !== 'options';
  const isOfOptions = trade.contractSize !== undefined || trade.method === 'strategy';
  return BOOK.includes(trade.method) && (only === undefined || (only === 'options' && isOfOptions));
}

function spansIn(steps: readonly Heard<'halt.started' | 'halt.ended'>[]): Span[] {
  const spans: Span[] = [];
  for (const { offset, event } of steps) {
    if (event.type === 'halt.started') spans.push({ halt: event, from: offset, until: Infinity });
    const span = spans.find(({ halt }) => halt.haltId === event.haltId && halt.symbol === event.symbol);
    if (span && event.type === 'halt.ended') span.until = offset;
  }
  return spans;
}
