import { migration } from '@tachiai/platform';

const SAFE = Number.MAX_SAFE_INTEGER;

/** Nets were summed as doubles, so the tables are emptied and rebuilt if the quantities were large enough to round. */
export const FollowCalendar = migration(
  'FollowCalendar1790000000002',
  `LOCK TABLE positions;
  DO $$ BEGIN
    IF (SELECT sum(quantity) FROM instructions) > ${SAFE} THEN
      TRUNCATE positions, instructions, obligations, lines, sets, reschedulings, arrangements, margin_adjustments;
    END IF;
  END $$;
  ALTER TABLE instructions ADD original_trade_date date, ADD stated_settlement_date date;
  CREATE INDEX instructions_by_issue ON instructions (symbol, settlement_date);
  ALTER TABLE obligations ALTER quantity TYPE numeric;
  ALTER TABLE lines ADD exact_quantity numeric, ADD exact_failed_quantity numeric;
  CREATE VIEW obligations_due AS
    WITH moved AS (SELECT * FROM reschedulings WHERE due_date <> settlement_date),
      touched AS (SELECT symbol, settlement_date, due_date FROM moved UNION SELECT symbol, due_date, due_date FROM moved)
    SELECT *, CASE WHEN abs(quantity) > ${SAFE} THEN quantity END AS exact_quantity FROM (
      SELECT settlement_date, member, symbol, quantity, cash, netted_at FROM obligations
      WHERE NOT EXISTS (
        SELECT FROM touched WHERE (symbol, settlement_date) = (obligations.symbol, obligations.settlement_date)
      )
      UNION ALL
      SELECT due_date, member, symbol, sum(quantity), trim_scale(sum(cash)),
        CASE WHEN every(netted_at IS NOT NULL) THEN max(netted_at) END
      FROM obligations JOIN touched USING (symbol, settlement_date) GROUP BY due_date, member, symbol
    ) AS by_day`,
);
