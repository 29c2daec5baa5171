import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';

const SETTINGS = [
  'parquet_metadata_cache = true',
  // These two give Spark's answers: where nulls sort, and null for a division by zero.
  "default_null_order = 'nulls_first_on_asc_last_on_desc'",
  'ieee_floating_point_ops = false',
];

export const literal = (text) => `'${text.replaceAll("'", "''")}'`;
export const parquetIn = (folder) => literal(join(folder, '*.parquet'));

/** The DuckDB that Skep is built on, in this process and on every core. It runs a suite as a contender does. */
export async function openBareDuckDB() {
  const instance = await DuckDBInstance.create(':memory:', {
    autoinstall_known_extensions: 'false',
    temp_directory: join(tmpdir(), `skep-bench-duckdb-${process.pid}`),
  });
  const connection = await instance.connect();
  for (const setting of SETTINGS) await connection.run(`SET ${setting}`);

  async function execute(sql) {
    const started = performance.now();
    const rows = (await connection.runAndReadAll(sql)).getRowsJson();
    return { rows, seconds: (performance.now() - started) / 1000 };
  }

  return {
    execute,
    createView: ({ name, folder }) => execute(`CREATE OR REPLACE VIEW ${name} AS FROM ${parquetIn(folder)}`),
    runQuery: ({ duckdb }) => execute(duckdb),
    close() {
      connection.closeSync();
      instance.closeSync();
    },
  };
}

export async function askDuckDB(sql) {
  const duckdb = await openBareDuckDB();
  return (await duckdb.execute(sql).finally(duckdb.close)).rows;
}
