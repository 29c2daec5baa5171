/**
 * Reads text files a whole line at a time. DuckDB's own splitting into columns would drop blank lines and refuse long
 * rows, and is no faster.
 */
import { quote, raiseSql } from '../../../functions/duckdb-syntax.js';
import type { LineFiles } from '../../../plan/table-source.js';
import { LONGEST_LINE_BYTES } from '../../../storage/formats/text-decoding.js';
import { pathListSql } from './file-sql.js';

/** In strict mode DuckDB fails on mixed line ends, which it would otherwise misread. */
const READ_OPTIONS = `columns = {'line': 'VARCHAR'}, delim = chr(10), quote = '', escape = '', header = false,
  auto_detect = false, hive_partitioning = false, strict_mode = true,
  max_line_size = ${LONGEST_LINE_BYTES}, buffer_size = ${LONGEST_LINE_BYTES}`;

/** A subquery with the columns `line` and `file_index`, without the first lines of each file. */
export function linesSql(group: Pick<LineFiles, 'files'>, skip: number): string {
  const rows = `read_csv(${pathListSql(group.files)}, skip = ${skip}, ${READ_OPTIONS})`;
  return `(SELECT coalesce(line, '') AS line, file_index FROM ${rows})`;
}

/** A line that `linesSql` can read back. A CR in a value ends the row for Hive and Spark, as the LF put here does. */
export function writableLineSql(line: string): string {
  const detail = `A row of a text table can be at most ${LONGEST_LINE_BYTES >> 20} MB long. Store the table as Parquet.`;
  return `CASE WHEN strlen(${line}) >= ${LONGEST_LINE_BYTES - 2} THEN ${raiseSql('LIMIT_EXCEEDED', quote(detail))}
    WHEN contains(${line}, chr(13)) THEN regexp_replace(regexp_replace(${line}, '\\r$', ''), '\\r\\n?', chr(10), 'g')
    ELSE ${line} END`;
}
