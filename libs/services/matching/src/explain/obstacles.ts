import {
  type Event,
  type EventOf,
  formatPrice,
  isBookMethod,
  type Message,
  type Party,
  type Price,
  toPrice,
} from '@tachiai/contracts';
import { isBetter, NO_COHORT, opposite } from '@tachiai/order-book';
import type { OptionBook } from '../domain/options/state';
import type { Order } from '../domain/orders/order';
import type { Day } from '../domain/state';
import { whyCancelled, whyExpired, whyOptionExpired } from './endings';
import type { Obstacle, Reason } from './schemas';

const ISSUE_RULES = { order: 'BR 14', price: 'BR 10(2)(1)', time: 'BR 10(2)(2)', matching: 'BR 12', halt: 'BR 27' };
const OPTION_RULES = { order: 'OP 15', price: 'OP 13(2)(1)', time: 'OP 13(2)(2)', matching: 'OP 14', halt: 'OP 19' };

/** What stood between one order and a fill, noted for as long as it is open. */
export class Obstacles {
  /** The quantity that traded without it, by the reason. */
  private readonly missed = { price: 0, 'keener-orders': 0, time: 0, rotation: 0, held: 0 };
  private nearestPrice: Price | undefined;
  private bestOpposite: Price | undefined;
  private haltedAt: string | undefined;
  private quote: Day['quote'];
  private cause: Message['type'] | undefined;
  private hasRebased = false;
  private hasSeriesClosed = false;
  private ending: Obstacle | undefined;
  private readonly rules: typeof ISSUE_RULES;

  constructor(
    private readonly order: Order,
    private readonly desk: Day | OptionBook,
    at: string,
  ) {
    this.rules = 'kind' in desk ? OPTION_RULES : ISSUE_RULES;
    if (desk.halted) this.haltedAt = at;
    this.beforeStep(undefined);
  }

  beforeStep(message: Message | undefined): void {
    const { order, desk } = this;
    if (order.open === 0) return;
    this.cause = message?.type;
    this.hasRebased = this.hasSeriesClosed = false;
    this.bestOpposite = desk.book.of(opposite(order.side)).best()?.price;
    if ('quote' in desk && desk.quote?.side === order.side) this.quote = desk.quote;
  }

  onEvent(event: Event): void {
    if (this.order.open === 0) return;
    if (event.type === 'trading.halted') this.haltedAt ??= event.at;
    if (event.type === 'limits.changed') this.hasRebased = true;
    if (event.type === 'series.closed') this.hasSeriesClosed = true;
    if (event.type === 'strategy.executed' && event.side === this.order.side) this.miss(event, event);
    if (event.type !== 'trade.executed') return;
    // Two strategy orders trade in their own book, whatever their legs' books hold.
    const isImplied = event.method === 'strategy' && !(event.buyer.strategy && event.seller.strategy);
    if (isBookMethod(event.method) || isImplied)
      this.miss(event, this.order.side === 'buy' ? event.buyer : event.seller);
  }

  /** Called as the order ends with a quantity left. Gives the reason. */
  end({ type }: EventOf<'order.cancelled' | 'order.expired'>, isSessionOver: boolean): Obstacle {
    const { order, desk, cause, hasRebased, hasSeriesClosed } = this;
    const occasion = { cause, isSessionOver, hasRebased, hasSeriesClosed };
    const expiry = (): Reason =>
      'kind' in desk ? whyOptionExpired(order, desk, occasion) : whyExpired(order, desk, occasion);
    const reason = type === 'order.cancelled' ? whyCancelled(occasion, this.rules.order) : expiry();
    return (this.ending = { kind: 'ended', ...reason });
  }

  list(): Obstacle[] {
    const { missed, order, quote, rules } = this;
    const obstacles: Obstacle[] = [];
    const note = (holds: unknown, kind: Obstacle['kind'], text: string, rule: string): void => {
      if (holds) obstacles.push({ kind, text, rule });
    };
    const nearest = formatPrice(this.nearestPrice ?? 0);
    note(
      missed.price,
      'price',
      `${missed.price} traded at prices that it did not reach, the nearest ${nearest}.`,
      rules.price,
    );
    note(
      missed['keener-orders'],
      'keener-orders',
      `${missed['keener-orders']} went to market and better-priced orders.`,
      rules.price,
    );
    note(missed.time, 'time', `${missed.time} went to orders ahead of it at its price.`, rules.time);
    note(
      missed.rotation,
      'rotation',
      `${missed.rotation} went to simultaneous orders at its price, in their turns.`,
      'ER 4',
    );
    const [until, heldBy] = 'kind' in this.desk ? ['the opening price', 'OP 14(4)'] : ['the close', 'TSE'];
    note(missed.held, 'held', `${missed.held} traded while it was held for ${until}.`, heldBy);
    note(
      Object.values(missed).every((quantity) => quantity === 0),
      'no-trades',
      this.noTrades(),
      rules.matching,
    );
    note(this.haltedAt, 'halt', `It met a halt, at ${this.haltedAt}, and nothing trades during one.`, rules.halt);
    const shown = `A ${quote?.kind} ${order.side} quote showed, last at ${formatPrice(quote?.price ?? 0)}`;
    note(
      quote,
      'quote',
      `${shown}: too few ${opposite(order.side)}s were in range for a price to balance.`,
      'BR 12(2)(4)',
    );
    return this.ending ? [...obstacles, this.ending] : obstacles;
  }

  /** `party` is the one on the order's side. If it is a strategy's leg, it had the better price. */
  private miss(
    trade: { price: string; quantity: number },
    party: Pick<Party, 'member' | 'orderId' | 'strategy'>,
  ): void {
    const { order, missed, desk } = this;
    const [price, { quantity }] = [toPrice(trade.price), trade];
    const rival = party.strategy ? undefined : desk.orders.find(party.member, party.orderId ?? '');
    if (rival === order) return;
    if (desk.held.has(order)) missed.held += quantity;
    else if (isBetter(order.side, price, order.price)) {
      missed.price += quantity;
      if (this.nearestPrice === undefined || isBetter(order.side, this.nearestPrice, price)) this.nearestPrice = price;
    } else if (!rival || isBetter(order.side, rival.price, order.price)) missed['keener-orders'] += quantity;
    else if (order.cohort !== NO_COHORT && rival.cohort === order.cohort) missed.rotation += quantity;
    else missed.time += quantity;
  }

  private noTrades(): string {
    const { bestOpposite, order } = this;
    const other = opposite(order.side);
    const passed = 'No trade passed it by while it was open.';
    if (order.flags.condition === 'ioc') return passed;
    if (bestOpposite === undefined) return `${passed} At the last there was no ${other} in the book.`;
    const best = Number.isFinite(bestOpposite) ? formatPrice(bestOpposite) : 'market';
    return `${passed} At the last the best ${other} was at ${best}.`;
  }
}
