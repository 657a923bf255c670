import type { Case, Flag, Publication } from '../core/rows';

/** All that is known of one erroneous order, or of one period whose records were lost. */
export interface Incident {
  readonly id: string;
  readonly at: string;
  readonly symbol: string;
  readonly member?: string;
  readonly orderId?: string;
  /** The order's day, where it is known. */
  readonly orderDate?: string;
  readonly market?: string;
  flag?: Flag;
  publication?: Publication;
  /** The latest. */
  case?: Case;
}

/** Newest first. An order's id may be used again on another day, so each flag starts an incident of its own. */
export function incidentsOf(
  flags: readonly Flag[],
  publications: readonly Publication[],
  cases: readonly Case[],
): Incident[] {
  const steps = [
    ...flags.map((flag) => ({ ...flag, orderDate: flag.at.slice(0, 10), market: undefined, known: { flag } })),
    ...publications.map((publication) => ({
      ...publication,
      orderDate: publication.enteredAt.slice(0, 10),
      known: { publication },
    })),
    ...cases.map((each) => ({ ...each, at: each.openedAt, known: { case: each } })),
  ].sort((one, other) => (one.at < other.at ? -1 : one.at > other.at ? 1 : 0));

  const incidents: Incident[] = [];
  for (const { at, symbol, member, orderId, orderDate, market, known } of steps) {
    const last = incidents.findLast(
      (each) =>
        each.symbol === symbol &&
        each.member === member &&
        each.orderId === orderId &&
        (orderDate ?? each.orderDate) === each.orderDate,
    );
    // A case that is open, or has voided trades, is never hidden behind another.
    const isTaken = 'case' in known && last?.case !== undefined && last.case.status !== 'declined';
    if (last && orderId !== undefined && !('flag' in known) && !isTaken)
      Object.assign(last, known, market && { market });
    else {
      const mark = 'case' in known ? known.case.applicationId : at.slice(0, 10);
      incidents.push({
        id: [symbol, member, orderId, mark].join(' '),
        at,
        symbol,
        member,
        orderId,
        orderDate,
        market,
        ...known,
      });
    }
  }
  return incidents.reverse();
}

export function stageOf({ publication, case: opened }: Incident): string {
  return opened?.status ?? (publication ? 'published' : 'flagged');
}
