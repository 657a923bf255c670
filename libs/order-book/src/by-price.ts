const FIRST_BITS = 2;

/**
 * Things that each have a price of their own, and are never removed. Every order looks one up, and an open-addressed
 * table does that in line, where a `Map` makes a call and follows a chain.
 */
export class ByPrice<Item extends { readonly price: number }> {
  private slots = emptySlots<Item>(FIRST_BITS);
  private bits = FIRST_BITS;
  private size = 0;

  get(price: number): Item | undefined {
    return this.slots[this.slotFor(price)];
  }

  /** Its price must be new. */
  add(item: Item): Item {
    if (++this.size * 2 > this.slots.length) this.grow();
    return (this.slots[this.slotFor(item.price)] = item);
  }

  /** The slot that holds the price, or else the first that is free. */
  private slotFor(price: number): number {
    const { slots } = this;
    let slot = Math.imul(price, 0x9e3779b1) >>> (32 - this.bits);
    for (let item = slots[slot]; item !== undefined && item.price !== price; item = slots[slot]) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private grow(): void {
    const { slots } = this;
    this.slots = emptySlots(++this.bits);
    for (const item of slots) if (item) this.slots[this.slotFor(item.price)] = item;
  }
}

function emptySlots<Item>(bits: number): (Item | undefined)[] {
  return new Array<Item | undefined>(1 << bits).fill(undefined);
}
