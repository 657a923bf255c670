/**
 * Ids that differ only in their last two digits get neighbouring hashes. Members mostly number their orders, so most
 * look-ups touch memory that is already in the cache. Snapshots hold these hashes.
 */
export function hashOf(member: string, orderId: string): number {
  let hash = 0;
  for (let index = 0; index < member.length; index++) hash = stir(hash, member.charCodeAt(index));
  for (let index = 0; index < orderId.length; index++) {
    hash = withIdCode(hash, orderId.charCodeAt(index), orderId.length - index);
  }
  return hash;
}

export function stir(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x9e3779b1);
}

/** `left` counts this character and those after it. */
export function withIdCode(hash: number, code: number, left: number): number {
  if (left > 2) return stir(hash, code);
  return (left === 2 ? (hash ^ (hash >>> 15)) + code * 10 : hash + code) | 0;
}
