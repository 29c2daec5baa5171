/** The numeric types of schema inference. */
import { BIGINT, type DataType, type DecimalType, DOUBLE, decimal, isNumeric, MAX_PRECISION } from '../data-type.js';
import { type BigDecimal, digitCount } from '../decimal.js';

/** The decimal type with just the number's digits, if there is one. */
export function exactDecimalType({ unscaled, scale }: BigDecimal): DecimalType | undefined {
  const precision = digitCount(unscaled);
  return scale >= 0 && scale <= precision && precision <= MAX_PRECISION ? decimal(precision, scale) : undefined;
}

/** The type that holds the numbers of two different inferred types. Undefined unless both are numeric. */
export function mergeNumberTypes(left: DataType, right: DataType): DataType | undefined {
  if (!isNumeric(left) || !isNumeric(right)) return undefined;
  if (left.kind === 'double' || right.kind === 'double') return DOUBLE;
  if (left.kind !== 'decimal' && right.kind !== 'decimal') return BIGINT;
  const both = [left, right].map((type) =>
    type.kind === 'decimal' ? type : decimal(type.kind === 'int' ? 10 : 20, 0),
  );
  const scale = Math.max(...both.map((type) => type.scale));
  const precision = Math.max(...both.map((type) => type.precision - type.scale)) + scale;
  return precision > MAX_PRECISION ? DOUBLE : decimal(precision, scale);
}
