import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import {
  CHANGES,
  checkCommand,
  commandSchemaOf,
  decodeInboxRecord,
  decodeRecord,
  NewerFormatError,
  REFUSALS,
  refuse,
  routesFor,
} from '..';
import { REFUSAL_GROUPS } from '../refusals';
import { without } from './earlier-commands';

const order = {
  type: 'order.place',
  at: '',
  symbol: '1',
  member: 'A',
  orderId: '1',
  side: 'buy',
  quantity: 1,
  capacity: 'agency',
};

it('has no change or refusal that hides another of the same name', () => {
  const folder = join(__dirname, 'changes');
  const groups = readdirSync(folder).map((file) => Object.values(jest.requireActual(join(folder, file)))[0]);
  expect(groups.flatMap(Object.keys).sort()).toEqual(Object.keys(CHANGES).sort());
  expect(REFUSAL_GROUPS.flatMap(Object.keys).sort()).toEqual(Object.keys(REFUSALS).sort());
});

it('fills a sentence once, with its values in the order of the sentence', () => {
  const refusal = refuse('no-such-order', { symbol: '$&', orderId: '{symbol}', member: 'A' });
  expect(refusal.message).toBe('A has no order {symbol} in $& today.');
  expect(Object.keys(refusal.values)).toEqual(['member', 'orderId', 'symbol']);
});

describe('a malformed command', () => {
  it.each([
    [{ side: undefined }, 'field-missing', { field: 'side' }],
    [{ side: 'long' }, 'field-choice', { field: 'side', choices: ['buy', 'sell'] }],
    [{ quantity: 1.5 }, 'field-type', { field: 'quantity', type: 'integer' }],
    [{ quantity: 0 }, 'field-too-small', { field: 'quantity', least: 1 }],
    [{ quantity: 1e13 }, 'field-too-large', { field: 'quantity', most: 1e12 }],
    [{ orderId: '' }, 'field-too-short', { field: 'orderId', least: 1 }],
    [{ orderId: 'x'.repeat(65) }, 'field-too-long', { field: 'orderId', most: 64 }],
    [{ orderId: '\n' }, 'field-form', { field: 'orderId', requirement: 'must not contain control characters' }],
    [{ prise: 1, limit: 2 }, 'field-unknown', { fields: ['limit', 'prise'] }],
  ])('with %j is refused in our own words, whatever zod would say', (change, code, values) => {
    const refusal = checkCommand({ ...order, ...change });
    z.config({ customError: () => 'Other words' });
    const again = checkCommand({ ...order, ...change });
    z.config({ customError: undefined });
    expect(refusal).toMatchObject({ reason: 'invalid', code, values });
    expect(again).toEqual(refusal);
  });

  it('has each faulty field named, in alphabetical order', () => {
    expect(checkCommand({ ...order, side: undefined, quantity: 0 }).message).toBe(
      'quantity: must be at least 1. side: is required.',
    );
  });
});

it('takes a command or a field only from the revision that adds it', () => {
  const propose = {
    type: 'cancellation.propose',
    at: '',
    symbol: '1',
    member: 'A',
    orderId: '1',
    applicationId: 'k',
    operator: 'o',
  };
  const dated = { ...propose, orderDate: '2026-12-21' };
  expect([checkCommand(propose, 0), checkCommand(dated, 1)]).toEqual([undefined, undefined]);
  expect(checkCommand(dated, 0).reason).toBe('invalid');
  expect(checkCommand({ type: 'rules.activate', at: '', revision: 1 }, 0).message).toBe(
    'There is no command "rules.activate".',
  );
});

it('can leave one choice, or one setting, out of an earlier schema', () => {
  const earlier = without(commandSchemaOf('order.place'), ['condition', 'ioc']);
  expect([undefined, 'funari', 'ioc'].map((condition) => earlier.safeParse({ ...order, condition }).success)).toEqual([
    true,
    true,
    false,
  ]);
  const settings = without(commandSchemaOf('settings.change'), ['values', 'dayOpens']);
  const fits = (values) => settings.safeParse({ type: 'settings.change', at: '', from: '2027-01-04', values }).success;
  expect([fits({ nettingTime: '17:00' }), fits({ dayOpens: '07:00' })]).toEqual([true, false]);
});

it('follows a route only from the revision that adds it', () => {
  expect([0, 1].map((revision) => routesFor('cancellation.opened', revision).map(({ to }) => to))).toEqual([
    [],
    ['options'],
  ]);
});

it('reads version 2 only for an activation in an inbox', () => {
  const record = (v, message) => JSON.stringify({ v, source: 'x', partition: 0, seq: 0, message });
  const activation = (revision) => ({ type: 'rules.activate', revision });
  expect(decodeInboxRecord(record(2, activation(1)))).toMatchObject({ v: 2 });
  expect(() => decodeRecord(record(2, activation(1)))).toThrow(NewerFormatError);
  expect(() => decodeInboxRecord(record(2, order))).toThrow(NewerFormatError);
  expect(() => decodeInboxRecord(record(3, activation(2)))).toThrow(NewerFormatError);
});
