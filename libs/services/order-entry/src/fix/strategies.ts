import { type Leg, refuse, underlyingOf } from '@tachiai/contracts';
import type { Objection } from './messages/refusals';
import { CATCHING_UP, catchUp, followerOf, submit, type Venue } from './venue';

/** Makes sure that a symbol is the strategy with these legs, and defines it if nobody has. */
export async function ensureStrategy(
  venue: Venue,
  member: string,
  symbol: string,
  legs: Leg[],
): Promise<Objection | undefined> {
  const follower = followerOf(venue, symbol);
  if (!follower.securities.strategies.has(symbol)) {
    const command = { type: 'strategy.define', member, symbol, underlying: underlyingOf(symbol), legs } as const;
    const { unsent, refusal } = await submit(venue.gateway, command);
    if (refusal?.reason !== 'duplicate-id') return unsent ?? refusal;
    // Another member has just defined it.
    if (!(await catchUp(follower))) return CATCHING_UP;
  }
  const known = textOf(follower.securities.strategies.get(symbol) ?? []);
  return known === textOf(legs) ? undefined : refuse('fix-other-legs', { symbol, legs: known });
}

function textOf(legs: readonly Leg[]): string {
  return legs
    .map(({ side, ratio, symbol }) => `${side} ${ratio} ${symbol}`)
    .sort()
    .join(', ');
}
