import type { CommandContext } from '../../commands/context.js';
import { FUNCTIONS } from '../../functions/registry.js';
import type { Result } from '../../types/batch.js';
import { INT, STRING } from '../../types/data-type.js';
import { listing } from './listing.js';
import { caselessPattern } from './search-pattern.js';
import { schemaPattern } from './tables.js';

export interface FunctionSearch {
  readonly schemaName?: string;
  readonly functionName?: string;
}

const COLUMNS = {
  FUNCTION_CAT: STRING,
  FUNCTION_SCHEM: STRING,
  FUNCTION_NAME: STRING,
  REMARKS: STRING,
  FUNCTION_TYPE: INT,
  SPECIFIC_NAME: STRING,
};

/** JDBC's `functionResultUnknown`. */
const FUNCTION_TYPE = 0;

/** As in Spark, the built-in functions are listed once under each schema. */
export async function listFunctions(search: FunctionSearch, { catalog }: CommandContext): Promise<Result> {
  const schemas = (await catalog.metastore.listDatabases()).filter(schemaPattern(search.schemaName));
  const isFunction = caselessPattern(search.functionName);
  const functions = [...FUNCTIONS].filter(([name]) => isFunction(name)).sort(([a], [b]) => (a < b ? -1 : 1));
  const rows = schemas.flatMap((schema) =>
    functions.map(([name, { usage, description }]) => ({
      FUNCTION_CAT: '',
      FUNCTION_SCHEM: schema,
      FUNCTION_NAME: name,
      REMARKS: `Usage: ${usage} - ${description}`,
      FUNCTION_TYPE,
      SPECIFIC_NAME: name,
    })),
  );
  return listing(COLUMNS, rows);
}
