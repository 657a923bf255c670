import { type EventOf, partiesOf, type Price, toPrice } from '@tachiai/contracts';
import type { Range } from '@tachiai/rulebook';
import type { Context } from '@tachiai/runtime';
import { bookOf, type OptionBook, type Package } from '../domain/options/state';
import type { Order } from '../domain/orders/order';
import type { Issue } from '../domain/state';
import { type Heading, optionHeadingOf, type Orders, ordersIn } from './book';
import { type Standing, standingOf } from './standing';

type Trade = EventOf<'trade.executed'>;

/** One trade or one auction, in the book of a series or a strategy. */
export interface OptionMatch extends Orders {
  readonly heading: Heading;
  readonly price: Price;
  readonly arriving: Standing | undefined;
  /** The span of prices where limit orders crossed, and which sides had some left. None if they did not cross. */
  readonly auction: { crossing: Range | undefined; buysLeft: boolean; sellsLeft: boolean } | undefined;
  readonly filled: Map<Order, number>;
}

/** One execution of a strategy. */
export interface Execution {
  readonly source: Package;
  readonly defined: EventOf<'strategy.defined'>;
  readonly legs: Trade[];
}

/** Follows a class's trades for one of them. An option's fills leave its book only after they are published. */
export class OptionMatches {
  found: { match: OptionMatch; execution: Execution | undefined } | undefined;
  /** The auctions of the step in hand. */
  private readonly auctions = new Map<OptionBook, OptionMatch>();
  private execution: Execution | undefined;

  constructor(private readonly tradeId: string) {}

  beforeStep(): void {
    this.auctions.clear();
  }

  /** A series' trade in its book, or any leg of a strategy. */
  onTrade(trade: Trade, issue: Issue, context: Context): void {
    const execution = trade.method === 'strategy' ? this.joinExecution(trade, issue) : undefined;
    const isBetweenStrategies = execution?.source.executions.length === 2;
    const book = bookOf(issue.options, isBetweenStrategies ? execution.defined.symbol : trade.symbol) as OptionBook;
    const terms = (isBetweenStrategies && execution.source.executions[0]) || trade;
    const orders = partiesOf(trade)
      .filter(({ strategy }) => isBetweenStrategies || strategy === undefined)
      .map(({ member, orderId = '' }) => book.orders.find(member, orderId) as Order);
    const outside = orders.filter(({ level }) => !level);
    const isAuction = orders.length === 2 && outside.length !== 1;
    const isWanted = trade.tradeId === this.tradeId;
    if (!isAuction && !isWanted) return;

    const begun = isAuction ? this.auctions.get(book) : undefined;
    const match = begun ?? {
      ...ordersIn(book),
      heading: optionHeadingOf(issue, book, context),
      price: toPrice(terms.price),
      arriving: isAuction ? undefined : outside[0] && standingOf(outside[0]),
      auction: isAuction ? auctionIn(book) : undefined,
      filled: new Map(),
    };
    if (isAuction) this.auctions.set(book, match);
    // An auction counts a strategy's fill at its first leg.
    if (!begun || !execution || execution.legs.length === 1)
      for (const order of orders) match.filled.set(order, (match.filled.get(order) ?? 0) + terms.quantity);
    if (isWanted) this.found = { match, execution };
  }

  private joinExecution(trade: Trade, { options }: Issue): Execution {
    const source = options?.packages.at(-1) as Package;
    const defined = options?.strategies.get(source.executions[0]?.symbol ?? '')?.defined as Execution['defined'];
    if (this.execution?.source !== source) this.execution = { source, defined, legs: [] };
    this.execution.legs.push(trade);
    return this.execution;
  }
}

function auctionIn({ book }: OptionBook): OptionMatch['auction'] {
  const crossing = book.crossing();
  const traded = crossing?.quantity ?? 0;
  return { crossing, buysLeft: book.buy.quantity > traded, sellsLeft: book.sell.quantity > traded };
}
