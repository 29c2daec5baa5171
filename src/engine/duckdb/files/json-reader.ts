import type { LineFiles, RecordFormat } from '../../../plan/table-source.js';
import type { Field } from '../../../types/data-type.js';
import { jsonRecordReader } from '../../../types/json/rows.js';
import { Options } from '../../../types/records/options.js';
import type { FileContext, FileRows } from './file-sql.js';
import { recordRows } from './record-reader.js';

/** JavaScript reads the lines, because DuckDB's JSON rounds long decimals and is stricter than Spark's. */
export function jsonRows(
  group: LineFiles,
  format: RecordFormat,
  columns: readonly Field[],
  context: FileContext,
): FileRows {
  return recordRows(
    group,
    { options: new Options(format.options), skip: 0, reader: jsonRecordReader },
    columns,
    context,
  );
}
