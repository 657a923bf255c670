import type { EventOf, IsoDate, OrderFacts } from '@tachiai/contracts';

/* A distribution's seller and a buyback's buyer place no order but their filing, so matching knows only their trades. */

export interface Filing {
  readonly member: string;
  readonly quantity: number;
  readonly at: string;
  /** A buyback's day. On any other, its id may be that of an off-auction order. */
  executionDate?: IsoDate;
}

/** By issue, market and id, oldest first. */
export type Filings = Map<string, Filing[]>;

type FilingEvent = EventOf<'distribution.filed' | 'buyback.filed' | 'buyback.revised' | 'buyback.withdrawn'>;

const FILERS_SIDE = { distribution: 'sell', 'off-auction': 'buy', book: undefined } as const;

export function noteFiling(filings: Filings, event: FilingEvent): undefined {
  const key =
    event.type === 'distribution.filed'
      ? keyOf(event.symbol, 'distribution', event.distributionId)
      : keyOf(event.symbol, 'off-auction', event.buybackId);
  const earlier = filings.get(key) ?? [];
  const executionDate = 'executionDate' in event ? event.executionDate : undefined;
  const latest = earlier.at(-1);
  if (event.type === 'distribution.filed' || event.type === 'buyback.filed') {
    const { member, quantity, at } = event;
    filings.set(key, [...earlier, { member, quantity, at, executionDate }]);
  } else if (latest) latest.executionDate = executionDate;
}

/** ER 19: an order that is a filing has the quantity and the time of that filing. */
export function withFiledTerms(
  filings: Filings,
  { symbol, member, orderId }: { symbol: string; member: string; orderId: string },
  order: OrderFacts,
): OrderFacts {
  const { market, side, orderDate, enteredAt } = order;
  if (market === undefined || side !== FILERS_SIDE[market]) return order;
  const filing = filings
    .get(keyOf(symbol, market, orderId))
    ?.findLast(({ at, executionDate }) => (market === 'distribution' ? at < enteredAt : executionDate === orderDate));
  if (filing?.member !== member) return order;
  return { ...order, quantity: filing.quantity, enteredAt: filing.at.replace('.000+', '+') };
}

function keyOf(symbol: string, market: string, id: string): string {
  return [symbol, market, id].join('\n');
}
