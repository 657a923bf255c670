import { stir, withIdCode } from './name-hash';

const PAGE_BITS = 16;
const PAGE_BYTES = 1 << PAGE_BITS;
/** Ends a text, which therefore has no such character. */
const END = 0;
/** Stands before the two bytes of a character that does not fit in one. */
const WIDE = 0xff;

export interface OrderName {
  readonly member: string;
  readonly orderId: string;
}

/** Each is a member and an order id, as bytes outside the heap: as strings, every collection would visit them all. */
export class Names {
  private page: Uint8Array;
  private used: number;
  private draftEnd = 0;

  constructor(private readonly pages: Uint8Array[] = [new Uint8Array(0)]) {
    this.page = pages.at(-1) as Uint8Array;
    this.used = this.page.length;
  }

  /** What the constructor takes. */
  toPages(): Uint8Array[] {
    return this.pages.with(-1, this.page.subarray(0, this.used));
  }

  /** Writes a name after the last one that was kept, and gives its `hashOf`. Doing both reads each character once. */
  draft(member: string, orderId: string): number {
    const mostBytes = (member.length + orderId.length) * 3 + 2;
    if (this.used + mostBytes > this.page.length) this.makeRoom(mostBytes);
    const { page } = this;
    let at = this.used;
    let hash = 0;
    for (let index = 0; index < member.length; index++) {
      const code = member.charCodeAt(index);
      at = write(code, page, at);
      hash = stir(hash, code);
    }
    page[at++] = END;
    for (let index = 0; index < orderId.length; index++) {
      const code = orderId.charCodeAt(index);
      at = write(code, page, at);
      hash = withIdCode(hash, code, orderId.length - index);
    }
    page[at] = END;
    this.draftEnd = at + 1;
    return hash;
  }

  /** Keeps the latest draft, and gives its address, which is an integer of 32 bits. */
  keep(): number {
    const { used } = this;
    this.used = this.draftEnd;
    return ((this.pages.length - 1) << PAGE_BITS) | used;
  }

  at(address: number): OrderName {
    const page = this.pages[address >>> PAGE_BITS] as Uint8Array;
    let at = address & (PAGE_BYTES - 1);
    const read = (): string => {
      const codes: number[] = [];
      const next = (): number => page[at++] as number;
      for (let code = next(); code !== END; code = next()) codes.push(code === WIDE ? (next() << 8) | next() : code);
      return String.fromCharCode(...codes);
    };
    return { member: read(), orderId: read() };
  }

  /** A page that is short of its full size is copied to grow, so a quiet book stays small. */
  private makeRoom(bytes: number): void {
    const { page, pages, used } = this;
    if (used + bytes > PAGE_BYTES) {
      pages[pages.length - 1] = page.subarray(0, used);
      pages.push((this.page = new Uint8Array(PAGE_BYTES)));
      this.used = 0;
    } else {
      pages[pages.length - 1] = this.page = new Uint8Array(Math.min(PAGE_BYTES, used * 2 + bytes));
      this.page.set(page.subarray(0, used));
    }
  }
}

function write(code: number, page: Uint8Array, from: number): number {
  let at = from;
  if (code >= WIDE || code === END) {
    page[at++] = WIDE;
    page[at++] = code >> 8;
  }
  page[at] = code;
  return at + 1;
}
