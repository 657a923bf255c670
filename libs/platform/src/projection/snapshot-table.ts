import type { SnapshotOwner, SnapshotStore } from '@tachiai/runtime';
import { Client, Query } from 'pg';
import { migration } from './projection';
import { schemaOf } from './schema';

const KEPT = 2;
/** A snapshot is stored in parts, and not compressed: the bulk of a large one is packed already. */
const PART_BYTES = 4 * 2 ** 20;
/** It comes back as hex in pieces so small that both ends reuse their memory, which is five times as fast as whole parts. */
const PIECE_BYTES = 16 * 2 ** 10;
/** Recovery waits this long for a connection before it replays the log instead. Nothing waits for a save. */
const [CONNECT_TO_LOAD_MS, CONNECT_TO_SAVE_MS] = [5_000, 20_000];
const QUERY_TIMEOUT_MS = 20_000;

export const CreateSnapshots = migration(
  'CreateSnapshots1700000000001',
  `CREATE TABLE snapshots (
    partition integer, next_offset bigint, part integer, saved_at timestamptz NOT NULL DEFAULT now(), bytes bytea NOT NULL,
    PRIMARY KEY (partition, next_offset, part)
  );
  ALTER TABLE snapshots ALTER bytes SET STORAGE EXTERNAL`,
);

/** Snapshots in their service's own schema, where every replica finds them. Each call has its own connection. */
export class SnapshotTable implements SnapshotStore {
  constructor(private readonly url: string) {}

  async save(owner: SnapshotOwner, offset: number, bytes: Buffer): Promise<void> {
    const [table, { partition }] = [tableOf(owner), owner];
    await this.using(async (client) => {
      await client.query('BEGIN');
      await client.query(`DELETE FROM ${table} WHERE partition = $1 AND next_offset = $2`, [partition, offset]);
      for (let part = 0; part * PART_BYTES < bytes.length; part++) {
        const values = [partition, offset, part, bytes.subarray(part * PART_BYTES, (part + 1) * PART_BYTES)];
        await client.query(
          `INSERT INTO ${table} (partition, next_offset, part, bytes) VALUES ($1, $2, $3, $4)`,
          values,
        );
      }
      await client.query(
        `DELETE FROM ${table} WHERE partition = $1 AND next_offset NOT IN
         (SELECT next_offset FROM ${table} WHERE partition = $1 AND part = 0 ORDER BY saved_at DESC LIMIT ${KEPT})`,
        [partition],
      );
      await client.query('COMMIT');
    }, CONNECT_TO_SAVE_MS);
  }

  async *load(owner: SnapshotOwner): AsyncGenerator<Buffer> {
    const [table, { partition }] = [tableOf(owner), owner];
    const { rows } = await this.using((client) =>
      client.query<{ next_offset: string; length: string }>(
        `SELECT next_offset, sum(length(bytes)) AS length FROM ${table}
         WHERE partition = $1 GROUP BY next_offset ORDER BY next_offset DESC`,
        [partition],
      ),
    );
    const pieces = `
      SELECT part::bigint * ${PART_BYTES} + start AS at, encode(substr(bytes, start + 1, ${PIECE_BYTES}), 'hex') AS hex
      FROM ${table}, generate_series(0, length(bytes) - 1, ${PIECE_BYTES}) AS start
      WHERE partition = $1 AND next_offset = $2`;
    for (const { next_offset: offset, length } of rows) {
      yield await this.using((client) => assemble(client, pieces, [partition, offset], Buffer.alloc(Number(length))));
    }
  }

  isReachable(): Promise<boolean> {
    return this.using(async () => true).catch(() => false);
  }

  private async using<Result>(
    work: (client: Client) => Promise<Result>,
    connectMs = CONNECT_TO_LOAD_MS,
  ): Promise<Result> {
    const client = new Client({
      connectionString: this.url,
      connectionTimeoutMillis: connectMs,
      query_timeout: QUERY_TIMEOUT_MS,
      idle_in_transaction_session_timeout: QUERY_TIMEOUT_MS,
    }).on('error', () => undefined);
    await client.connect();
    try {
      return await work(client);
    } finally {
      void client.end().catch(() => undefined);
    }
  }
}

/** Where a part is missing or damaged, the snapshot fails its checksum. */
function assemble(client: Client, pieces: string, values: unknown[], bytes: Buffer): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const query = new Query<{ at: string; hex: string }>(pieces, values, (error) =>
      error ? reject(error) : resolve(bytes),
    );
    client.query(query).on('row', (piece) => {
      bytes.write(piece.hex, Math.min(Number(piece.at), bytes.length), 'hex');
      // The driver keeps every row until the last.
      piece.hex = '';
    });
  });
}

function tableOf({ service }: SnapshotOwner): string {
  return `"${schemaOf(service)}".snapshots`;
}
