const PAGE_BITS = 10;
const PAGE_ROWS = 1 << PAGE_BITS;
const FIRST_ROWS = 4;

/** One field of a full page, as distances from its least value, in the narrowest array that holds them. */
interface Column {
  readonly least: number;
  /** None if every row has the same value. */
  readonly distances?: Uint8Array | Uint16Array | Uint32Array | Float64Array;
}

export interface PackedRecords {
  readonly pages: Column[][];
  readonly latest: Float64Array;
}

const NARROW_ARRAYS = [Uint8Array, Uint16Array, Uint32Array];
const scratch = new Float64Array(PAGE_ROWS);

/**
 * Rows of integers or infinities that never change, kept outside the heap. A field is named by its place in the row.
 * Fresh memory is the dearest thing that a book uses, so each page is squeezed as it fills, to about a third.
 */
export class Records {
  size = 0;
  private pages: Column[][] = [];
  /** The rows of the page in hand. It starts small, so that a quiet book stays so. */
  private latest = new Float64Array(0);
  /** Where the newest row starts in it. */
  private newest = 0;

  constructor(private readonly width: number) {}

  static unpack(width: number, { pages, latest }: PackedRecords): Records {
    const records = new Records(width);
    // Copies, because a view would keep the whole snapshot in memory.
    records.pages = pages.map((page) => page.map(({ least, distances }) => ({ least, distances: distances?.slice() })));
    records.latest = latest.slice();
    records.size = pages.length * PAGE_ROWS + latest.length / width;
    return records;
  }

  pack(): PackedRecords {
    return { pages: this.pages, latest: this.latest.subarray(0, this.usedLength()) };
  }

  /** Adds a row, and gives its number. The caller then sets each of its fields. */
  add(): number {
    if (this.usedLength() === this.latest.length) this.makeRoom();
    this.newest = this.usedLength();
    return this.size++;
  }

  set(field: number, value: number): void {
    this.latest[this.newest + field] = value;
  }

  get(row: number, field: number): number {
    const rowInPage = row & (PAGE_ROWS - 1);
    const column = this.pages[row >> PAGE_BITS]?.[field];
    if (!column) return this.latest[rowInPage * this.width + field] as number;
    return column.least + (column.distances?.[rowInPage] ?? 0);
  }

  private usedLength(): number {
    return (this.size - this.pages.length * PAGE_ROWS) * this.width;
  }

  private makeRoom(): void {
    const { latest, width } = this;
    if (latest.length === PAGE_ROWS * width) {
      this.pages.push(Array.from({ length: width }, (_, field) => columnOf(latest, width, field)));
    } else {
      this.latest = new Float64Array(Math.min(PAGE_ROWS * width, Math.max(FIRST_ROWS * width, latest.length * 2)));
      this.latest.set(latest);
    }
  }
}

function columnOf(rows: Float64Array, width: number, field: number): Column {
  let least = rows[field] as number;
  let most = least;
  for (let row = 0; row < PAGE_ROWS; row++) {
    const value = (scratch[row] = rows[row * width + field] as number);
    if (value < least) least = value;
    else if (value > most) most = value;
  }
  if (least === most) return { least, distances: undefined };
  const Narrowest = narrowestFor(most - least);
  if (!Narrowest) return { least: 0, distances: scratch.slice() };
  const distances = new Narrowest(PAGE_ROWS);
  for (let row = 0; row < PAGE_ROWS; row++) distances[row] = (scratch[row] as number) - least;
  return { least, distances };
}

function narrowestFor(span: number): (typeof NARROW_ARRAYS)[number] | undefined {
  return NARROW_ARRAYS.find(({ BYTES_PER_ELEMENT }) => span < 256 ** BYTES_PER_ELEMENT);
}
