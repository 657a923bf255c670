import type { Party } from '@tachiai/contracts';
import {
  BooleanColumn,
  DateColumn,
  DecimalColumn,
  InstantColumn,
  IntegerColumn,
  JsonColumn,
  migration,
  TextColumn,
} from '@tachiai/platform';
import { Entity, Index } from 'typeorm';

@Entity('flagged_orders')
export class FlaggedRow {
  @InstantColumn({ key: true }) at!: string;
  @TextColumn({ key: true }) symbol!: string;
  @TextColumn({ key: true }) member!: string;
  @TextColumn({ key: true }) orderId!: string;
  @IntegerColumn() executedQuantity!: number;
}

@Entity('cases')
export class CaseRow {
  @TextColumn({ key: true }) symbol!: string;
  @TextColumn({ key: true }) applicationId!: string;
  @TextColumn() status!: 'pending' | 'approved' | 'declined';
  @TextColumn() ground!: string;
  @TextColumn({ optional: true }) member?: string;
  @TextColumn({ optional: true }) orderId?: string;
  @DateColumn({ optional: true }) orderDate?: string;
  @TextColumn({ optional: true }) market?: string;
  @InstantColumn({ optional: true }) from?: string;
  @InstantColumn({ optional: true }) until?: string;
  @BooleanColumn({ optional: true }) hardship?: boolean;
  @JsonColumn() approvers!: string[];
  @InstantColumn() openedAt!: string;
  @InstantColumn({ optional: true }) decidedAt?: string;
}

@Entity('voided_trades')
@Index('voided_trades_by_case', ['symbol', 'applicationId', 'seq'])
export class VoidedRow {
  @TextColumn({ key: true }) tradeId!: string;
  @TextColumn() symbol!: string;
  @TextColumn() applicationId!: string;
  @IntegerColumn() seq!: number;
  @DecimalColumn() price!: string;
  @IntegerColumn() quantity!: number;
  @JsonColumn() buyer!: Party;
  @JsonColumn() seller!: Party;
  @TextColumn() method!: string;
  @DateColumn() tradeDate!: string;
  @DateColumn() settlementDate!: string;
}

export const CreateCases = migration(
  'CreateCases1790000000000',
  `CREATE TABLE flagged_orders (
    at timestamptz, symbol text, member text, order_id text, executed_quantity bigint NOT NULL,
    PRIMARY KEY (at, symbol, member, order_id)
  );
  CREATE TABLE cases (
    symbol text, application_id text, status text NOT NULL, ground text NOT NULL, member text, order_id text,
    "from" timestamptz, until timestamptz, hardship boolean, approvers jsonb NOT NULL,
    opened_at timestamptz NOT NULL, decided_at timestamptz,
    PRIMARY KEY (symbol, application_id)
  );
  CREATE TABLE voided_trades (
    trade_id text PRIMARY KEY, symbol text NOT NULL, application_id text NOT NULL, seq bigint NOT NULL,
    price numeric NOT NULL, quantity bigint NOT NULL, buyer jsonb NOT NULL, seller jsonb NOT NULL,
    method text NOT NULL, trade_date date NOT NULL, settlement_date date NOT NULL
  );
  CREATE INDEX voided_trades_by_case ON voided_trades (symbol, application_id, seq)`,
);

export const AddOrderPlace = migration(
  'AddOrderPlace1800000000000',
  'ALTER TABLE cases ADD order_date date, ADD market text',
);
