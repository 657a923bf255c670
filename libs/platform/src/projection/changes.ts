import type { EntityManager, EntityMetadata } from 'typeorm';

export type Entity<Row extends object = object> = new () => Row;

interface PendingTable {
  readonly metadata: EntityMetadata;
  /** `undefined` is a row that is known not to exist. */
  readonly rows: Map<string, object | undefined>;
  readonly changed: Set<string>;
}

/** The rows that one batch reads and writes, kept in memory and written with one statement for each table. */
export class Changes {
  private readonly tables = new Map<Entity, PendingTable>();

  constructor(private readonly manager: EntityManager) {}

  /** Reads in one query the rows that `get` will be asked for. */
  async preload<Row extends object>(entity: Entity<Row>, keys: readonly Partial<Row>[]): Promise<void> {
    const table = this.tableOf(entity);
    const missing = new Map(keys.map((key) => [idOf(table, key), key]));
    for (const id of missing.keys()) if (table.rows.has(id)) missing.delete(id);
    if (missing.size === 0) return;
    const { primaryColumns } = table.metadata;
    const found = await this.manager
      .createQueryBuilder(entity, 'row')
      .where(
        `(${primaryColumns.map(({ propertyName }) => `row.${propertyName}`).join(', ')}) IN (${selectFrom(':keys', primaryColumns)})`,
      )
      .setParameter('keys', JSON.stringify([...missing.values()]))
      .getMany();
    for (const id of missing.keys()) table.rows.set(id, undefined);
    for (const row of found) table.rows.set(idOf(table, row), row);
  }

  async get<Row extends object>(entity: Entity<Row>, key: Partial<Row>): Promise<Row | undefined> {
    const table = this.tableOf(entity);
    const id = idOf(table, key);
    if (!table.rows.has(id)) await this.preload(entity, [key]);
    return table.rows.get(id) as Row | undefined;
  }

  /** Inserts or replaces a row. Properties that are not columns are ignored. */
  put<Row extends object>(entity: Entity<Row>, row: Row): void {
    const table = this.tableOf(entity);
    const id = idOf(table, row);
    table.rows.set(id, row);
    table.changed.add(id);
  }

  /** Changes a row if it exists. */
  async update<Row extends object>(
    entity: Entity<Row>,
    key: Partial<Row>,
    change: (row: Row) => Partial<Row>,
  ): Promise<void> {
    const row = await this.get(entity, key);
    if (row) this.put(entity, { ...row, ...change(row) });
  }

  /** For what rows cannot say: writes the changes so far, then works on the transaction directly. */
  async directly<Result>(work: (manager: EntityManager) => Promise<Result>): Promise<Result> {
    await this.flush();
    return work(this.manager);
  }

  async flush(): Promise<void> {
    for (const { metadata, rows, changed } of this.tables.values()) {
      if (changed.size === 0) continue;
      await this.manager.query(upsertSql(metadata), [JSON.stringify([...changed].map((id) => rows.get(id)))]);
    }
    this.tables.clear();
  }

  private tableOf(entity: Entity): PendingTable {
    let table = this.tables.get(entity);
    if (!table) {
      table = { metadata: this.manager.dataSource.getMetadata(entity), rows: new Map(), changed: new Set() };
      this.tables.set(entity, table);
    }
    return table;
  }
}

/** No id contains a line break. */
function idOf({ metadata }: PendingTable, row: object): string {
  let id = '';
  for (const { propertyName } of metadata.primaryColumns) id += `${(row as Record<string, unknown>)[propertyName]}\n`;
  return id;
}

function selectFrom(json: string, columns: EntityMetadata['columns']): string {
  const shape = columns.map(({ propertyName, type }) => `"${propertyName}" ${String(type)}`);
  return `SELECT * FROM json_to_recordset(${json}) AS given(${shape})`;
}

function upsertSql({ tableName, columns, primaryColumns }: EntityMetadata): string {
  const names = (each: EntityMetadata['columns']): string[] => each.map(({ databaseName }) => `"${databaseName}"`);
  const updates = names(columns).map((name) => `${name} = excluded.${name}`);
  return `INSERT INTO "${tableName}" (${names(columns)}) ${selectFrom('$1', columns)}
    ON CONFLICT (${names(primaryColumns)}) DO UPDATE SET ${updates}`;
}
