/** DuckDB forms of the casts to and from strings. Most cover the plain cases only. */
import {
  DATE,
  type DecimalType,
  decimal,
  isIntegral,
  MAX_PRECISION,
  STRING,
  TIMESTAMP_NTZ,
} from '../../types/data-type.js';
import { quote } from '../duckdb-syntax.js';
import { bareCast, type CastForm, castSql, complete, partial, tryCastSql } from './cast-form.js';
import type { CastMode, Conversion } from './conversion.js';

const PLAIN_INTEGER = String.raw`-?\d+`;
const PLAIN_DECIMAL = String.raw`-?\d{1,19}(?:\.\d{1,19})?`;
const PLAIN_FLOAT = String.raw`-?\d{1,20}(?:\.\d{1,20})?(?:[eE][+-]?\d{1,2})?`;
const PLAIN_DATE = String.raw`\d{4}-\d\d-\d\d(?:[ T].*)?`;
const PLAIN_TIMESTAMP = String.raw`\d{4}-\d\d-\d\d(?:[ T](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,6})?)?`;

/** Java gives a decimal an exponent when its first digit lies further right than this. */
const MAX_PLAIN_SCALE = 6;

export const PLAIN_WALL_CLOCK = whenPlain(PLAIN_TIMESTAMP, (x) => tryCastSql(x, TIMESTAMP_NTZ));

export function toStringForm({ from, mode }: Conversion): CastForm | undefined {
  if (isIntegral(from) || from.kind === 'boolean') return bareCast(STRING);
  switch (from.kind) {
    case 'decimal':
      return decimalToString(from, mode);
    case 'double':
      return partial(
        (x) => `CASE WHEN ${x} = 0 OR abs(${x}) >= 1e-3 AND abs(${x}) < 1e7 THEN ${castSql(x, STRING)} END`,
      );
    case 'binary':
      return partial((x) => `try(decode(${x}))`);
    case 'date':
      return whenBetween("DATE '0001-01-01'", "DATE '9999-12-31'");
    case 'timestamp_ntz':
      return whenBetween("TIMESTAMP '0001-01-01'", "TIMESTAMP '9999-12-31 23:59:59.999999'");
    default:
      return undefined;
  }
}

// DuckDB writes the years that do not have four digits in its own way.
function whenBetween(first: string, last: string): CastForm {
  return partial((x) => `CASE WHEN ${x} BETWEEN ${first} AND ${last} THEN ${castSql(x, STRING)} END`);
}

function decimalToString({ precision, scale }: DecimalType, mode: CastMode): CastForm | undefined {
  if (scale === MAX_PRECISION) return undefined;
  // DuckDB leaves out the zero before the point unless the type has room for it.
  const text = (x: string): string => castSql(castSql(x, decimal(Math.max(precision, scale + 1), scale)), STRING);
  if (mode !== 'legacy' || scale <= MAX_PLAIN_SCALE) return complete(text);
  return partial((x) => `CASE WHEN abs(${x}) >= 0.000001::DECIMAL(6,6) THEN ${text(x)} END`);
}

export function fromStringForm({ to }: Conversion): CastForm | undefined {
  const read = (x: string): string => tryCastSql(x, to);
  if (isIntegral(to)) return whenPlain(PLAIN_INTEGER, read);
  switch (to.kind) {
    case 'binary':
      return complete((x) => `encode(${x})`);
    case 'boolean':
      return partial((x) => `CASE ${x} WHEN 'true' THEN true WHEN 'false' THEN false END`);
    case 'decimal':
      return whenPlain(PLAIN_DECIMAL, read);
    case 'float':
    case 'double':
      return whenPlain(PLAIN_FLOAT, read);
    case 'date':
      return whenPlain(PLAIN_DATE, (x) => tryCastSql(`left(${x}, 10)`, DATE));
    case 'timestamp_ntz':
      return PLAIN_WALL_CLOCK;
    default:
      return undefined;
  }
}

// DuckDB also reads text that Spark refuses, such as 1_000, 0x10 and 2020/01/31.
function whenPlain(pattern: string, read: (x: string) => string): CastForm {
  return partial((x) => `CASE WHEN regexp_full_match(${x}, ${quote(pattern)}) THEN ${read(x)} END`);
}
