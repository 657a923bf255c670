import { CalendarDate, Decimal, Id, Party, Quantity } from '../fields';
import { event } from '../message';
import { Method, Provenance } from './matching';

/** Any service that makes trades off the book publishes this, and matching books it. */
export const TradeAgreed = event(
  'trade.agreed',
  'A trade was agreed off the book, and goes to matching to be booked.',
  {
    symbol: Id,
    method: Method,
    price: Decimal,
    quantity: Quantity,
    buyer: Party,
    seller: Party,
    settlementDate: CalendarDate,
    ...Provenance.shape,
  },
);
