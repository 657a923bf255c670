const PAGE_BITS = 12;
const PAGE_ROWS = 1 << PAGE_BITS;
const FIRST_ROWS = 4;

function pageOf(row: number): number {
  return row >> PAGE_BITS;
}

function rowInPage(row: number): number {
  return row & (PAGE_ROWS - 1);
}

/**
 * Rows of numbers, as bytes outside the heap, which cost the garbage collector nothing. A field is named by its offset
 * in the row. Only the first page is ever copied to grow, so a quiet book stays small and a busy one never pauses.
 */
export class Records {
  size = 0;
  private capacity = 0;
  private readonly pages: DataView[] = [];

  constructor(private readonly width: number) {}

  static from(width: number, bytes: Uint8Array): Records {
    const records = new Records(width);
    records.size = bytes.length / width;
    while (records.capacity < records.size) records.grow();
    records.pages.forEach(({ buffer }, page) => {
      new Uint8Array(buffer).set(bytes.subarray(page * PAGE_ROWS * width, (page + 1) * PAGE_ROWS * width));
    });
    return records;
  }

  toBytes(): Uint8Array {
    const pages = this.pages.map(({ buffer }) => new Uint8Array(buffer));
    return Buffer.concat(pages, this.size * this.width);
  }

  /** Adds a row of zeros, and gives its number. */
  add(): number {
    if (this.size === this.capacity) this.grow();
    return this.size++;
  }

  integer(row: number, field: number): number {
    return this.page(row).getInt32(rowInPage(row) * this.width + field, true);
  }

  double(row: number, field: number): number {
    return this.page(row).getFloat64(rowInPage(row) * this.width + field, true);
  }

  setInteger(row: number, field: number, value: number): void {
    this.page(row).setInt32(rowInPage(row) * this.width + field, value, true);
  }

  setDouble(row: number, field: number, value: number): void {
    this.page(row).setFloat64(rowInPage(row) * this.width + field, value, true);
  }

  private page(row: number): DataView {
    return this.pages[pageOf(row)] as DataView;
  }

  private grow(): void {
    const isFirst = this.capacity < PAGE_ROWS;
    const rows = isFirst ? Math.max(FIRST_ROWS, this.capacity * 4) : PAGE_ROWS;
    const page = new Uint8Array(rows * this.width);
    const outgrown = isFirst ? this.pages.pop() : undefined;
    if (outgrown) page.set(new Uint8Array(outgrown.buffer));
    this.pages.push(new DataView(page.buffer));
    this.capacity = isFirst ? rows : this.capacity + rows;
  }
}
