import type { EventOf, Message } from '@tachiai/contracts';
import type { Day, OffAuctionState } from './state';

/** OA 4(2)-(4): until the day's first price, the reference is the base price, which an ex-date has adjusted. */
export function openDay({ days }: OffAuctionState, opened: EventOf<'day.opened'>): void {
  const { symbol, date, kind, unit, basePrice, awaitsFirstPrice = false, neverTraded = false } = opened;
  days.set(symbol, {
    symbol,
    date,
    kind,
    unit,
    awaitsFirstPrice,
    neverTraded,
    basePrice,
    referencePrice: basePrice,
    morningPrice: undefined,
    finalPrice: undefined,
    inRecess: false,
    agreements: 0,
    orders: new Map(),
    queues: new Map(),
  });
}

/** OA 4(1): follows the prices of the auction market. */
export function followPrices(day: Day, event: Message): void {
  if ('date' in event && event.date !== day.date) return;
  switch (event.type) {
    case 'quote.displayed':
      day.referencePrice = event.price;
      break;
    case 'quote.cleared':
      day.referencePrice = event.referencePrice;
      break;
    case 'limits.changed':
      day.awaitsFirstPrice = event.awaitsFirstPrice ?? false;
      day.basePrice = day.referencePrice = event.basePrice;
      break;
    case 'phase.changed':
      day.inRecess = event.session === 'morning' && event.phase === 'closed';
      if (day.inRecess) day.morningPrice = event.referencePrice;
      break;
    case 'day.closed':
      day.finalPrice = day.referencePrice = event.finalPrice;
      break;
    case 'day.restated':
      day.neverTraded = event.neverTraded ?? false;
      day.referencePrice = event.referencePrice;
      day.finalPrice = event.finalPrice;
      if (day.inRecess) day.morningPrice = event.referencePrice;
      break;
  }
}
