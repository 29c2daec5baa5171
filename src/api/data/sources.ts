/** A program's data as a table source. It is copied into the engine at once, so it is read once and can change later. */
import { sessionOptions } from '../../catalog/record-format.js';
import type { CommandContext } from '../../commands/context.js';
import { sessionZone } from '../../config/time-zones.js';
import type { RowSink } from '../../engine/duckdb/memory-tables.js';
import type { TableSource } from '../../plan/table-source.js';
import { type Field, memberTypes, nullableField, structOf, withoutLengths } from '../../types/data-type.js';
import { SkepError } from '../../types/error.js';
import { rowFromJavaScript } from '../../types/javascript/from-javascript.js';
import { InferredColumns } from '../../types/javascript/inference.js';
import { shown } from '../../types/javascript/misfit.js';
import { copyOf } from '../../types/javascript/properties.js';
import { isRow, valuesOfRow } from '../../types/javascript/row.js';
import { JsonColumns, jsonRecordReader } from '../../types/json/rows.js';
import { malformedRecord, parseMode, recordLayout } from '../../types/records/malformed.js';
import { Options } from '../../types/records/options.js';
import { arrowColumns, arrowRows } from './arrow-input.js';
import { internalFields, type StructType } from './data-types.js';
import { isArrow, type RowInput, visitItems } from './input.js';
import { checkedNames } from './type-rules.js';

type Context = Pick<CommandContext, 'engine' | 'settings' | 'signal'>;

export interface JsonInput {
  readonly schema?: StructType | string;
  /** Those of Spark's JSON source. */
  readonly options?: Readonly<Record<string, string | number | boolean>>;
}

/** For `applySchema` and, without a schema, for `inferSchema`. */
export async function loadRows(
  data: RowInput,
  schema: StructType | string | undefined,
  context: Context,
): Promise<TableSource> {
  const items = isArrow(data) ? arrowRows(data) : data;
  if (schema !== undefined) return loadTyped(items, internalFields(schema), context);
  if (isArrow(data)) return loadTyped(items, arrowColumns(data), context);
  const found = new InferredColumns();
  const rows: unknown[] = [];
  await visitItems(items, context.signal, (row, index) => {
    found.add(row, index);
    // A generator may give the same object again, changed.
    rows.push(Array.isArray(items) ? row : copyOf(row));
  });
  if (found.fields().length > 0) return loadTyped(rows, found.fields(), context);
  throw new SkepError('UNABLE_TO_INFER_SCHEMA', 'No row has a field to make a column of. Use applySchema.');
}

/** For `jsonRDD`: each item is the text of a record, which is read as a line of a JSON file is. */
export async function loadJson(data: RowInput, input: JsonInput, context: Context): Promise<TableSource> {
  const given = Object.entries({ ...sessionOptions('json', context.settings), ...input.options });
  const options = new Options(given.map(([name, value]) => [name, String(value)]));
  const items = isArrow(data) ? arrowRows(data) : data;
  if (input.schema !== undefined) {
    const columns = internalFields(input.schema).map((field) => ({ ...field, type: withoutLengths(field.type) }));
    return loadRecords(items, columns.map(nullableField), options, context);
  }
  const found = new JsonColumns(options, sessionZone(context.settings));
  const mode = parseMode(options);
  const texts: string[] = [];
  await visitItems(items, context.signal, (item, index) => {
    const text = recordText(item, index);
    texts.push(text);
    if (found.add(text)) return;
    if (mode === 'FAILFAST') throw malformedRecord(text, `row ${index}`);
    if (mode === 'PERMISSIVE') found.addCorruptColumn();
  });
  if (found.columns().length > 0) return loadRecords(texts, found.columns(), options, context);
  throw new SkepError('UNABLE_TO_INFER_SCHEMA', 'No JSON text has a field to make a column of. Give a schema.');
}

function loadTyped(items: unknown, columns: readonly Field[], context: Context): Promise<TableSource> {
  const convert = rowFromJavaScript(columns, sessionZone(context.settings));
  return load(columns, context, (sink) =>
    visitItems(items, context.signal, (row, index) => sink.add(convert(row, index))),
  );
}

function loadRecords(
  items: unknown,
  columns: readonly Field[],
  options: Options,
  context: Context,
): Promise<TableSource> {
  const layout = recordLayout(columns, options);
  const mode = parseMode(options);
  const read = jsonRecordReader(
    { all: layout.dataFields, used: layout.dataFields },
    options,
    sessionZone(context.settings),
  );
  return load(columns, context, (sink) =>
    visitItems(items, context.signal, (item, index) => {
      const text = recordText(item, index);
      const { value: rows, malformed } = read(text);
      if (malformed && mode === 'FAILFAST') throw malformedRecord(text, `row ${index}`);
      if (malformed && mode === 'DROPMALFORMED') return;
      for (const row of rows) sink.add(layout.row(row, malformed ? text : null));
    }),
  );
}

/** A row of one string will do, as `textFile` gives. */
function recordText(item: unknown, index: number): string {
  if (typeof item === 'string') return item;
  const values = isRow(item) ? valuesOfRow(item) : [];
  if (values.length === 1 && typeof values[0] === 'string') return values[0];
  const problem = `${shown(item)} is not the text of a JSON record. For objects, use inferSchema.`;
  throw new SkepError('DATATYPE_MISMATCH', `Row ${index}: ${problem}`);
}

async function load(
  columns: readonly Field[],
  { engine }: Context,
  fill: (sink: RowSink) => Promise<void>,
): Promise<TableSource> {
  if (columns.length === 0) throw new SkepError('INVALID_ARGUMENT', 'A schema needs at least one field.');
  const types = memberTypes(checkedNames(structOf(columns)));
  return {
    name: 'LocalRelation',
    dataColumns: columns,
    partitionColumns: [],
    memory: await engine.memoryTables.load(types, fill),
    snapshot: async () => ({ groups: [], release() {} }),
  };
}
