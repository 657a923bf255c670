import { dateOf, refuse, type Unstamped } from '@tachiai/contracts';
import { type Answer, BusinessReason, businessReject, type Message, type Outgoing, parseTimestamp } from '@tachiai/fix';
import type { Blotter } from './journal/blotter';
import type { Order, OrderTerms } from './journal/order';
import type { Report } from './journal/report';
import { Tag, Type } from './messages/dictionary';
import { changeRejected, massCancelReport, type Objection, orderRejected, statusRefused } from './messages/refusals';
import { orderStatus } from './messages/reports';
import { checkOrdType, checkUnchanged, sideOf, termsOf } from './messages/terms';
import { isResent } from './resent';
import { CATCHING_UP, catchUp, followerOf, submit, type Venue } from './venue';

const NOTHING: Answer = [];
const CANCEL_ALL = '7';

/** Turns one session's order messages into commands. Whatever reaches matching is answered from its journal. */
export class OrderDesk {
  /** The order behind each request that has been sent and not yet reported, by symbol and ClOrdID. */
  private readonly unreported = new Map<string, OrderTerms>();

  constructor(
    private readonly venue: Venue,
    private readonly member: string,
    private readonly channel: string,
  ) {}

  reported(report: Report): void {
    if (!report.order) return;
    const clOrdId = report.kind === 'change-rejection' ? report.request.clOrdId : report.order.clOrdId;
    this.unreported.delete(`${report.order.terms.symbol}\n${clOrdId}`);
  }

  /** The answer to an order, a replacement or a cancellation that must not be sent again. */
  answerRepeat(message: Message): Answer | undefined {
    const [symbol, clOrdId] = namesOf(message);
    const isUsed =
      this.unreported.has(`${symbol}\n${clOrdId}`) ||
      this.blotterOf(symbol)?.isUsed(this.member, this.channel, symbol, clOrdId);
    if (isResent(message) && this.termsNamed(symbol, clOrdId)) return NOTHING;
    if (isUsed) return [this.refusal(message, refuse('fix-cl-ord-id-used', { clOrdId }))];
    // Ids are remembered for a day, so an older message cannot be told from a new one.
    if (!message.isSet(Tag.PossDupFlag)) return undefined;
    if (dateOf(parseTimestamp(message.get(Tag.OrigSendingTime))) >= dateOf(Date.now())) return undefined;
    return [businessReject(message, BusinessReason.other, 'It was first sent on an earlier day.', clOrdId)];
  }

  place(message: Message): Answer | Promise<Answer> {
    const objection = checkOrdType(message);
    if (objection) return [this.refusal(message, objection)];
    const { member, channel } = this;
    const terms = { member, orderId: message.get(Tag.ClOrdID) as string, channel, ...termsOf(message) };
    return this.send(message, terms, { type: 'order.place', ...terms });
  }

  change(message: Message): Answer | Promise<Answer> {
    const [symbol, requestId] = namesOf(message);
    const origClOrdId = message.get(Tag.OrigClOrdID) as string;
    const terms = this.termsNamed(symbol, origClOrdId);
    if (!terms) return [this.refusal(message, unknownOrder(symbol, origClOrdId))];
    const isReplace = message.type === Type.OrderCancelReplaceRequest;
    const objection =
      (sideOf(message) === terms.side ? undefined : refuse('fix-side-changed')) ??
      (isReplace ? (checkOrdType(message) ?? checkUnchanged(message, terms)) : undefined);
    if (objection) return [this.refusal(message, objection)];
    const request = { member: this.member, symbol, orderId: terms.orderId, requestId };
    if (!isReplace) return this.send(message, terms, { type: 'order.cancel', ...request });
    const { price, quantity } = termsOf(message);
    return this.send(message, { ...terms, price }, { type: 'order.amend', ...request, price, quantity });
  }

  async cancelMany(message: Message): Promise<Answer> {
    const [symbol, requestId] = namesOf(message);
    if ((message.get(Tag.MassCancelRequestType) === CANCEL_ALL) !== (symbol === undefined))
      return [this.refusal(message, refuse('fix-mass-cancel-symbol'))];
    const { member, channel } = this;
    const command = { type: 'orders.cancel', member, channel, requestId, symbol, side: sideOf(message) } as const;
    const { unsent, refusal } = await submit(this.venue.gateway, command);
    return [massCancelReport(message, unsent ?? refusal)];
  }

  async status(message: Message): Promise<Answer> {
    const [symbol, clOrdId] = namesOf(message);
    if (!(await catchUp(followerOf(this.venue, symbol)))) return [this.refusal(message, CATCHING_UP)];
    const order = this.orderNamed(symbol, clOrdId);
    if (!order) return [this.refusal(message, unknownOrder(symbol, clOrdId))];
    return [orderStatus(message, order, this.venue.clock.nowMs())];
  }

  /** The message that refuses a request which has not reached matching. */
  refusal(message: Message, objection: Objection): Outgoing {
    const [symbol, clOrdId] = namesOf(message);
    const nowMs = this.venue.clock.nowMs();
    switch (message.type) {
      case Type.NewOrderSingle:
      case Type.NewOrderMultileg:
        return orderRejected(clOrdId, termsOf(message), objection, nowMs);
      case Type.OrderCancelRequest:
      case Type.OrderCancelReplaceRequest: {
        const origClOrdId = message.get(Tag.OrigClOrdID) as string;
        const isReplace = message.type === Type.OrderCancelReplaceRequest;
        return changeRejected({ clOrdId, origClOrdId, isReplace }, this.orderNamed(symbol, origClOrdId), objection);
      }
      case Type.OrderMassCancelRequest:
        return massCancelReport(message, objection);
      default:
        // A status report would say that the order itself was rejected.
        if (objection.reason === 'unknown-order') return statusRefused(message, objection, nowMs);
        return businessReject(message, BusinessReason.other, objection.message, clOrdId);
    }
  }

  private async send(message: Message, terms: OrderTerms, command: Unstamped): Promise<Answer> {
    const key = namesOf(message).join('\n');
    this.unreported.set(key, terms);
    const { unsent, isRetry } = await submit(this.venue.gateway, command);
    if (unsent || isRetry) this.unreported.delete(key);
    return unsent ? [this.refusal(message, unsent)] : NOTHING;
  }

  private termsNamed(symbol: string, clOrdId: string): OrderTerms | undefined {
    const unreported = this.unreported.get(`${symbol}\n${clOrdId}`);
    const order = unreported ? undefined : this.orderNamed(symbol, clOrdId);
    return order ? { ...order.terms, price: order.price } : unreported;
  }

  private orderNamed(symbol: string, clOrdId: string): Order | undefined {
    return this.blotterOf(symbol)?.find(this.member, this.channel, symbol, clOrdId);
  }

  /** Nothing until the day's first event. */
  private blotterOf(symbol: string): Blotter | undefined {
    const { blotter } = followerOf(this.venue, symbol);
    return blotter.date >= dateOf(this.venue.clock.nowMs()) ? blotter : undefined;
  }
}

function namesOf(message: Message): [symbol: string, clOrdId: string] {
  return [message.get(Tag.Symbol) as string, message.get(Tag.ClOrdID) as string];
}

function unknownOrder(symbol: string, clOrdId: string): Objection {
  return refuse('fix-no-such-order', { clOrdId, symbol });
}
