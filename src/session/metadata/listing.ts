import { type Result, resultOf } from '../../types/batch.js';
import type { DataType } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';

/** The result of a metadata call, from rows keyed by JDBC's column names. A column that a row lacks is null. */
export function listing<Name extends string>(
  columns: Readonly<Record<Name, DataType>>,
  rows: readonly Partial<Record<NoInfer<Name>, Value>>[],
): Result {
  const names = Object.keys(columns) as Name[];
  return resultOf(
    names.map((name) => ({ name, type: columns[name] })),
    rows.map((row) => names.map((name) => row[name] ?? null)),
  );
}
