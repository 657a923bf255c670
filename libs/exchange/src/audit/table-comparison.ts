import { compareJson, quote } from '@tachiai/runtime';
import { Client, escapeIdentifier } from 'pg';
import { Cursor } from './cursor';
import { DifferenceError } from './difference';

const FETCH_ROWS = 2_000;
const CONNECT_TIMEOUT_MS = 5_000;

export interface Table {
  readonly schema: string;
  readonly name: string;
  readonly keyColumns: readonly string[];
}

/** Both are JSON. */
interface Row {
  readonly key: string;
  readonly fields: string;
}

/** Gives `work` a view of a database that stands still, and through which nothing can be written. */
export async function withSnapshot<Result>(url: string, work: (client: Client) => Promise<Result>): Promise<Result> {
  const client = new Client({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
  await client.on('error', () => undefined).connect();
  try {
    await client.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL TIME ZONE 'Asia/Tokyo'");
    return await work(client);
  } finally {
    await client.end();
  }
}

/** Walks a table in two databases in the order of its key. Returns its rows' count, or throws the first difference. */
export async function compareTable(table: Table, actual: Client, rebuilt: Client): Promise<number> {
  const [ours, theirs] = [new Cursor(rowsOf(table, rebuilt)), new Cursor(rowsOf(table, actual))];
  for (let count = 0; ; count++) {
    const expected = ours.current ?? (await ours.refill());
    const found = theirs.current ?? (await theirs.refill());
    if (!found && !expected) return count;
    if (found?.fields !== expected?.fields) throw differenceOf(table, found, expected);
    ours.advance();
    theirs.advance();
  }
}

async function* rowsOf({ schema, name, keyColumns }: Table, client: Client): AsyncGenerator<Row[]> {
  await client.query(`DECLARE walk NO SCROLL CURSOR FOR
    SELECT jsonb_build_array(${keyColumns.map(escapeIdentifier).join()})::text COLLATE "C" AS key, to_jsonb(whole_row)::text AS fields
    FROM ${escapeIdentifier(schema)}.${escapeIdentifier(name)} AS whole_row ORDER BY 1`);
  for (;;) {
    const { rows } = await client.query<Row>(`FETCH ${FETCH_ROWS} FROM walk`);
    if (rows.length === 0) break;
    yield rows;
  }
  await client.query('CLOSE walk');
}

function differenceOf({ schema, name }: Table, found: Row | undefined, expected: Row | undefined): DifferenceError {
  const placeOf = ({ key }: Row): string => `table ${schema}.${name}, row ${quote(key)}`;
  if (found && found.key === expected?.key) {
    const problem = 'The row is not what the log gives.';
    return new DifferenceError({ place: placeOf(found), problem, ...compareJson(found.fields, expected.fields) });
  }
  if (found && (!expected || Buffer.from(found.key).compare(Buffer.from(expected.key)) < 0)) {
    const problem = 'The log gives no such row.';
    return new DifferenceError({ place: placeOf(found), problem, found: quote(found.fields) });
  }
  const missing = expected as Row;
  return new DifferenceError({
    place: placeOf(missing),
    problem: 'The row is missing.',
    expected: quote(missing.fields),
  });
}
