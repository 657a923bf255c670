const PAGE_BITS = 14;
const PAGE_LENGTH = 1 << PAGE_BITS;
const FIRST_LENGTH = 16;

/** A list of 32-bit integers outside the heap. Only its first page is ever copied to grow, so it never pauses. */
export class Integers {
  length = 0;
  private capacity = FIRST_LENGTH;
  private readonly pages = [new Int32Array(FIRST_LENGTH)];

  static unpack(packed: Int32Array): Integers {
    const integers = new Integers();
    for (let index = 0; index < packed.length; index++) integers.push(packed[index] as number);
    return integers;
  }

  pack(): Int32Array {
    const packed = new Int32Array(this.length);
    this.pages.forEach((page, at) => packed.set(page.subarray(0, this.length - at * PAGE_LENGTH), at * PAGE_LENGTH));
    return packed;
  }

  push(value: number): void {
    if (this.length === this.capacity) this.grow();
    this.set(this.length++, value);
  }

  at(index: number): number {
    return (this.pages[index >> PAGE_BITS] as Int32Array)[index & (PAGE_LENGTH - 1)] as number;
  }

  set(index: number, value: number): void {
    (this.pages[index >> PAGE_BITS] as Int32Array)[index & (PAGE_LENGTH - 1)] = value;
  }

  private grow(): void {
    const { pages, capacity } = this;
    const isFirst = capacity < PAGE_LENGTH;
    const page = new Int32Array(isFirst ? capacity * 2 : PAGE_LENGTH);
    if (isFirst) page.set(pages.pop() as Int32Array);
    this.capacity = (pages.push(page) - 1) * PAGE_LENGTH + page.length;
  }
}
