/** Ten-thousandths of a yen. Prices up to 10^9 yen stay exact in a double. */
export type Price = number;
/** Ten-thousandths of a yen, of any size. */
export type Amount = bigint;

export const YEN = 10_000;
export const MAX_PRICE: Price = 1e9 * YEN;
export const DECIMAL_PATTERN = /^-?\d{1,10}(\.\d{1,4}0*)?$/;

const BIG_YEN = BigInt(YEN);
const [ZERO, POINT, MINUS] = [48, 46, 45];

/** Reads a decimal that fits `DECIMAL_PATTERN`, without rounding. */
export function toPrice(decimal: string | number): Price {
  const text = typeof decimal === 'string' ? decimal : String(decimal);
  const negative = text.charCodeAt(0) === MINUS;
  let index = negative ? 1 : 0;
  let price = 0;
  for (; index < text.length && text.charCodeAt(index) !== POINT; index++) {
    price = price * 10 + text.charCodeAt(index) - ZERO;
  }
  for (let place = 1; place <= 4; place++) {
    price = price * 10 + (index + place < text.length ? text.charCodeAt(index + place) - ZERO : 0);
  }
  return negative ? 0 - price : price;
}

export function toAmount(decimal: string): Amount {
  const [whole = '0', fraction = ''] = decimal.split('.');
  return BigInt(whole + fraction.padEnd(4, '0').slice(0, 4));
}

const CACHE_SLOTS = 4_093;
const cachedPrices = new Float64Array(CACHE_SLOTS).fill(NaN);
const cachedTexts = new Array<string>(CACHE_SLOTS).fill('');

/** A market prints the same few prices again and again, so their texts are cached. */
export function formatPrice(price: Price): string {
  if (price < 0) return `-${formatPrice(-price)}`;
  const slot = (price >>> 0) % CACHE_SLOTS;
  if (cachedPrices[slot] !== price) {
    cachedPrices[slot] = price;
    cachedTexts[slot] = priceText(price);
  }
  return cachedTexts[slot] as string;
}

function priceText(price: Price): string {
  const whole = Math.floor(price / YEN);
  return withFraction(String(whole), price - whole * YEN);
}

export function formatAmount(amount: Amount): string {
  if (amount < 0n) return `-${formatAmount(-amount)}`;
  return withFraction(String(amount / BIG_YEN), Number(amount % BIG_YEN));
}

function withFraction(whole: string, fraction: number): string {
  return fraction === 0 ? whole : `${whole}.${String(fraction).padStart(4, '0').replace(/0+$/, '')}`;
}
