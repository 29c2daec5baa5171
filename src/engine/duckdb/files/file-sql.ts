/** What the readers and writers of every format share. */
import { cast } from '../../../functions/cast/cast.js';
import { quote } from '../../../functions/duckdb-syntax.js';
import type { Expression, ScriptCall } from '../../../plan/expression.js';
import { scriptCall, sqlCall } from '../../../plan/expressions.js';
import type { DecodedFiles, FileGroup, TableFile } from '../../../plan/table-source.js';
import type { DataType, Field } from '../../../types/data-type.js';
import type { TimeZone } from '../../../types/time/zone.js';
import type { SqlWriter } from '../sql-writer.js';

export interface FileContext {
  readonly writer: SqlWriter;
  /** The session's. */
  readonly timeZone: TimeZone;
  /** When reading, whether the query needs the data column at this place. */
  readonly usesColumn?: (index: number) => boolean;
}

export interface ScanContext extends FileContext {
  /** Whether the decoding threads read these files in this statement. */
  isDecoded(group: FileGroup): boolean;
  /** The rows of files that Skep decodes itself, with the columns that their decoder is to give. */
  decodedRows(group: DecodedFiles, columns: readonly Field[]): FileRows;
}

/** A FROM clause that has the column `file_index`, and the SQL of each data column over it. */
export interface FileRows {
  readonly from: string;
  readonly columns: readonly string[];
}

export interface TypedSql {
  readonly sql: string;
  readonly type: DataType;
}

export function isUsed(index: number, { usesColumn }: FileContext): boolean {
  return usesColumn?.(index) ?? true;
}

/** The SQL of each data column. That of one which the query does not use is never written out, so none is made. */
export function usedValues(
  columns: readonly Field[],
  context: FileContext,
  sqlOf: (column: Field, index: number) => string,
): string[] {
  return columns.map((column, index) => (isUsed(index, context) ? sqlOf(column, index) : 'NULL'));
}

export function castSql(value: TypedSql, type: DataType, { writer, timeZone }: FileContext): string {
  return writer.expression(cast(expressionOf(value), type, { mode: 'legacy', timeZone }));
}

/** SQL that calls JavaScript on one value, or several, that are not null. */
export function scriptSql(
  { writer }: FileContext,
  argument: TypedSql | readonly TypedSql[],
  type: DataType,
  evaluate: ScriptCall['evaluate'],
): string {
  return writer.expression(scriptCall('convert', type, [argument].flat().map(expressionOf), evaluate));
}

export function expressionOf({ sql, type }: TypedSql): Expression {
  return sqlCall('stored', type, [], () => sql);
}

export function pathListSql(files: readonly TableFile[]): string {
  return `[${files.map((file) => quote(literalPattern(file.path))).join(', ')}]`;
}

/**
 * DuckDB takes every path for a pattern. In a pattern it also takes a backslash for a separator, so one is matched by
 * ruling out the other printable characters.
 */
function literalPattern(path: string): string {
  if (!/[*?[]/.test(path)) return path;
  return path.replace(/[*?[\\]/g, (character) => (character === '\\' ? '[! -[^-~]' : `[${character}]`));
}

/** Matches one ASCII character in a regular expression, inside brackets or outside. */
export function characterPattern(character: string): string {
  return `\\x${Buffer.from(character).toString('hex')}`;
}

/** `CASE`, giving null where no condition holds. */
export function firstOf(...branches: readonly (readonly [condition: string, result: string])[]): string {
  return `CASE ${branches.map(([condition, result]) => `WHEN ${condition} THEN ${result}`).join(' ')} END`;
}

export function matches(text: string, pattern: string): string {
  return `regexp_full_match(${text}, ${quote(pattern)})`;
}

/** A name that must reach a file as it is. */
export function identifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
