import { type Field, type Page, Row, WIDE_CODES } from './row';

const PAGE_BITS = 12;
const PAGE_ROWS = 1 << PAGE_BITS;
const FIRST_ROWS = 4;
/** A page is small enough that every one of its cells can hold the code of a wide value. */
const MAX_FIELDS = WIDE_CODES / PAGE_ROWS;

export interface Layout<Name extends string = string> {
  readonly fields: Readonly<Record<Name, Field>>;
  readonly rowBytes: number;
}

export type PackedRecords = { readonly cells: Uint8Array; readonly wide: Float64Array }[];

/** Takes the bytes that each field mostly needs. */
export function layoutOf<Name extends string>(sizes: Record<Name, 2 | 4>): Layout<Name> {
  const fields: [string, Field][] = [];
  let rowBytes = 0;
  for (const [name, size] of Object.entries<number>(sizes)) {
    fields.push([name, { offset: rowBytes, isShort: size === 2 }]);
    rowBytes += size;
  }
  if (fields.length > MAX_FIELDS) throw new RangeError(`A row has at most ${MAX_FIELDS} fields.`);
  return { fields: Object.fromEntries(fields) as Record<Name, Field>, rowBytes };
}

/**
 * Rows of numbers outside the heap, in pages, so that growing never pauses. Fresh memory is the dearest thing that a
 * book uses, so cells are narrow.
 */
export class Records {
  size = 0;
  private capacity = 0;
  private readonly rowBytes: number;
  private readonly pages: Page[] = [];

  constructor({ rowBytes }: Layout) {
    this.rowBytes = rowBytes;
  }

  static unpack(layout: Layout, packed: PackedRecords): Records {
    const records = new Records(layout);
    for (const { cells, wide } of packed) {
      // Copies, because a view would keep the whole snapshot in memory.
      records.pages.push({ cells: new DataView(new Uint8Array(cells).buffer), wide: Array.from(wide) });
      records.capacity = records.size += cells.length / layout.rowBytes;
    }
    return records;
  }

  pack(): PackedRecords {
    return this.pages.map(({ cells, wide }, index) => ({
      cells: new Uint8Array(cells.buffer, 0, Math.min(PAGE_ROWS, this.size - index * PAGE_ROWS) * this.rowBytes),
      wide: Float64Array.from(wide),
    }));
  }

  /** Adds a row of zeros, and gives its number. */
  add(): number {
    if (this.size === this.capacity) this.grow();
    return this.size++;
  }

  /** The row is valid only until the next `add`, which may move the last page. */
  at(row: number): Row {
    const { cells, wide } = this.pages[row >> PAGE_BITS] as Page;
    return new Row(cells, wide, (row & (PAGE_ROWS - 1)) * this.rowBytes);
  }

  /** A page that is short of its full size is copied to grow, so a quiet book stays small. */
  private grow(): void {
    const { size, pages } = this;
    const held = size & (PAGE_ROWS - 1);
    const rows = Math.min(PAGE_ROWS, Math.max(FIRST_ROWS, size * 2));
    const bytes = new Uint8Array(rows * this.rowBytes);
    const short = held > 0 ? pages.pop() : undefined;
    if (short) bytes.set(new Uint8Array(short.cells.buffer));
    pages.push({ cells: new DataView(bytes.buffer), wide: short?.wide ?? [] });
    this.capacity = size - held + rows;
  }
}
