import { type FeedLevel, formatPrice, type Price, type Side } from '@tachiai/contracts';
import { Book, type Entry, NO_COHORT } from '@tachiai/order-book';

interface Rung extends Entry<Rung> {
  readonly member: '';
}

/** The quantity at each price of both sides: a book with one entry for each level. */
export class Ladder {
  readonly book = new Book<Rung>();
  private readonly rungs = { buy: new Map<Price, Rung>(), sell: new Map<Price, Rung>() };

  get isCrossed(): boolean {
    const [bid, offer] = [this.book.buy.best(), this.book.sell.best()];
    return bid !== undefined && offer !== undefined && bid.price >= offer.price;
  }

  quantityAt(side: Side, price: Price): number {
    return this.rungs[side].get(price)?.open ?? 0;
  }

  change(side: Side, price: Price, difference: number): void {
    const rung = this.rungs[side].get(price) ?? newRung(side, price);
    if (rung.level) this.book.of(side).remove(rung);
    rung.open += difference;
    if (rung.open <= 0) return void this.rungs[side].delete(price);
    this.rungs[side].set(price, rung);
    this.book.of(side).add(rung);
  }

  /** Best first. */
  levels(side: Side): FeedLevel[] {
    return [...this.book.of(side).levels()].map(({ price, quantity }) => levelOf(price, quantity));
  }

  bestLimit(side: Side): string | undefined {
    for (const { price } of this.book.of(side).levels()) if (Number.isFinite(price)) return formatPrice(price);
    return undefined;
  }
}

export function levelOf(price: Price, quantity: number): FeedLevel {
  return Number.isFinite(price) ? { price: formatPrice(price), quantity } : { quantity };
}

function newRung(side: Side, price: Price): Rung {
  const links = { level: undefined, seat: undefined, place: 0 };
  return { member: '', side, price, open: 0, arrival: 0, cohort: NO_COHORT, ...links };
}
