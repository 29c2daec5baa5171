/**
 * DuckDB skips a row group only for a comparison with a bare column, and a column of instants is converted as it is
 * read. So a query's comparisons with one are said again, of the stored column.
 */
import type { Column, Expression } from '../../../plan/expression.js';
import type { ParquetFiles } from '../../../plan/table-source.js';
import { isFoldable } from '../../../plan/traversal.js';
import { isTimestamp } from '../../../types/data-type.js';
import type { SqlWriter } from '../sql-writer.js';
import { storedColumn, storedIndex } from './parquet-reader.js';

const COMPARISONS = ['=', '<', '<=', '>', '>='];

/** Conditions over `parquetRows` that follow from those on the table's data columns. */
export function instantFilters(
  group: ParquetFiles,
  columns: readonly Column[],
  conditions: readonly Expression[],
  writer: SqlWriter,
): string[] {
  if (group.hybridCalendar?.dates) return [];
  const operandSql = (operand: Expression): string | undefined => {
    if (!isTimestamp(operand.type)) return undefined;
    if (isFoldable(operand)) return `make_timestamptz(epoch_us(${writer.expression(operand)}))`;
    const column = columns.find(({ id }) => operand.kind === 'reference' && operand.id === id);
    const index = column ? storedIndex(group.columns, column.name) : -1;
    const stored = group.columns[index]?.type;
    return stored?.kind === 'timestamp' && stored.form === 'instant' ? storedColumn(index) : undefined;
  };
  return conditions.flatMap((condition) => {
    if (condition.kind !== 'sql' || !COMPARISONS.includes(condition.name)) return [];
    const operands = condition.args.map(operandSql);
    return operands.every((operand) => operand !== undefined) ? [`(${condition.sql(...operands)})`] : [];
  });
}
