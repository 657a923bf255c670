import {
  type Amount,
  dateOf,
  formatPrice,
  type IsoDate,
  type Kind,
  type Price,
  refuse,
  timeOn,
  toPrice,
  type Verdict,
  type Window,
  YEN,
} from '@tachiai/contracts';
import { addBusinessDays, type Calendar, ifKnown } from './calendar';
import { isDebt } from './instrument';
import { checkLimits } from './limits';
import type { Reference } from './reference';
import { percentOf } from './ticks';

const LARGE_TRADE: Amount = 5_000_000_000n * BigInt(YEN);
const NEGOTIATED_RANGE_PERCENT = 7;

/** OA 2, 5(3): shares and convertibles trade off the auction, but not a new listing before its first price. */
export function checkOffAuctionIssue(kind: Kind, awaitsFirstPrice: boolean): Verdict {
  if (kind === 'bond') return refuse('bond-off-auction', {}, 'OA 2');
  return awaitsFirstPrice ? refuse('off-auction-before-first-price', {}, 'OA 5(3)') : undefined;
}

/** The kill switch also stops a member's distribution or buyback, to which its limits on one order do not apply. */
export function checkNotSuspended({ safeguards }: Reference, member: string): Verdict {
  const suspendedBy = safeguards.get(member)?.suspendedBy;
  return suspendedBy && refuse('member-suspended', { suspendedBy });
}

/** OA 4(1): a negotiated price is a whole one, within 7% of the last price or quote. */
export function checkNegotiatedPrice(kind: Kind, reference: Price, price: Price): Verdict {
  const low = percentOf(reference, 100 - NEGOTIATED_RANGE_PERCENT, 'up');
  const high = percentOf(reference, 100 + NEGOTIATED_RANGE_PERCENT);
  return checkWholePrice(kind, price, 'OA 4(1)') ?? checkLimits({ low, high }, price, 'OA 4(1)');
}

/** OA 4(1): away from the auction's ticks, a price is in whole yen, or in whole sen for a bond or convertible. */
export function checkWholePrice(kind: Kind, price: Price, rule: string): Verdict {
  const step = isDebt(kind) ? YEN / 100 : YEN;
  return price % step === 0 ? undefined : refuse('price-not-whole', { step: formatPrice(step) }, rule);
}

/**
 * BR 32(2), OA 6-2, BR 3(3): a distribution or a buyback trades on the business day after it was accepted, by the calendar
 * as it stands. It never moves to hours that have begun, because members could not have been told of them.
 */
export function executionDateAfter(
  calendar: Calendar,
  { acceptedOn, announcedFor }: { acceptedOn: IsoDate; announcedFor: IsoDate },
  hoursOn: (date: IsoDate) => Window,
  nowMs: number,
): IsoDate {
  const count = (): IsoDate => {
    let date = addBusinessDays(calendar, acceptedOn, 1);
    while (date !== announcedFor && timeOn(date, hoursOn(date).from) < nowMs) date = addBusinessDays(calendar, date, 1);
    return date;
  };
  return ifKnown(count) ?? announcedFor;
}

/** OA 9: a trade of 5 billion yen or more is published at 16:30 on the next business day. */
export function publicationMs(calendar: Calendar, value: Amount, tradedMs: number): number {
  return value < LARGE_TRADE ? tradedMs : timeOn(addBusinessDays(calendar, dateOf(tradedMs), 1), '16:30');
}

/** OA, rule on ETF distributions, 2(1): the distribution on a position, less withholding tax cut to whole yen. */
export function distributionAdjustment(perUnit: Price, quantity: number, withholdingPercent: string | number): Amount {
  const yen = BigInt(YEN);
  const gross = BigInt(perUnit) * BigInt(quantity);
  const tax = (gross * BigInt(toPrice(withholdingPercent))) / (100n * yen);
  return gross - (tax - (tax % yen));
}
