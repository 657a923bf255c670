import { DAY_MS, type Event, type IsoDate, type Message, startOf, symbolOf } from '@tachiai/contracts';
import { sessionsOn } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { bookOf } from '../domain/options/state';
import type { Order } from '../domain/orders/order';
import type { Issue } from '../domain/state';
import { ExplainError, notListed } from './errors';
import { type Named, stepOf } from './life';
import { isSessionOver } from './match';
import { Obstacles } from './obstacles';
import { type Archive, isFinal, replay, type Witness } from './replay';
import { type LifeStep, MAX_LISTED, type OrderExplanation } from './schemas';

export interface OrderQuestion extends Named {
  /** An id may be used again on another day. Without a date, its latest use is meant. */
  readonly date?: IsoDate;
}

export async function explainOrder(archive: Archive, question: OrderQuestion): Promise<OrderExplanation> {
  const { symbol, member, orderId, date } = question;
  const witness = new OrderWitness(question);
  const { issue } = await replay(archive, witness);
  if (witness.life) return { symbol, member, orderId, ...witness.life.explain() };
  if (!issue) throw notListed(symbol);
  throw new ExplainError(
    'unknown-order',
    `${member} has no order ${orderId} in ${symbol}${date ? ` on ${date}` : ''}.`,
  );
}

class OrderWitness implements Witness {
  readonly symbol: string;
  readonly fromMs: number;
  life: Life | undefined;

  constructor(private readonly question: OrderQuestion) {
    this.symbol = question.symbol;
    this.fromMs = question.date === undefined ? 0 : startOf(question.date) + DAY_MS - 1;
  }

  beforeStep(message: Message | undefined): void {
    this.life?.obstacles?.beforeStep(message);
  }

  /** A strategy order's legs. */
  onOtherEvent(event: Event, _issue: Issue | undefined, { date }: Context): void {
    if (event.type === 'series.closed') this.life?.obstacles?.onEvent(event);
    const step = event.type === 'trade.executed' && date === this.life?.date && stepOf(event, this.question, true);
    if (step) this.life?.add(step);
  }

  onEvent(event: Event, issue: Issue | undefined, context: Context): void {
    const { question } = this;
    this.life?.obstacles?.onEvent(event);
    const step = stepOf(event, question, issue !== undefined && issue.symbol !== this.symbol);
    if (!step) return;
    // A cancellation and a restoration belong to the order whose trades they concern, whatever the day.
    const isSequel = event.type === 'trade.cancelled' || ('method' in event && event.method === 'restoration');
    if (isSequel) {
      if (event.type !== 'trade.cancelled' || event.tradeDate === this.life?.date) this.life?.add(step);
      return;
    }
    if (context.date !== (question.date ?? context.date)) return;
    if (this.life?.date !== context.date) {
      // A refusal on a later day, of a late cancel for instance, is not a new use of the id.
      if (event.type === 'command.rejected' && this.life?.wasAccepted) return;
      this.life = new Life(context.date);
    }
    this.life.record(step, event, issue, context);
  }

  hasSeenEnough(issue: Issue, today: IsoDate): boolean {
    return this.question.date !== undefined && isFinal(issue, this.symbol, this.question.date, today);
  }
}

function areOptionsClosed({ reference, date, nowMs }: Context): boolean {
  return sessionsOn(reference, 'option', date).every(({ closeMs }) => closeMs <= nowMs);
}

class Life {
  /** None for an order that never entered a book. */
  obstacles: Obstacles | undefined;
  private order: Order | undefined;
  private readonly steps: LifeStep[] = [];
  private stepsLeftOut = 0;
  private status: OrderExplanation['status'] = 'refused';
  private filled = 0;
  private endedWith = 0;

  constructor(readonly date: IsoDate) {}

  get wasAccepted(): boolean {
    return this.status !== 'refused';
  }

  record(step: LifeStep, event: Event, issue: Issue | undefined, context: Context): void {
    const option = bookOf(issue?.options, symbolOf(event) ?? '');
    const day = issue?.day;
    if (event.type === 'order.accepted') {
      const desk = option ?? day;
      this.order = desk?.orders.find(event.member, event.orderId);
      if (this.order && desk) this.obstacles = new Obstacles(this.order, desk, event.at);
      this.status = 'open';
    } else if (event.type === 'trade.executed' || event.type === 'strategy.executed') {
      this.filled += event.quantity;
      if (!this.wasAccepted) this.status = 'off-book';
    } else if (event.type === 'order.cancelled' || event.type === 'order.expired') {
      this.status = event.type === 'order.cancelled' ? 'cancelled' : 'expired';
      this.endedWith = event.quantity;
      const isOver = day?.symbol === event.symbol ? isSessionOver(day, context) : areOptionsClosed(context);
      const ending = this.obstacles?.end(event, isOver);
      if (ending) step.rule = ending.rule;
    }
    this.add(step);
  }

  add(step: LifeStep): void {
    if (this.steps.push(step) <= MAX_LISTED) return;
    this.steps.splice(MAX_LISTED / 2, 1);
    this.stepsLeftOut++;
  }

  explain(): Omit<OrderExplanation, keyof Named> {
    const { date, filled, steps: life, stepsLeftOut, obstacles, order } = this;
    const unfilled = this.endedWith + (order?.open ?? 0);
    const status = order && unfilled === 0 ? 'filled' : this.status;
    const refusals = this.wasAccepted ? [] : life.map(({ text, rule }) => ({ kind: 'refused' as const, text, rule }));
    const whyNotFilled = obstacles && unfilled > 0 ? obstacles.list() : refusals;
    return { date, status, filled, unfilled, life, stepsLeftOut, whyNotFilled };
  }
}
