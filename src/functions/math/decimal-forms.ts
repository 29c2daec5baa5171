/** DuckDB forms of arithmetic on decimals. */
import type { Form } from '../../plan/expression.js';
import { type DecimalType, decimal, MAX_PRECISION } from '../../types/data-type.js';
import { powerOfTen } from '../../types/decimal.js';
import type { FailureMode } from '../coercion.js';
import { duckType, literalSql } from '../duckdb-syntax.js';
import { type DecimalOperator, naturalType, wholeDigits } from './decimal-types.js';
import { CHECKED_FUNCTIONS, nonZero } from './primitive-arithmetic.js';

/** The most digits that DuckDB keeps in 64 bits. */
const NARROW_PRECISION = 18;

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

/** DuckDB divides decimals as doubles, so this divides their digits as integers. */
function quotientForms(operation: DecimalOperation): Forms {
  const { a, b, type } = operation;
  const shift = type.scale + b.scale - a.scale;
  if (shift < 0 || Math.max(shift, type.scale, 2 * a.scale, 2 * b.scale) >= MAX_PRECISION) return {};
  const digits = Math.max(a.precision + shift, b.precision) + 1;
  const form = quotientForm(operation, shift, digits <= NARROW_PRECISION ? 'BIGINT' : 'HUGEINT');
  const alwaysFits =
    Math.max(digits, a.precision + a.scale, b.precision + b.scale) <= MAX_PRECISION &&
    a.precision + shift <= type.precision;
  return alwaysFits ? { exact: form } : { native: form };
}

/** Half the divisor is added to the dividend's size, so that the division, which cuts, rounds half up. */
function quotientForm({ a, b, type, mode }: DecimalOperation, shift: number, integer: string): Form {
  const unit = literalSql(1n, decimal(type.scale + 1, type.scale));
  const whole = duckType(decimal(integer === 'BIGINT' ? NARROW_PRECISION : MAX_PRECISION, 0));
  return (x, y) => {
    const dividend = `multiply(${unscaledSql(x, a)}::${integer}, '${powerOfTen(shift)}'::${integer})`;
    const divisor = `${unscaledSql(`(${nonZero('/', x, y, mode)})`, b)}::${integer}`;
    const quotient = `add(${dividend}, sign(${x}) * (abs(${divisor}) >> 1)) // ${divisor}`;
    return `multiply((${quotient})::${whole}, ${unit})::${duckType(type)}`;
  };
}

function unscaledSql(value: string, { precision, scale }: DecimalType): string {
  if (scale === 0) return value;
  const wide = decimal(precision + scale <= NARROW_PRECISION ? NARROW_PRECISION : MAX_PRECISION, scale);
  return `multiply(${value}::${duckType(wide)}, ${literalSql(powerOfTen(scale), decimal(scale + 1, 0))})`;
}
