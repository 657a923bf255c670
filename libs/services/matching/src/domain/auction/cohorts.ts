import { type Day, OPENING_COHORT } from '../state';

/** BR 10(3)(1), 10(3)(2): the next price is an auction price, and all the orders before it are simultaneous. */
export function awaitAuction(day: Day): void {
  day.awaitsAuction = true;
  day.book.buy.regroup(OPENING_COHORT);
  day.book.sell.regroup(OPENING_COHORT);
  for (const order of day.held) order.cohort = OPENING_COHORT;
}
