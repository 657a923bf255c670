import type { IsoDate } from '@tachiai/contracts';
import type { EntityManager } from 'typeorm';

export interface Total {
  readonly member: string;
  readonly cash: string;
  readonly receiveQuantity: string;
  readonly deliverQuantity: string;
}

const BY_ISSUE = {
  trading: 'SELECT member, quantity, cash FROM obligations_due WHERE settlement_date = $1',
  clearing: 'SELECT member, coalesce(exact_quantity, quantity) AS quantity, cash FROM lines WHERE settlement_date = $1',
};

/** Sums over issues when asked, since each partition writes only its own issues' rows. */
export function totalsOn(
  manager: EntityManager,
  members: keyof typeof BY_ISSUE,
  { settlementDate, member }: { settlementDate: IsoDate; member: string | undefined },
): Promise<Total[]> {
  return manager.query(
    `SELECT member, trim_scale(sum(cash)) AS cash,
      sum(greatest(quantity, 0)) AS "receiveQuantity", sum(greatest(-quantity, 0)) AS "deliverQuantity"
    FROM (${BY_ISSUE[members]}) AS by_issue
    WHERE member = coalesce($2, member) GROUP BY member ORDER BY member`,
    [settlementDate, member ?? null],
  );
}
