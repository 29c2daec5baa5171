import type { LineFiles } from '../../../plan/table-source.js';
import { STRING } from '../../../types/data-type.js';
import { type FileContext, type FileRows, scriptSql } from './file-sql.js';
import { linesSql } from './lines.js';

/** A table `USING text` has one column, which holds each line or each whole file. */
export function textRows(group: LineFiles, context: FileContext): FileRows {
  const value = group.framed
    ? scriptSql(context, { sql: 'line', type: STRING }, STRING, (line: string) => JSON.parse(line))
    : 'line';
  return { from: linesSql(group, 0), columns: [value] };
}
