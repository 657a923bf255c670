import { type Answer, BusinessReason, businessReject, type Line, type Message } from '@tachiai/fix';
import type { SecurityStatus } from './journal/securities';
import { Tag } from './messages/dictionary';
import { securityStatus } from './messages/reports';
import { followerOf, type Venue } from './venue';

const [SUBSCRIBE, UNSUBSCRIBE] = ['1', '2'];

/** Answers one connection's requests for security status, and tells it of changes. */
export class StatusDesk {
  /** The request's id, by symbol. */
  private readonly subscriptions = new Map<string, string>();

  constructor(
    private readonly venue: Venue,
    line: Line,
  ) {
    const watcher = (status: SecurityStatus): void => {
      const requestId = this.subscriptions.get(status.symbol);
      if (requestId !== undefined) line.send(securityStatus(requestId, status, true));
    };
    for (const { watchers } of venue.followers) watchers.add(watcher);
    line.signal.addEventListener('abort', () => venue.followers.forEach(({ watchers }) => watchers.delete(watcher)));
  }

  answer(request: Message): Answer {
    const [symbol, requestId] = [request.get(Tag.Symbol) as string, request.get(Tag.SecurityStatusReqID) as string];
    const { securities } = followerOf(this.venue, symbol);
    if (!this.venue.directory.reference.instruments.has(symbol) && !securities.knows(symbol)) {
      const text = `${symbol} is not listed, or is a series whose day has not begun.`;
      return [businessReject(request, BusinessReason.unknownSecurity, text, requestId)];
    }
    const type = request.get(Tag.SubscriptionRequestType);
    if (type === SUBSCRIBE) this.subscriptions.set(symbol, requestId);
    if (type === UNSUBSCRIBE) this.subscriptions.delete(symbol);
    return [securityStatus(requestId, securities.statusOf(symbol), false)];
  }
}
