/** Numbers as Java's parsers read them. DuckDB converts the usual spellings, and JavaScript the rare ones. */
import { tryCastSql } from '../../../functions/cast/cast-form.js';
import { type DataType, type DecimalType, STRING } from '../../../types/data-type.js';
import { parseDecimal } from '../../../types/text/parse-decimal.js';
import { parseDouble, parseFloat32 } from '../../../types/text/parse-number.js';
import { type FileContext, firstOf, matches, scriptSql } from './file-sql.js';

const POINTED = String.raw`[+-]?(\d+\.?\d*|\.\d+)`;
const EXPONENT = String.raw`[eE][+-]?\d+`;

export function isWholeNumber(text: string): string {
  return matches(text, String.raw`[+-]?\d+`);
}

export function floatingSql(text: string, type: DataType, context: FileContext): string {
  const parse = type.kind === 'float' ? parseFloat32 : parseDouble;
  return firstOf(
    [matches(text, `${POINTED}(${EXPONENT})?`), tryCastSql(text, type)],
    [
      matches(text, String.raw`\s*[+-]?(NaN|Infinity|[\d.].*)\s*`),
      scriptSql(context, { sql: text, type: STRING }, type, parse),
    ],
  );
}

export function decimalSql(text: string, type: DecimalType, context: FileContext): string {
  const parse = (value: string): bigint | null => parseDecimal(value, type);
  return firstOf(
    [matches(text, POINTED), tryCastSql(text, type)],
    [matches(text, POINTED + EXPONENT), scriptSql(context, { sql: text, type: STRING }, type, parse)],
  );
}

export function booleanSql(text: string): string {
  return `CASE lower(${text}) WHEN 'true' THEN true WHEN 'false' THEN false END`;
}
