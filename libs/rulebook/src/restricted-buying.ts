import { type Capacity, type IsoDate, refuse, type Verdict } from '@tachiai/contracts';
import type { Instrument } from './instrument';

interface Buyer {
  readonly member: string;
  readonly capacity: Capacity;
  readonly exemption?: number;
}

/** For each ground that restricts buying: its article, and how many items that lists. */
type Articles = Partial<Record<'tender-offer' | 'stabilisation', { rule: string; items: number }>>;

const SHARES: Articles = { 'tender-offer': { rule: 'BR 56', items: 14 }, stabilisation: { rule: 'BR 57', items: 15 } };
const CALLS: Articles = { 'tender-offer': { rule: 'OP 49', items: 2 } };

/** BR 56, 57: in a tender offer or a stabilisation, its members buy for their own account only under a listed item. */
export function checkRestrictedBuying(instrument: Instrument, date: IsoDate, buyer: Buyer): Verdict {
  return check(SHARES, instrument, date, buyer);
}

/** OP 49: in a tender offer, the same goes for calls on the issue. */
export function checkRestrictedCalls(underlying: Instrument, date: IsoDate, buyer: Buyer): Verdict {
  return check(CALLS, underlying, date, buyer);
}

function check(articles: Articles, instrument: Instrument, date: IsoDate, buyer: Buyer): Verdict {
  if (buyer.capacity !== 'principal') return undefined;
  for (const { ground, from, through, members } of instrument.restrictions.values()) {
    const article = articles[ground];
    if (!article || date < from || date > through || !members.includes(buyer.member)) continue;
    if (buyer.exemption !== undefined && buyer.exemption <= article.items) continue;
    return refuse('buying-restricted', { through, ground, ...article }, article.rule);
  }
  return undefined;
}
