/** DuckDB forms of arithmetic on decimals. */
import type { Expression, Form } from '../../plan/expression.js';
import { type DecimalType, decimal, MAX_PRECISION } from '../../types/data-type.js';
import { powerOfTen } from '../../types/decimal.js';
import type { FailureMode } from '../coercion.js';
import { duckType, literalSql } from '../duckdb-syntax.js';
import { type DecimalOperator, naturalType, wholeDigits } from './decimal-types.js';
import { CHECKED_FUNCTIONS, nonZero } from './primitive-arithmetic.js';

/** The most digits that DuckDB keeps in 64 bits. */
const NARROW_PRECISION = 18;
/** A dividend that is given more digits than this seldom fits in 64 bits. */
const MAX_NARROW_SHIFT = 13;

export interface DecimalOperation {
  readonly operator: DecimalOperator;
  readonly a: DecimalType;
  readonly b: DecimalType;
  readonly type: DecimalType;
  readonly mode: FailureMode;
}

interface Forms {
  /** Right for all values of the types. */
  readonly exact?: Form;
  /** Right, or else DuckDB reports an overflow. */
  readonly native?: Form;
  /** Right, or else null. */
  readonly partial?: Form;
}

export function decimalForms(operation: DecimalOperation): Forms {
  const { operator } = operation;
  if (operator === 'pmod') return {};
  if (operator === '%') return remainderForms(operation);
  return operator === '/' ? quotientForms(operation) : checkedForms(CHECKED_FUNCTIONS[operator], operation);
}

/**
 * DuckDB makes a call with a constant null argument into a null of no type. This gives it the decimal's scale, without
 * widening any other result as a cast would. The optimizer drops the CASE.
 */
export function keepDecimalSql(sql: string, { scale }: DecimalType): string {
  return `CASE WHEN true THEN ${sql} ELSE ${literalSql(null, decimal(Math.max(scale, 1), scale))} END`;
}

/** As a decimal, a BIGINT has 20 digits, which would put all the arithmetic on it in 128 bits. Few need over 18. */
export function nativelyNarrow(operand: Expression): Expression {
  if (operand.kind !== 'sql' || operand.name !== 'cast' || operand.args[0]?.type.kind !== 'bigint') return operand;
  if ((operand.type as DecimalType).scale > 0) return operand;
  return { ...operand, native: (x) => `${x}::${duckType(decimal(NARROW_PRECISION, 0))}` };
}

function checkedForms(name: string, { operator, a, b, type }: DecimalOperation): Forms {
  const natural = naturalType(operator, a, b);
  // DuckDB stays in 64 bits where it can and reports an overflow, which is far faster than 128 bits throughout.
  const checked: Form = (x, y) => keepDecimalSql(`${name}(${x}, ${y})`, type);
  const fitted: Form = (x, y) => `${name}(${x}, ${y})::${duckType(type)}`;
  if (natural.precision <= MAX_PRECISION) {
    const wide = decimal(natural.precision > NARROW_PRECISION ? MAX_PRECISION : NARROW_PRECISION, a.scale);
    const widened = duckType(operator === '*' ? wide : type);
    return { exact: (x, y) => fitted(`${x}::${widened}`, y), native: checked };
  }
  if (natural.scale >= MAX_PRECISION) return {};
  return { native: type.scale === natural.scale ? checked : fitted };
}

function remainderForms({ a, b, type, mode }: DecimalOperation): Forms {
  const precision = Math.max(wholeDigits(a), wholeDigits(b)) + type.scale;
  if (precision > MAX_PRECISION) return {};
  const both = duckType(decimal(precision, type.scale));
  return { exact: (x, y) => `(${x}::${both} % (${nonZero('%', x, y, mode)})::${both})::${duckType(type)}` };
}

/**
 * DuckDB divides decimals as doubles, so this divides their digits as integers, where those fit in 64 bits: its
 * 128-bit division is slower than JavaScript's. Half the divisor is added first, so that cutting rounds half up.
 */
function quotientForms({ a, b, type }: DecimalOperation): Forms {
  const shift = type.scale + b.scale - a.scale;
  if (shift < 0 || Math.max(shift, type.scale, a.scale, b.scale) > MAX_NARROW_SHIFT) return {};
  const unit = literalSql(1n, decimal(type.scale + 1, type.scale));
  const partial: Form = (x, y) => {
    const divisor = unscaledSql(y, b);
    const dividend = `${unscaledSql(x, a)} * ${powerOfTen(shift)} + sign(${x}) * (abs(${divisor}) >> 1)`;
    const quotient = `((${dividend}) // ${divisor})::${duckType(decimal(NARROW_PRECISION, 0))}`;
    const fits = `${hasRoomSql(x, a, Math.max(shift, a.scale))} AND ${hasRoomSql(y, b, b.scale)} AND ${y} <> 0`;
    return `CASE WHEN ${fits} THEN multiply(${quotient}, ${unit})::${duckType(type)} END`;
  };
  return { partial };
}

/** Whether the value stays narrow with this many more digits, and one to spare. */
function hasRoomSql(value: string, { scale }: DecimalType, digits: number): string {
  return `abs(${value}) < ${literalSql(powerOfTen(NARROW_PRECISION - 1 - digits), decimal(NARROW_PRECISION, scale))}`;
}

function unscaledSql(value: string, { scale }: DecimalType): string {
  const factor = literalSql(powerOfTen(scale), decimal(scale + 1, 0));
  return `multiply(${value}::${duckType(decimal(NARROW_PRECISION, scale))}, ${factor})::BIGINT`;
}
