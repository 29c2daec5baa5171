/** Reads JSON and CSV records in JavaScript, and treats the malformed ones as the option `mode` says. */
import { fieldSql } from '../../../functions/duckdb-syntax.js';
import type { LineFiles } from '../../../plan/table-source.js';
import { malformedRecordIn } from '../../../storage/formats/records.js';
import { arrayOf, type Field, INT, STRING, structOf, withoutLengths } from '../../../types/data-type.js';
import {
  parseMode,
  type RecordColumns,
  type RecordLayout,
  type RecordReader,
  recordLayout,
} from '../../../types/records/malformed.js';
import type { Options } from '../../../types/records/options.js';
import type { TimeZone } from '../../../types/time/zone.js';
import type { Value } from '../../../types/value.js';
import { type FileContext, type FileRows, isUsed, scriptSql } from './file-sql.js';
import { linesSql } from './lines.js';

export interface RecordSyntax {
  readonly options: Options;
  /** The lines at the start of each file that are not records. */
  readonly skip: number;
  reader(columns: RecordColumns, options: Options, sessionZone: TimeZone): RecordReader;
}

export function recordRows(
  group: LineFiles,
  { options, skip, reader }: RecordSyntax,
  declared: readonly Field[],
  context: FileContext,
): FileRows {
  const columns = declared.map(({ name, type }) => ({ name, type: withoutLengths(type) }));
  const layout = recordLayout(columns, options);
  const mode = parseMode(options);
  const read = reader(
    { all: layout.dataFields, used: usedFields(columns, layout, context) },
    options,
    context.timeZone,
  );
  const paths = group.files.map((file) => file.copiedFrom ?? file.path);
  const rowsOf = (line: string, fileIndex: number): Value => {
    const text: string = group.framed ? JSON.parse(line) : line;
    const { value: rows, malformed } = read(text);
    if (malformed && mode === 'FAILFAST') throw malformedRecordIn(paths[fileIndex] as string, text);
    if (malformed && mode === 'DROPMALFORMED') return [];
    return rows.map((row) => layout.row(row, malformed ? text : null));
  };
  const inputs = [
    { sql: 'line', type: STRING },
    { sql: 'file_index::INTEGER', type: INT },
  ];
  const rows = scriptSql(context, inputs, arrayOf(structOf(columns)), rowsOf);
  return {
    from: `(SELECT unnest(${rows}) AS record, file_index FROM ${linesSql(group, skip)})`,
    columns: columns.map((_, index) => fieldSql('record', index)),
  };
}

/** A query on the corrupt-record column alone, which Spark refuses, asks about whole records. */
function usedFields(columns: readonly Field[], { dataFields }: RecordLayout, context: FileContext): readonly Field[] {
  const used = columns.filter((_, index) => isUsed(index, context));
  const usedData = used.filter((column) => dataFields.includes(column));
  return used.length > 0 && usedData.length === 0 ? dataFields : usedData;
}
