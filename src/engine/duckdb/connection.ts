import duckdb from '@duckdb/node-bindings';

/** They make DuckDB measure progress, and not print it. */
const PROGRESS_SETTINGS = { enable_progress_bar_print: false, enable_progress_bar: true };
const FOOTER_CACHE = 'parquet_metadata_cache';

/** The settings that each connection makes for itself, after the database's are locked. */
export const CONNECTION_SETTINGS = [...Object.keys(PROGRESS_SETTINGS), FOOTER_CACHE];

/** A connection to DuckDB, with what it keeps from one statement to the next. It runs one call at a time. */
export class Connection {
  private usesFooterCache = false;
  private anySelect: duckdb.PreparedStatement | undefined;

  private constructor(private readonly handle: duckdb.Connection) {}

  static async open(database: duckdb.Database): Promise<Connection> {
    const connection = new Connection(await duckdb.connect(database));
    const statements = Object.entries(PROGRESS_SETTINGS).map(([name, value]) => `SET ${name} = ${value}`);
    await connection.query(statements.join('; '));
    return connection;
  }

  /** DuckDB says 0 or less when it cannot tell, as for a source of unknown size. */
  get progress(): number | undefined {
    const { percentage } = duckdb.query_progress(this.handle);
    return percentage > 0 ? Math.min(percentage / 100, 1) : undefined;
  }

  get cachesFooters(): boolean {
    return this.usesFooterCache;
  }

  async setFooterCache(isUsed: boolean): Promise<void> {
    if (isUsed !== this.usesFooterCache) await this.query(`SET SESSION ${FOOTER_CACHE} = ${isUsed}`);
    this.usesFooterCache = isUsed;
  }

  /** Resolves when all the rows are made. */
  query(sql: string): Promise<duckdb.Result> {
    return duckdb.query(this.handle, sql);
  }

  /**
   * Resolves when the first rows are made. Only a prepared statement can stream, and one that reads files is planned
   * both when it is prepared and when it runs. Given as a parameter, the SELECT is planned once.
   */
  async stream(select: string): Promise<duckdb.Result> {
    this.anySelect ??= await duckdb.prepare(this.handle, 'FROM query($1)');
    duckdb.bind_varchar(this.anySelect, 1, select);
    return duckdb.execute_prepared_streaming(this.anySelect);
  }

  interrupt(): void {
    duckdb.interrupt(this.handle);
  }

  close(): void {
    if (this.anySelect) duckdb.destroy_prepare_sync(this.anySelect);
    duckdb.disconnect_sync(this.handle);
  }
}
