import {
  checkCommand,
  type Command,
  type Event,
  type EventOf,
  isBookMethod,
  type IsoDate,
  partiesOf,
} from '@tachiai/contracts';
import { decimalOf } from '@tachiai/runtime';
import { changed, keyOf, newOrder, type Order, withFill, withoutFill } from './order';
import { isExecution, type OrderReport, type Report, type TradeReport } from './report';

/** One day's orders in one partition. It turns that day's events into reports, always the same ones. */
export class Blotter {
  private readonly orders = new Map<string, Order>();
  /** The order that each amendment or cancellation was for, whether or not it was refused. */
  private readonly requests = new Map<string, string>();
  /** The events of the strategy fills that stand, by their order and terms. */
  private readonly strategyFills = new Map<string, number[]>();

  constructor(
    readonly date: IsoDate,
    private readonly tell: (report: Report) => void,
  ) {}

  /** The order that a channel placed, or asked to change, under an id. */
  find(member: string, channel: string, symbol: string, clOrdId: string): Order | undefined {
    const key = keyOf(member, symbol, clOrdId);
    const order = this.orders.get(this.requests.get(`${channel}\n${key}`) ?? key);
    return order?.terms.channel === channel ? order : undefined;
  }

  /** Whether an accepted order that came any way, or any request on this channel, has had the id. */
  isUsed(member: string, channel: string, symbol: string, clOrdId: string): boolean {
    const key = keyOf(member, symbol, clOrdId);
    const order = this.orders.get(key);
    const isOrders = order !== undefined && (order.ending !== 'rejected' || order.terms.channel === channel);
    return isOrders || this.requests.has(`${channel}\n${key}`);
  }

  covers({ at }: Event): boolean {
    return this.date !== '' && at.startsWith(this.date);
  }

  apply(event: Event, seq: number): void {
    switch (event.type) {
      case 'order.accepted':
        return this.record({ kind: 'order', seq, member: event.member, event, order: newOrder(event) });
      case 'order.amended':
      case 'order.cancelled':
      case 'order.expired':
        return this.change(event, seq);
      case 'strategy.executed':
      case 'strategy.cancelled':
        return this.fillStrategy(event, seq);
      case 'trade.executed':
      case 'trade.cancelled':
      case 'trade.repeated':
        for (const party of partiesOf(event)) this.trade(event, party, seq);
        return;
      case 'command.rejected':
        return this.reject(event, seq);
    }
  }

  private change(event: Parameters<typeof changed>[1], seq: number): void {
    const { member, symbol, orderId } = event;
    const before = this.orders.get(keyOf(member, symbol, orderId));
    if (!before) return;
    const requestId = event.type === 'order.expired' ? undefined : event.requestId;
    if (requestId !== undefined) this.noteRequest(before, requestId);
    const origClOrdId = requestId && before.clOrdId;
    this.record({ kind: 'order', seq, member, event, order: changed(before, event), origClOrdId });
  }

  private fillStrategy(event: EventOf<'strategy.executed' | 'strategy.cancelled'>, seq: number): void {
    const { member, symbol, orderId, price, quantity } = event;
    const key = keyOf(member, symbol, orderId);
    const before = this.orders.get(key);
    if (!before) return;
    const fillKey = `${key}\n${price}\n${quantity}`;
    const fills = this.strategyFills.get(fillKey) ?? [];
    this.strategyFills.set(fillKey, fills);
    const report = { kind: 'order', seq, member, event } as const;
    if (event.type === 'strategy.cancelled')
      return this.record({ ...report, order: withoutFill(before, event), voidedSeq: fills.pop() });
    fills.push(seq);
    this.record({ ...report, order: withFill(before, event) });
  }

  private trade(event: TradeReport['event'], party: TradeReport['party'], seq: number): void {
    const { member, orderId = '', strategy } = party;
    if (event.type === 'trade.repeated' && (event.member ?? member) !== member) return;
    const isInBook = event.tradeDate === this.date && (isBookMethod(event.method) || event.method === 'strategy');
    let order = isInBook ? this.orders.get(keyOf(member, strategy ?? event.symbol, orderId)) : undefined;
    // A leg does not fill its order: the strategy's own event has done that.
    if (order && strategy === undefined && event.type !== 'trade.repeated')
      order = event.type === 'trade.executed' ? withFill(order, event) : withoutFill(order, event);
    this.record({ kind: 'trade', seq, member, event, party, order });
  }

  private reject(event: EventOf<'command.rejected'>, seq: number): void {
    const command = event.command as Command;
    if (!['order.place', 'order.amend', 'order.cancel'].includes(command?.type) || checkCommand(command)) return;
    const { member, symbol, orderId } = command as Command & { type: 'order.place' };
    const key = keyOf(member, symbol, orderId);
    const order = this.orders.get(key);
    if (command.type === 'order.place') {
      if (command.channel === undefined || event.firstAnswer !== undefined) return;
      const refused = newOrder({ ...command, price: decimalOf(command.price) }, 'rejected');
      if (!order || order.ending === 'rejected') this.orders.set(key, refused);
      return this.tell({ kind: 'rejection', seq, member, event, order: refused });
    }
    const { requestId } = command as Command & { type: 'order.cancel' };
    if (order?.terms.channel === undefined || requestId === undefined) return;
    // A request that has already been answered is a retry.
    if (!this.noteRequest(order, requestId)) return;
    const request = { clOrdId: requestId, origClOrdId: order.clOrdId, isReplace: command.type === 'order.amend' };
    this.tell({ kind: 'change-rejection', seq, member, event, order, request });
  }

  /** True the first time. */
  private noteRequest({ terms: { member, channel, symbol, orderId } }: Order, requestId: string): boolean {
    const key = `${channel}\n${keyOf(member, symbol, requestId)}`;
    if (channel === undefined || this.requests.has(key)) return false;
    this.requests.set(key, keyOf(member, symbol, orderId));
    return true;
  }

  private record(report: OrderReport | TradeReport): void {
    const { order } = report;
    const hasChannel = order?.terms.channel !== undefined;
    if (order) {
      const key = keyOf(report.member, order.terms.symbol, order.terms.orderId);
      // Nothing more can be reported of such an order.
      if (!hasChannel && order.ending && order.filled === 0 && !isExecution(report)) this.orders.delete(key);
      else this.orders.set(key, order);
    }
    if (hasChannel || isExecution(report)) this.tell(report);
  }
}
