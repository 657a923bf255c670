/** A cell's least values are codes, each for one of its page's wide values. */
export const WIDE_CODES = 2 ** 15;
const LEAST_SHORT = -(2 ** 15);
const LEAST_LONG = -(2 ** 31);

/** A field's cell in a row: two bytes if it is short, or else four. */
export interface Field {
  readonly offset: number;
  readonly isShort: boolean;
}

export interface Page {
  readonly cells: DataView;
  /** The values that did not fit their cells. */
  readonly wide: number[];
}

/** One row of a page. It keeps any integer or infinity exactly: one that does not fit its cell takes eight bytes more. */
export class Row {
  constructor(
    private readonly cells: DataView,
    private readonly wide: number[],
    private readonly start: number,
  ) {}

  get({ offset, isShort }: Field): number {
    const { cells, start } = this;
    const cell = isShort ? cells.getInt16(start + offset, true) : cells.getInt32(start + offset, true);
    const code = cell - (isShort ? LEAST_SHORT : LEAST_LONG);
    return code < WIDE_CODES ? (this.wide[code] as number) : cell;
  }

  /** A field is set only once. */
  set({ offset, isShort }: Field, value: number): void {
    const { cells, start } = this;
    const least = isShort ? LEAST_SHORT : LEAST_LONG;
    const fits = (isShort ? (value << 16) >> 16 : value | 0) === value && value >= least + WIDE_CODES;
    const cell = fits ? value : least + this.wide.push(value) - 1;
    if (isShort) cells.setInt16(start + offset, cell, true);
    else cells.setInt32(start + offset, cell, true);
  }
}
