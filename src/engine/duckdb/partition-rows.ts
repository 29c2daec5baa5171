/** A table's partitions as rows that a plan can read. */
import { cast } from '../../functions/cast/cast.js';
import { quote } from '../../functions/duckdb-syntax.js';
import type { Column, Expression } from '../../plan/expression.js';
import { constant, newColumn, reference, sqlCall } from '../../plan/expressions.js';
import type { Plan, Scan } from '../../plan/plan.js';
import { project, SINGLE_ROW } from '../../plan/plans.js';
import { arrayOf, BIGINT, STRING } from '../../types/data-type.js';
import { partitionColumnsOf } from '../partition-conditions.js';
import { paddedSql } from './files/char-padding.js';

/** One literal for all the rows, since DuckDB takes far longer over thousands of them. */
export function textListsSql(lists: readonly (readonly (string | null)[])[]): string {
  return `from_json(${quote(JSON.stringify(lists))}, '[["VARCHAR"]]')`;
}

/**
 * A row for each list that `listsSql` gives. A list holds a number, which goes to the BIGINT column `number`, and then
 * the text of each partition value, which goes to the scan's own column.
 */
export function partitionRows(scan: Scan, number: Column, listsSql: string): Plan {
  const element = newColumn('partition', arrayOf(STRING));
  const array = sqlCall('partitions', arrayOf(element.type), [], () => listsSql);
  const item = (index: number): Expression =>
    sqlCall(`item:${index}`, STRING, [reference(element)], (list) => `${list}[${index + 1}]`);
  const values = partitionColumnsOf(scan).map((column, index) => {
    if (column.type.kind === 'void') return { column, expression: constant(null, column.type) };
    const typed = cast(item(index + 1), column.type, { mode: 'legacy', timeZone: scan.timeZone });
    const padded = (sql: string): string => paddedSql(sql, column.declaredType ?? column.type);
    return { column, expression: sqlCall('padded', column.type, [typed], padded) };
  });
  return project({ kind: 'unnest', input: SINGLE_ROW, array, element, columns: [element] }, [
    { column: number, expression: sqlCall('number', BIGINT, [item(0)], (text) => `${text}::BIGINT`) },
    ...values,
  ]);
}
