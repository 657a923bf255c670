import { Names, type OrderName } from './names';
import { layoutOf, type PackedRecords, Records } from './records';

export const NO_ROW = -1;

const FIRST_CAPACITY = 8;
/** A slot holds the top bits of a hash, and a row counted from 1. */
const ROW_MASK = (1 << 24) - 1;
/** Ids that were chosen to collide go to the overflow map, whose hash nobody can predict. */
const MAX_PROBES = 64;
/** A probe steps past a whole run of neighbouring ids. */
const STRIDE = 101;
const NO_SLOT = -1;
const LAYOUT = layoutOf({ hash: 4, name: 4 });
const FIELDS = LAYOUT.fields;

export interface PackedIndex {
  readonly rows: PackedRecords;
  readonly names: Uint8Array[];
}

/**
 * Gives each member's order id a row, and never forgets it. It is an open-addressed
 * table rather than a `Map`, which takes several cache misses for each new id.
 * A `hash` is always the name's `hashOf`.
 */
export class OrderIndex {
  private slots = new Int32Array(FIRST_CAPACITY);
  private readonly overflow = new Map<string, number>();

  constructor(
    private readonly rows = new Records(LAYOUT),
    private readonly names = new Names(),
  ) {
    if (this.size > 0) this.grow();
  }

  static unpack({ rows, names }: PackedIndex): OrderIndex {
    return new OrderIndex(Records.unpack(LAYOUT, rows), new Names(names.map((page) => new Uint8Array(page))));
  }

  get size(): number {
    return this.rows.size;
  }

  pack(): PackedIndex {
    return { rows: this.rows.pack(), names: this.names.toPages() };
  }

  rowOf(hash: number, member: string, orderId: string): number {
    return this.rowIn(this.slotFor(hash, member, orderId), member, orderId);
  }

  /** Gives the id the next row, unless it has one already. Either way, its row. */
  add(member: string, orderId: string): number {
    const hash = this.names.draft(member, orderId);
    if (this.size * 3 >= this.slots.length * 2) this.grow();
    const slot = this.slotFor(hash, member, orderId);
    const taken = this.rowIn(slot, member, orderId);
    if (taken !== NO_ROW) return taken;

    const { rows } = this;
    const row = rows.add();
    const record = rows.at(row);
    record.set(FIELDS.hash, hash);
    record.set(FIELDS.name, this.names.keep());
    this.place(slot, hash, row);
    return row;
  }

  /** A wide value may come back as a double, which V8 would then box in every order. */
  hashAt(row: number): number {
    return this.rows.at(row).get(FIELDS.hash) | 0;
  }

  nameAt(row: number): OrderName {
    return this.names.at(this.rows.at(row).get(FIELDS.name));
  }

  /** The slot that holds the name, or else the first that is free. With no name, only a free one. */
  private slotFor(hash: number, member?: string, orderId?: string): number {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let probe = 1, slot = hash & mask; probe <= MAX_PROBES; slot = (slot + probe++ * STRIDE) & mask) {
      const held = slots[slot] as number;
      if (held === 0) return slot;
      if (((held ^ hash) & ~ROW_MASK) !== 0 || member === undefined) continue;
      const row = (held & ROW_MASK) - 1;
      const name = this.hashAt(row) === hash ? this.nameAt(row) : undefined;
      if (name?.member === member && name.orderId === orderId) return slot;
    }
    return NO_SLOT;
  }

  private rowIn(slot: number, member: string, orderId: string): number {
    const held = slot === NO_SLOT ? 0 : (this.slots[slot] as number);
    if (held !== 0) return (held & ROW_MASK) - 1;
    return this.overflow.size > 0 ? (this.overflow.get(orderKey({ member, orderId })) ?? NO_ROW) : NO_ROW;
  }

  private place(slot: number, hash: number, row: number): void {
    if (slot === NO_SLOT || row >= ROW_MASK) this.overflow.set(orderKey(this.nameAt(row)), row);
    else this.slots[slot] = (hash & ~ROW_MASK) | (row + 1);
  }

  /** To the least power of two that leaves over a third of the slots free. */
  private grow(): void {
    this.slots = new Int32Array(2 ** (32 - Math.clz32(this.size * 1.5)));
    this.overflow.clear();
    for (let row = 0; row < this.size; row++) {
      const hash = this.hashAt(row);
      this.place(this.slotFor(hash), hash, row);
    }
  }
}

/** No id contains a line break. */
export function orderKey({ member, orderId }: OrderName): string {
  return `${member}\n${orderId}`;
}
