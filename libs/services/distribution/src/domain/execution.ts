import { inForce } from '@tachiai/contracts';
import {
  allot,
  checkNotSuspended,
  checkRate,
  checkRestrictedBuying,
  checkUnit,
  isBusinessDay,
  isListedOn,
  settlementDateOf,
  termsOn,
} from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { type BidGround, endBids } from './bids';
import { chargeFees, feeRateOf } from './sales';
import {
  type Bid,
  bidKey,
  type DistributionState,
  finish,
  instrumentOf,
  keyOf,
  type Offering,
  type Sale,
} from './state';
import { checkPriceAgain, checkQuantity } from './terms';
import { callOff, type Ground } from './withdrawal';

/** At the end of bidding a distribution trades, if it still may. */
export function executeDue(state: DistributionState, context: Context): void {
  for (const offering of state.offerings.values()) {
    if (offering.untilMs > context.nowMs) continue;
    const ground = groundOfMarket(state, offering, context) ?? groundOfTerms(offering, context);
    if (ground) callOff(state, offering.announced, ground, context);
    else execute(state, offering, context);
  }
}

function groundOfMarket({ halted }: DistributionState, { announced }: Offering, context: Context): Ground | undefined {
  const { reference, date } = context;
  if (!isBusinessDay(reference.calendar, date) || !isListedOn(instrumentOf(announced, context), date))
    return 'market-closed';
  return halted.has(announced.symbol) ? 'halted' : undefined;
}

/** BR 32(1), 33, ER 13-2: what was checked at acceptance may have changed overnight. */
function groundOfTerms(offering: Offering, context: Context): Ground | undefined {
  if (!inForce('distribution-checked-again', context)) return undefined;
  const { reference, date } = context;
  const { announced } = offering;
  if (checkNotSuspended(reference, announced.member)) return 'suspended';
  if (checkRate(reference, instrumentOf(announced, context).listing.currency, date)) return 'rates-missing';
  if (checkPriceAgain(offering, context)) return 'price-out-of-range';
  return checkQuantity(announced, offering, context) && 'quantity-unfit';
}

/** BR 15, 56, 57: so may what was checked when a bid was taken. */
function groundOfBid({ accepted, quantity }: Bid, context: Context): BidGround {
  const instrument = instrumentOf(accepted, context);
  if (checkRestrictedBuying(instrument, context.date, accepted)) return 'buying-restricted';
  return checkUnit(termsOn(instrument, context.date).unit, quantity) && 'odd-lot';
}

/** BR 35: the bids trade at the distribution's price. */
function execute(state: DistributionState, offering: Offering, context: Context): void {
  const { reference, date, at } = context;
  const { announced, bids } = offering;
  const { symbol, distributionId, price } = announced;
  if (inForce('distribution-checked-again', context)) endBids(offering, (bid) => groundOfBid(bid, context), context);
  const instrument = instrumentOf(announced, context);
  const settlementDate = settlementDateOf(reference.calendar, instrument, date);
  const sellOrderId = inForce('filings-are-orders', context) ? distributionId : undefined;
  const seller = { member: announced.member, capacity: 'agency', orderId: sellOrderId } as const;
  const agreementId = inForce('fee-follows-trades', context) ? distributionId : undefined;
  const open = [...bids.values()].filter(({ quantity }) => quantity > 0);
  const requests = open.map(({ accepted: { member, capacity }, quantity }) => ({ member, capacity, quantity }));
  const allotted = allot(requests, announced.quantity, termsOn(instrument, date).unit);

  const rate = feeRateOf(instrument, context);
  const sale: Sale = { announced, tradeDate: date, settlementDate, rate, byBid: new Map(), byMember: new Map() };
  for (const [index, { accepted }] of open.entries()) {
    const { member, capacity, orderId, customer } = accepted;
    const quantity = allotted[index] as number;
    context.emit({ type: 'distribution.allotted', at, symbol, distributionId, member, orderId, quantity });
    if (quantity === 0) continue;
    const buyer = { member, capacity, orderId, customer };
    const trade = { method: 'distribution', price, quantity, buyer, seller, settlementDate, agreementId } as const;
    context.emit({ type: 'trade.agreed', at, symbol, ...trade });
    sale.byBid.set(bidKey(accepted), quantity);
    sale.byMember.set(member, (sale.byMember.get(member) ?? 0) + quantity);
  }

  chargeFees(sale, context);
  const quantity = allotted.reduce((sum, each) => sum + each, 0);
  context.emit({ type: 'distribution.completed', at, symbol, distributionId, quantity });
  state.sales.set(keyOf(announced), sale);
  finish(state, announced, { outcome: 'executed', at });
}
