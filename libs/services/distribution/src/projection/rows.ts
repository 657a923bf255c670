import { DateColumn, DecimalColumn, InstantColumn, IntegerColumn, migration, TextColumn } from '@tachiai/platform';
import { Entity } from 'typeorm';

@Entity('distributions')
export class DistributionRow {
  @TextColumn({ key: true }) symbol!: string;
  @TextColumn({ key: true }) distributionId!: string;
  @TextColumn() status!: 'filed' | 'announced' | 'withdrawn' | 'executed';
  @TextColumn() member!: string;
  @IntegerColumn() quantity!: number;
  @DecimalColumn() price!: string;
  @IntegerColumn({ optional: true }) maxPerCustomer?: number;
  @DecimalColumn({ optional: true }) feePerShare?: string;
  @IntegerColumn({ optional: true }) flaggedQuantity?: number;
  @InstantColumn() filedAt!: string;
  @DateColumn({ optional: true }) executionDate?: string;
  @InstantColumn({ optional: true }) biddingFrom?: string;
  @InstantColumn({ optional: true }) biddingUntil?: string;
  @IntegerColumn({ optional: true }) soldQuantity?: number;
  @TextColumn({ optional: true }) ground?: string;
}

@Entity('bids')
export class BidRow {
  @TextColumn({ key: true }) symbol!: string;
  @TextColumn({ key: true }) distributionId!: string;
  @TextColumn({ key: true }) member!: string;
  @TextColumn({ key: true }) orderId!: string;
  @TextColumn() status!: 'open' | 'cancelled' | 'allotted' | 'voided';
  @TextColumn() capacity!: string;
  @TextColumn({ optional: true }) customer?: string;
  @IntegerColumn() quantity!: number;
  @IntegerColumn({ optional: true }) allottedQuantity?: number;
}

@Entity('fees')
export class FeeRow {
  @TextColumn({ key: true }) symbol!: string;
  @TextColumn({ key: true }) distributionId!: string;
  @TextColumn({ key: true }) payee!: string;
  @TextColumn() payer!: string;
  @DecimalColumn() amount!: string;
  @DateColumn() settlementDate!: string;
}

export const CreateDistributions = migration(
  'CreateDistributions1790000000000',
  `CREATE TABLE distributions (
    symbol text, distribution_id text, status text NOT NULL, member text NOT NULL, quantity bigint NOT NULL,
    price numeric NOT NULL, max_per_customer bigint, fee_per_share numeric, flagged_quantity bigint,
    filed_at timestamptz NOT NULL, execution_date date, bidding_from timestamptz, bidding_until timestamptz,
    sold_quantity bigint, ground text,
    PRIMARY KEY (symbol, distribution_id)
  );
  CREATE TABLE bids (
    symbol text, distribution_id text, member text, order_id text, status text NOT NULL, capacity text NOT NULL,
    customer text, quantity bigint NOT NULL, allotted_quantity bigint,
    PRIMARY KEY (symbol, distribution_id, member, order_id)
  );
  CREATE TABLE fees (
    symbol text, distribution_id text, payee text, payer text NOT NULL, amount numeric NOT NULL,
    settlement_date date NOT NULL,
    PRIMARY KEY (symbol, distribution_id, payee)
  )`,
);
