import { type Result, resultOf } from '../types/batch.js';
import { STRING } from '../types/data-type.js';

export type TextRow = readonly (string | null)[];

/** A result whose columns are all strings. */
export function textResult(columnNames: readonly string[], rows: readonly TextRow[]): Result {
  return resultOf(
    columnNames.map((name) => ({ name, type: STRING })),
    rows,
  );
}

export function listResult(columnName: string, values: readonly string[]): Result {
  return textResult(
    [columnName],
    values.map((value) => [value]),
  );
}
