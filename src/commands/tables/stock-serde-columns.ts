/** What Hive's stock SerDes make of a new table's definition. */
import { inputPattern, stockSyntax } from '../../plan/stock-serdes.js';
import { SERDE_FILE } from '../../sql/ast/row-format.js';
import { STRING } from '../../types/data-type.js';
import type { TableDefinition } from './new-table.js';

/** OpenCSVSerde gives strings whatever was declared, and Spark then takes all the columns from it. */
export function asStockSerDeHasIt(
  definition: TableDefinition,
  registered: ReadonlyMap<string, unknown>,
): TableDefinition {
  const { format, schema, properties } = definition;
  const isUsers = registered.has(format.classes.serde) || format.parameters[SERDE_FILE] !== undefined;
  const syntax = isUsers ? undefined : stockSyntax(format.classes.serde);
  if (syntax === 'regex')
    inputPattern({ ...format.parameters, ...Object.fromEntries(properties) }, 'INVALID_STATEMENT');
  if (syntax !== 'openCsv' || schema.dataColumns.every(({ type }) => type.kind === 'string')) return definition;
  const dataColumns = schema.dataColumns.map(({ name }) => ({
    name: name.toLowerCase(),
    type: STRING,
    comment: 'from deserializer',
  }));
  return { ...definition, schema: { ...schema, dataColumns } };
}
