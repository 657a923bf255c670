import type { Side } from '@tachiai/contracts';
import { DateColumn, DecimalColumn, InstantColumn, IntegerColumn, migration, TextColumn } from '@tachiai/platform';
import { Entity } from 'typeorm';

/** The latest version of a line of a final set, with clearing's report on it. */
@Entity('lines')
export class LineRow {
  @DateColumn({ key: true }) settlementDate!: string;
  @TextColumn({ key: true }) member!: string;
  @TextColumn({ key: true }) symbol!: string;
  @IntegerColumn() quantity!: number;
  @DecimalColumn({ optional: true }) exactQuantity?: string;
  @DecimalColumn() cash!: string;
  @IntegerColumn() version!: number;
  @IntegerColumn() sinceVersion!: number;
  @TextColumn() status!: 'due' | 'confirmed' | 'failed';
  @IntegerColumn({ optional: true }) failedQuantity?: number;
  @DecimalColumn({ optional: true }) exactFailedQuantity?: string;
  @DecimalColumn({ optional: true }) failedCash?: string;
  @TextColumn({ optional: true }) notice?: string;
}

@Entity('sets')
export class SetRow {
  @DateColumn({ key: true }) settlementDate!: string;
  @IntegerColumn({ key: true }) partition!: number;
  @IntegerColumn() version!: number;
  @IntegerColumn() lineCount!: number;
  @DecimalColumn() totalQuantity!: string;
  @DecimalColumn() totalCash!: string;
  @InstantColumn() finalisedAt!: string;
}

@Entity('reschedulings')
export class ReschedulingRow {
  @DateColumn({ key: true }) settlementDate!: string;
  @TextColumn({ key: true }) symbol!: string;
  @DateColumn() dueDate!: string;
}

@Entity('arrangements')
export class ArrangementRow {
  @TextColumn({ key: true }) member!: string;
  @DateColumn({ key: true }) from!: string;
  @TextColumn() clearingMember!: string;
}

@Entity('margin_adjustments')
export class MarginAdjustmentRow {
  @TextColumn({ key: true }) symbol!: string;
  @IntegerColumn({ key: true }) seq!: number;
  @DateColumn() recordDate!: string;
  @TextColumn() member!: string;
  @TextColumn({ optional: true }) customer?: string;
  @TextColumn() side!: Side;
  @IntegerColumn() quantity!: number;
  @DecimalColumn() amount!: string;
}

export const CreateClearing = migration(
  'CreateClearing1790000000001',
  `CREATE TABLE lines (
    settlement_date date, member text, symbol text, quantity bigint NOT NULL, cash numeric NOT NULL,
    version bigint NOT NULL, since_version bigint NOT NULL, status text NOT NULL, failed_quantity bigint,
    failed_cash numeric, notice text,
    PRIMARY KEY (settlement_date, member, symbol)
  );
  CREATE TABLE sets (
    settlement_date date, partition bigint, version bigint NOT NULL, line_count bigint NOT NULL,
    total_quantity numeric NOT NULL, total_cash numeric NOT NULL, finalised_at timestamptz NOT NULL,
    PRIMARY KEY (settlement_date, partition)
  );
  CREATE TABLE reschedulings (
    settlement_date date, symbol text, due_date date NOT NULL,
    PRIMARY KEY (settlement_date, symbol)
  );
  CREATE TABLE arrangements (member text, "from" date, clearing_member text NOT NULL, PRIMARY KEY (member, "from"));
  CREATE TABLE margin_adjustments (
    symbol text, seq bigint, record_date date NOT NULL, member text NOT NULL, customer text, side text NOT NULL,
    quantity bigint NOT NULL, amount numeric NOT NULL,
    PRIMARY KEY (symbol, seq)
  )`,
);
