/** What ANALYZE TABLE found, in the parameters of a table or partition and under Spark's names. */
import type { Metastore, Parameters, Partition, TableName } from './metastore.js';
import { omit } from './table-properties.js';

const PREFIX = 'spark.sql.statistics.';
const SIZE = `${PREFIX}totalSize`;
const ROWS = `${PREFIX}numRows`;

export type ColumnStatistic = 'min' | 'max' | 'nullCount' | 'distinctCount' | 'avgLen' | 'maxLen' | 'version';

/** Without a count of rows, the earlier one is kept as long as the size is the same. */
export function withStatistics(parameters: Parameters, bytes: number, rows?: string): Parameters {
  const kept = parameters[SIZE] === String(bytes) ? parameters : otherParameters(parameters);
  return { ...kept, [SIZE]: String(bytes), ...(rows !== undefined && { [ROWS]: rows }) };
}

function otherParameters(parameters: Parameters): Parameters {
  return omit(parameters, (key) => key.startsWith(PREFIX));
}

export function hasStatistics({ parameters }: { readonly parameters: Parameters }): boolean {
  return SIZE in parameters;
}

export function statisticsOf({
  [SIZE]: bytes,
  [ROWS]: rows,
}: Parameters): { bytes: number; rows?: number } | undefined {
  return bytes === undefined
    ? undefined
    : { bytes: Number(bytes), rows: rows === undefined ? undefined : Number(rows) };
}

/** Such as `120 bytes, 3 rows`. */
export function statisticsText(parameters: Parameters): string | undefined {
  const found = statisticsOf(parameters);
  return found && (found.rows === undefined ? `${found.bytes} bytes` : `${found.bytes} bytes, ${found.rows} rows`);
}

export function columnStatisticKey(column: string, statistic: ColumnStatistic): string {
  return `${PREFIX}colStats.${column}.${statistic}`;
}

/** Drops those of the table and of the partitions with these values. */
export async function dropStatistics(
  metastore: Metastore,
  name: TableName,
  values: readonly (readonly string[])[],
): Promise<void> {
  const table = await metastore.getTable(name);
  if (!table) return;
  const found = await Promise.all(values.map((one) => metastore.listPartitions(name, one)));
  const partitions: Partition[] = found.flat().map(withoutStatistics);
  await metastore.reviseTable(name, { table: withoutStatistics(table), partitions });
}

export function withoutStatistics<T extends { readonly parameters: Parameters }>(record: T): T {
  return { ...record, parameters: otherParameters(record.parameters) };
}
