import { join } from 'node:path';
import { startPostgres } from '@tachiai/exchange/postgres/server';
import { afterFile, scratchFolder, TestMarket } from '@tachiai/testing';
import { Client } from 'pg';
import { book, createBooks, positionOf } from '../examples/clearing/src/books';

let server, database;
beforeAll(async () => {
  server = await startPostgres(join(scratchFolder(), 'postgres'));
  afterFile(() => server.stop());
  database = new Client(server.url);
  await database.connect();
  afterFile(() => database.end());
});
beforeEach(async () => {
  await database.query('DROP TABLE IF EXISTS positions, obligations');
  await createBooks(database);
});

/** The settlement journal, where Wednesday's same-day cross restates the net that Monday's trades gave A. */
function journal() {
  const market = new TestMarket({ restarts: false }).open();
  market.sell('B/1', 300, 501);
  market.buy('A/1', 300, 501);
  market.at('2026-12-23 09:30');
  const capacities = { buyCapacity: 'agency', sellCapacity: 'principal' };
  market.must({ type: 'cross.place', member: 'A', orderId: '2', price: 501, quantity: 100, ...capacities });
  market.at('18:00');
  return market.events
    .filter(({ type }) => type.startsWith('settlement.'))
    .map((message, index) => JSON.stringify({ v: 1, source: 'settlement', partition: 0, seq: index + 1, message }));
}

const numbered = (values) => values.map((value, offset) => ({ offset, value }));
const booked = async () =>
  (
    await database.query('SELECT settlement_date::text, member, quantity, cash FROM obligations ORDER BY member')
  ).rows.map((row) => Object.values(row).join(' '));
const OBLIGATIONS = [
  '2026-12-23 A 300 -150300',
  '2026-12-23 B -300 150300',
  '2026-12-23 X -100 50000',
  '2026-12-23 Y 100 -50000',
];

test('books each obligation once, though the exchange repeats records and two readers run at once', async () => {
  const values = journal();
  const records = numbered([...values.slice(0, 4), ...values, ...values.slice(2)]);
  const second = new Client(server.url);
  await second.connect();
  await Promise.all(
    [database, second].map(async (reader) => {
      for (let start = 0; start < records.length; start += 3) await book(reader, 0, records.slice(start, start + 3));
    }),
  );
  await second.end();
  expect(await booked()).toEqual(OBLIGATIONS);
  expect(await positionOf(database, 0)).toEqual({ offset: records.length, seen: { 'settlement/0': values.length } });
});

test('a failed transaction books nothing, and the batch can be read again', async () => {
  const records = numbered(journal());
  await database.query("ALTER TABLE obligations ADD CONSTRAINT refuse_b CHECK (member <> 'B')");
  await expect(book(database, 0, records)).rejects.toThrow('refuse_b');
  expect([await booked(), (await positionOf(database, 0)).offset]).toEqual([[], 0]);
  await database.query('ALTER TABLE obligations DROP CONSTRAINT refuse_b');
  await book(database, 0, records);
  expect(await booked()).toEqual(OBLIGATIONS);
});

test('a missing record stops the booking', async () => {
  await expect(book(database, 0, numbered(journal().toSpliced(3, 1)))).rejects.toThrow('number 5 follows number 3');
  expect(await booked()).toEqual([]);
});
