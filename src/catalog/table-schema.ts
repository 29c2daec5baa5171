/** A table's columns, to and from the record's Hive columns and the parameters that Spark keeps beside them. */

import { schemaFromJson, schemaToJson } from '../storage/formats/schema-json.js';
import type { Field } from '../types/data-type.js';
import { typeName } from '../types/type-name.js';
import type { HiveColumn, Parameters, TableOrView } from './metastore.js';

export interface TableSchema {
  readonly dataColumns: readonly Field[];
  readonly partitionColumns: readonly Field[];
}

const SCHEMA = 'spark.sql.sources.schema';

export function tableSchema(table: TableOrView): TableSchema {
  const columns = tableColumns(table);
  const dataCount = columns.length - table.partitionKeys.length;
  return { dataColumns: columns.slice(0, dataCount), partitionColumns: columns.slice(dataCount) };
}

/** The data columns, then the partition columns. */
export function tableColumns(table: TableOrView): Field[] {
  return schemaFromJson(table.parameters[SCHEMA] ?? '');
}

/** A listing passes over a damaged record, so that one table does not hide all the others. */
export function hasReadableSchema(table: TableOrView): boolean {
  try {
    return tableColumns(table).length > 0;
  } catch {
    return false;
  }
}

/** The parts of a record that `tableSchema` reads. */
export function encodeSchema(schema: TableSchema): Pick<TableOrView, 'columns' | 'partitionKeys' | 'parameters'> {
  const { dataColumns, partitionColumns } = schema;
  return {
    columns: dataColumns.map(hiveColumn),
    partitionKeys: partitionColumns.map(hiveColumn),
    parameters: {
      [SCHEMA]: schemaToJson([...dataColumns, ...partitionColumns]),
      ...partitionParameters(partitionColumns),
    },
  };
}

function hiveColumn({ name, type, comment }: Field): HiveColumn {
  return { name: name.toLowerCase(), type: typeName(type), comment };
}

function partitionParameters(columns: readonly Field[]): Parameters {
  if (columns.length === 0) return {};
  return {
    [`${SCHEMA}.numPartCols`]: String(columns.length),
    ...Object.fromEntries(columns.map((column, index) => [`${SCHEMA}.partCol.${index}`, column.name])),
  };
}
