import type { Method, Side } from '@tachiai/contracts';
import {
  BooleanColumn,
  DateColumn,
  DecimalColumn,
  InstantColumn,
  IntegerColumn,
  migration,
  TextColumn,
} from '@tachiai/platform';
import { Entity, Index } from 'typeorm';

/** One member's side of a settlement instruction. */
@Entity('instructions')
@Index('instructions_by_member', ['member', 'settlementDate'])
@Index('instructions_by_issue', ['symbol', 'settlementDate'])
export class InstructionRow {
  @TextColumn({ key: true }) tradeId!: string;
  @TextColumn({ key: true }) side!: Side;
  @IntegerColumn() seq!: number;
  @TextColumn() symbol!: string;
  @TextColumn() member!: string;
  @DecimalColumn() price!: string;
  @IntegerColumn() quantity!: number;
  @DecimalColumn() amount!: string;
  @DecimalColumn({ optional: true }) accruedInterest?: string;
  @TextColumn() method!: Method;
  @DateColumn() tradeDate!: string;
  @DateColumn({ optional: true }) originalTradeDate?: string;
  @DateColumn() settlementDate!: string;
  /** Only if the calendar has moved it. */
  @DateColumn({ optional: true }) statedSettlementDate?: string;
  @BooleanColumn() revoked!: boolean;
}

/** The running net of a member's instructions. */
@Entity('obligations')
export class ObligationRow {
  @DateColumn({ key: true }) settlementDate!: string;
  @TextColumn({ key: true }) member!: string;
  @TextColumn({ key: true }) symbol!: string;
  @DecimalColumn() quantity!: string;
  @DecimalColumn() cash!: string;
  @InstantColumn({ optional: true }) nettedAt?: string;
}

/** A view of the obligations by the day on which they settle, which differs for those netted on a closed day. */
@Entity('obligations_due', { synchronize: false })
export class DueObligationRow {
  @DateColumn({ key: true }) settlementDate!: string;
  @TextColumn({ key: true }) member!: string;
  @TextColumn({ key: true }) symbol!: string;
  @IntegerColumn() quantity!: number;
  @DecimalColumn({ optional: true }) exactQuantity?: string;
  @DecimalColumn() cash!: string;
  @InstantColumn({ optional: true }) nettedAt?: string;
}

export const CreateObligations = migration(
  'CreateObligations1790000000000',
  `CREATE TABLE instructions (
    trade_id text, side text, seq bigint NOT NULL, symbol text NOT NULL, member text NOT NULL,
    price numeric NOT NULL, quantity bigint NOT NULL, amount numeric NOT NULL, accrued_interest numeric,
    method text NOT NULL, trade_date date NOT NULL, settlement_date date NOT NULL, revoked boolean NOT NULL,
    PRIMARY KEY (trade_id, side)
  );
  CREATE INDEX instructions_by_member ON instructions (member, settlement_date);
  CREATE TABLE obligations (
    settlement_date date, member text, symbol text, quantity bigint NOT NULL, cash numeric NOT NULL,
    netted_at timestamptz,
    PRIMARY KEY (settlement_date, member, symbol)
  )`,
);
