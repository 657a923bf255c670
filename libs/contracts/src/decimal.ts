/** Ten-thousandths of a yen. Prices up to 10^9 yen stay exact in a double. */
export type Price = number;
/** Ten-thousandths of a yen, of any size. */
export type Amount = bigint;

export const YEN = 10_000;
export const MAX_PRICE: Price = 1e9 * YEN;
export const DECIMAL_PATTERN = /^-?\d{1,10}(\.\d{1,4}0*)?$/;

const BIG_YEN = BigInt(YEN);

/**
 * Reads a decimal that fits `DECIMAL_PATTERN`, exactly: it has at most 14 digits, so the product is within 0.03 of the
 * right integer. Adding 0 turns -0 into 0.
 */
export function toPrice(decimal: string | number): Price {
  return Math.round(Number(decimal) * YEN) + 0;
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
