import type { Kind, Method } from '@tachiai/contracts';
import {
  BooleanColumn,
  DateColumn,
  DecimalColumn,
  ExactIntegerColumn,
  InstantColumn,
  IntegerColumn,
  migration,
  TextColumn,
} from '@tachiai/platform';
import { Entity, Index } from 'typeorm';

/** A bond's value is worked out differently from a share's. */
@Entity('products')
export class ProductRow {
  @TextColumn({ key: true }) symbol!: string;
  @TextColumn() kind!: Kind;
}

@Entity('days')
export class DayRow {
  @DateColumn({ key: true }) date!: string;
  @TextColumn({ key: true }) symbol!: string;
  @DecimalColumn() basePrice!: string;
  @DecimalColumn({ optional: true }) finalPrice?: string;
}

/** A public trade, kept so that the figures can be worked out again after a cancellation. */
@Entity('prints')
@Index('prints_by_day', ['symbol', 'date'])
export class PrintRow {
  @TextColumn({ key: true }) tradeId!: string;
  @IntegerColumn() seq!: number;
  @InstantColumn() at!: string;
  @DateColumn() date!: string;
  @TextColumn() symbol!: string;
  @TextColumn() method!: Method;
  @DecimalColumn() price!: string;
  @IntegerColumn() quantity!: number;
  @DecimalColumn() value!: string;
  @BooleanColumn() cancelled!: boolean;
}

export abstract class Figures {
  @DecimalColumn() open!: string;
  @DecimalColumn() high!: string;
  @DecimalColumn() low!: string;
  @DecimalColumn() close!: string;
  @IntegerColumn() tradeCount!: number;
  @ExactIntegerColumn() volume!: string;
  @DecimalColumn() value!: string;
}

/** One minute of an issue's auction and continuous trades. */
@Entity('candles')
export class CandleRow extends Figures {
  @TextColumn({ key: true }) symbol!: string;
  @InstantColumn({ key: true }) start!: string;
}

/** One day of an issue's trades by one method, or of its auction and continuous trades together (`book`). */
@Entity('totals')
export class TotalRow extends Figures {
  @DateColumn({ key: true }) date!: string;
  @TextColumn({ key: true }) symbol!: string;
  @TextColumn({ key: true }) method!: Method | 'book';
}

const FIGURES = `open numeric NOT NULL, high numeric NOT NULL, low numeric NOT NULL, close numeric NOT NULL,
  trade_count bigint NOT NULL, volume bigint NOT NULL, value numeric NOT NULL`;

export const CreateFigures = migration(
  'CreateFigures1790000000000',
  `CREATE TABLE products (symbol text PRIMARY KEY, kind text NOT NULL);
  CREATE TABLE days (
    date date, symbol text, base_price numeric NOT NULL, final_price numeric, PRIMARY KEY (date, symbol)
  );
  CREATE TABLE prints (
    trade_id text PRIMARY KEY, seq bigint NOT NULL, at timestamptz NOT NULL, date date NOT NULL, symbol text NOT NULL,
    method text NOT NULL, price numeric NOT NULL, quantity bigint NOT NULL, value numeric NOT NULL,
    cancelled boolean NOT NULL
  );
  CREATE INDEX prints_by_day ON prints (symbol, date);
  CREATE TABLE candles (symbol text, start timestamptz, ${FIGURES}, PRIMARY KEY (symbol, start));
  CREATE TABLE totals (date date, symbol text, method text, ${FIGURES}, PRIMARY KEY (date, symbol, method))`,
);
