import { readTopic, TOPIC_START, type TopicPosition, type TopicRecord } from '@tachiai/client';
import type { EventOf } from '@tachiai/contracts';
import type { ClientBase } from 'pg';

export async function createBooks(database: ClientBase): Promise<void> {
  await database.query(`
    CREATE TABLE IF NOT EXISTS positions (partition integer PRIMARY KEY, position jsonb NOT NULL);
    CREATE TABLE IF NOT EXISTS obligations (
      settlement_date date, member text, symbol text, quantity bigint NOT NULL, cash numeric NOT NULL,
      PRIMARY KEY (settlement_date, member, symbol)
    )`);
}

/** Inside a transaction this locks the partition, so two readers that both think they own it take turns. */
export async function positionOf(database: ClientBase, partition: number): Promise<TopicPosition> {
  await database.query('INSERT INTO positions VALUES ($1, $2) ON CONFLICT DO NOTHING', [partition, TOPIC_START]);
  const { rows } = await database.query('SELECT position FROM positions WHERE partition = $1 FOR UPDATE', [partition]);
  return rows[0].position as TopicPosition;
}

/** Books a batch from one partition exactly once: the obligations and the position commit together. */
export async function book(database: ClientBase, partition: number, records: readonly TopicRecord[]): Promise<void> {
  await database.query('BEGIN');
  try {
    const { events, position } = readTopic(await positionOf(database, partition), records);
    for (const { message } of events) {
      if (message.type === 'settlement.netted') await replaceObligation(database, message);
    }
    await database.query('UPDATE positions SET position = $2 WHERE partition = $1', [partition, position]);
    await database.query('COMMIT');
  } catch (error) {
    await database.query('ROLLBACK');
    throw error;
  }
}

async function replaceObligation(database: ClientBase, net: EventOf<'settlement.netted'>): Promise<void> {
  await database.query(
    `INSERT INTO obligations VALUES ($1, $2, $3, $4, $5)
     ON CONFLICT (settlement_date, member, symbol) DO UPDATE SET quantity = $4, cash = $5`,
    [net.settlementDate, net.member, net.symbol, net.exactQuantity ?? net.quantity, net.cash],
  );
}
