import { formatAmount, toPrice } from '@tachiai/contracts';
import {
  allot,
  type Instrument,
  isBusinessDay,
  isListedOn,
  settlementDateOf,
  termsOn,
  valueOf,
} from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { type DistributionState, finish, type Offering } from './state';

/** At the end of bidding a distribution trades, unless the issue is halted or shut. */
export function executeDue(state: DistributionState, context: Context): void {
  const { reference, date, at } = context;
  for (const offering of state.offerings.values()) {
    if (offering.untilMs > context.nowMs) continue;
    const { symbol, distributionId } = offering.announced;
    const instrument = reference.instruments.get(symbol) as Instrument;
    const isOpen = isBusinessDay(reference.calendar, date) && isListedOn(instrument, date);
    if (isOpen && !state.halted.has(symbol)) {
      execute(offering, instrument, context);
      finish(state, offering.announced, { outcome: 'executed', at });
    } else {
      context.emit({
        type: 'distribution.withdrawn',
        at,
        symbol,
        distributionId,
        ground: isOpen ? 'halted' : 'market-closed',
        announced: true,
      });
      finish(state, offering.announced, { outcome: 'withdrawn', at });
    }
  }
}

/** BR 35: the bids trade at the distribution's price. BR 37: each buying member earns the fee on what it bought. */
function execute({ announced, bids }: Offering, instrument: Instrument, context: Context): void {
  const { reference, date, at } = context;
  const { symbol, distributionId, price, feePerShare } = announced;
  const terms = termsOn(instrument, date);
  const settlementDate = settlementDateOf(reference.calendar, instrument, date);
  const seller = { member: announced.member, capacity: 'agency' } as const;
  const open = [...bids.values()].filter(({ quantity }) => quantity > 0);
  const requests = open.map(({ accepted: { member, capacity }, quantity }) => ({ member, capacity, quantity }));
  const allotted = allot(requests, announced.quantity, terms.unit);

  const bought = new Map<string, number>();
  for (const [index, { accepted }] of open.entries()) {
    const { member, capacity, orderId, customer } = accepted;
    const quantity = allotted[index] as number;
    context.emit({ type: 'distribution.allotted', at, symbol, distributionId, member, orderId, quantity });
    if (quantity === 0) continue;
    const buyer = { member, capacity, orderId, customer };
    context.emit({
      type: 'trade.agreed',
      at,
      symbol,
      method: 'distribution',
      price,
      quantity,
      buyer,
      seller,
      settlementDate,
    });
    bought.set(member, (bought.get(member) ?? 0) + quantity);
  }

  const fee = toPrice(feePerShare ?? 0);
  for (const [payee, quantity] of fee > 0 ? bought : []) {
    const amount = formatAmount(valueOf(terms, fee, quantity));
    context.emit({
      type: 'distribution.fee-charged',
      at,
      symbol,
      distributionId,
      payer: seller.member,
      payee,
      amount,
      settlementDate,
    });
  }
  const quantity = allotted.reduce((sum, each) => sum + each, 0);
  context.emit({ type: 'distribution.completed', at, symbol, distributionId, quantity });
}
