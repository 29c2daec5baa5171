/** DuckDB forms of the casts among numbers and booleans. */
import {
  type DataType,
  type DecimalType,
  DOUBLE,
  decimal,
  FLOAT,
  INT,
  type IntegralType,
  isFloating,
  isIntegral,
  STRING,
} from '../../types/data-type.js';
import { powerOfTen } from '../../types/decimal.js';
import { INTEGRAL_BITS, INTEGRAL_DIGITS, integralRange } from '../../types/integer.js';
import { SHORTEST_DOUBLE_LIMIT } from '../../types/text/float-text.js';
import { literalSql } from '../duckdb-syntax.js';
import { bareCast, type CastForm, castSql, complete, partial, tryCastSql } from './cast-form.js';
import type { CastMode, Conversion } from './conversion.js';
import { alwaysFits } from './rules.js';

/** A double holds every whole number of this many digits. */
const DOUBLE_DIGITS = 15;

/** Whether DuckDB's own CAST gives Spark's value for every number or boolean of the type. */
export function isBareNumberCast(from: DataType, to: DataType): boolean {
  if (to.kind === 'decimal') return alwaysFits(from, to);
  if (from.kind === 'decimal') return to.kind === 'double' && from.precision <= DOUBLE_DIGITS;
  if (isFloating(from)) return to.kind === 'double';
  if (isIntegral(from) && isIntegral(to)) return INTEGRAL_BITS[from.kind] <= INTEGRAL_BITS[to.kind];
  return true;
}

export function numberForm({ from, to, mode }: Conversion): CastForm | undefined {
  if (isBareNumberCast(from, to)) return bareCast(to);
  if (to.kind === 'boolean') return complete((x) => `(${x} <> 0)`);
  if (to.kind === 'decimal') return decimalForm(from, to, mode);
  if (isIntegral(to)) return integralForm(from, to, mode);
  if (from.kind === 'decimal') return complete((x) => decimalToFloating(x, from, to));
  return complete((x) => `coalesce(${tryCastSql(x, FLOAT)}, ${castSql(`${x} * 'inf'::DOUBLE`, FLOAT)})`);
}

// DuckDB rounds where Spark drops the fraction.
function integralForm(from: DataType, to: IntegralType, mode: CastMode): CastForm {
  if (isIntegral(from)) {
    if (mode === 'legacy') return complete((x) => wrapSql(x, to));
    return { sql: (x) => tryCastSql(x, to), partial: mode === 'ansi' };
  }
  if (from.kind === 'decimal' && from.precision - from.scale < INTEGRAL_DIGITS[to.kind]) {
    return complete((x) => castSql(`trunc(${x})`, to));
  }
  if (isFloating(from) && mode === 'legacy') {
    return complete((x) => (INTEGRAL_BITS[to.kind] < 32 ? wrapSql(saturateSql(x, INT), to) : saturateSql(x, to)));
  }
  return partial((x) => tryCastSql(`trunc(${x})`, to));
}

function wrapSql(operand: string, to: IntegralType): string {
  const half = 2 ** (INTEGRAL_BITS[to.kind] - 1);
  return castSql(`xor(${operand} & ${2 * half - 1}, ${half}) - ${half}`, to);
}

function saturateSql(x: string, to: IntegralType): string {
  const [min, max] = integralRange(to.kind).map((limit) => literalSql(limit, to));
  const beyond = `CASE WHEN isnan(${x}) THEN 0 WHEN ${x} > 0 THEN ${max} WHEN ${x} < 0 THEN ${min} END`;
  return `coalesce(${tryCastSql(`trunc(${x})`, to)}, ${beyond})`;
}

function decimalForm(from: DataType, to: DecimalType, mode: CastMode): CastForm | undefined {
  if (isFloating(from)) return partial((x) => floatingToDecimal(castSql(x, DOUBLE), to));
  return from.kind === 'boolean' ? undefined : { sql: (x) => tryCastSql(x, to), partial: mode === 'ansi' };
}

// Spark rounds the digits that a double prints as. Away from a tie that is the same as rounding the double itself.
function floatingToDecimal(x: string, to: DecimalType): string {
  const scaled = `abs(${x} * 1e${to.scale})`;
  const clearOfTies = `${scaled} < 1e13 AND abs(${scaled} - trunc(${scaled}) - 0.5) > 0.01`;
  const text = castSql(x, STRING);
  const printsAsInJava = `abs(${x}) >= 1e-3 AND abs(${x}) < ${SHORTEST_DOUBLE_LIMIT}`;
  return `CASE WHEN ${clearOfTies} THEN ${tryCastSql(x, to)} WHEN ${printsAsInJava} THEN ${tryCastSql(text, to)} END`;
}

// DuckDB's arithmetic may miss the nearest double for a wide value, but its reading of text does not.
function decimalToFloating(x: string, from: DecimalType, to: DataType): string {
  const throughText = castSql(castSql(x, STRING), to);
  if (to.kind === 'float' || from.scale > DOUBLE_DIGITS) return throughText;
  const limit = literalSql(powerOfTen(DOUBLE_DIGITS), decimal(DOUBLE_DIGITS + 1, from.scale));
  return `CASE WHEN abs(${x}) < ${limit} THEN ${castSql(x, to)} ELSE ${throughText} END`;
}
