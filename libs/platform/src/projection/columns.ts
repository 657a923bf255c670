import { formatInstant } from '@tachiai/contracts';
import { Column, type ColumnType } from 'typeorm';

interface Options {
  /** Part of the primary key. */
  readonly key?: boolean;
  readonly optional?: boolean;
}

type Decorator = (options?: Options) => PropertyDecorator;

/** Columns that read as the contracts write them: snake_case in SQL, and `undefined` for null. */
function column<Stored>(type: ColumnType, read: (value: Stored) => unknown = (value) => value): Decorator {
  return ({ key = false, optional = false } = {}) =>
    (target, property) =>
      Column({
        type,
        name: String(property).replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`),
        primary: key,
        nullable: optional,
        transformer: {
          to: (value: unknown) => value,
          from: (value: Stored | null) => (value === null ? undefined : read(value)),
        },
      })(target, property);
}

export const TextColumn = column('text');
export const BooleanColumn = column('boolean');
export const JsonColumn = column('jsonb');
export const DateColumn = column('date');
export const DecimalColumn = column('numeric');
export const IntegerColumn = column<string>('bigint', Number);
/** As a decimal string, for a sum that may pass 2^53. */
export const ExactIntegerColumn = column('bigint');
export const InstantColumn = column<Date>('timestamptz', (instant) => formatInstant(instant.getTime()));
