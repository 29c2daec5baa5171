/** Sums and means of decimals, with Spark's result types, rounding and overflow. */
import type { Expression, Form } from '../../plan/expression.js';
import { constant, scriptCall, sqlCall } from '../../plan/expressions.js';
import { arrayOf, BOOLEAN, type DecimalType, DOUBLE, decimal, MAX_PRECISION } from '../../types/data-type.js';
import { divideRounded, powerOfTen } from '../../types/decimal.js';
import { cast } from '../cast/cast.js';
import type { FailureMode } from '../coercion.js';
import type { MeasureCall } from '../definition.js';
import { duckType, literalSql, quote, raiseSql } from '../duckdb-syntax.js';
import { fitOrFail } from '../math/decimal-arithmetic.js';
import { isNotNull } from '../operators/logic.js';
import { count } from './counts.js';

export const SUM_OVERFLOW = 'The total is too large for its type. try_sum and try_avg give null instead.';

/** The digits that a sum has more than its addends, and that a mean has more after the point. */
const SUM_DIGITS = 10;
const MEAN_DIGITS = 4;
/** Spark takes a mean of up to this many digits in doubles, which decides how its ties round. */
const DOUBLE_DIGITS = 15;
/** The most digits that DuckDB keeps in 64 bits. */
const NARROW_DIGITS = 18;
/** Addends of up to this many digits do not overflow DuckDB's 128 bits. */
const SAFE_DIGITS = MAX_PRECISION - SUM_DIGITS;

/** A total in two parts: DuckDB's sum, and a list of the addends that might have overflowed it. */
interface Total {
  readonly sum: Expression;
  readonly giants?: Expression;
}

function totalOf(call: MeasureCall, value: Expression): Total {
  const { precision, scale } = value.type as DecimalType;
  const type = decimal(MAX_PRECISION, scale);
  const sumOf = (addend: Expression): Expression =>
    call.measure({ name: 'total', type, function: 'sum', args: [addend] });
  if (precision <= SAFE_DIGITS) return { sum: sumOf(value) };
  // The native forms leave every addend to DuckDB, which reports it if they overflow.
  const giant: Form = (x) => `abs(${x}) >= ${literalSql(powerOfTen(SAFE_DIGITS), type)}`;
  const ordinary: Form = (x) => `CASE WHEN NOT (${giant(x)}) THEN ${x} END`;
  const listed = sqlCall('giant', value.type, [value], (x) => `${x}::${duckType(type)}`, {
    native: () => literalSql(null, type),
  });
  const filter = sqlCall('isGiant', BOOLEAN, [value], giant, { native: () => 'false' });
  return {
    sum: sumOf(sqlCall('ordinary', value.type, [value], ordinary, { native: (x) => x })),
    giants: call.measure({ name: 'giants', type: arrayOf(type), function: 'list', args: [listed], filter }),
  };
}

function addUp(sum: bigint | null, giants: readonly bigint[] | null): bigint {
  return (giants ?? []).reduce((total, addend) => total + addend, sum ?? 0n);
}

export function decimalSum(call: MeasureCall, value: Expression, mode: FailureMode): Expression {
  const { precision, scale } = value.type as DecimalType;
  const type = decimal(Math.min(precision + SUM_DIGITS, MAX_PRECISION), scale);
  const { sum, giants } = totalOf(call, value);
  const name = `sum:${mode}`;
  const fitted = fittedTotal(name, sum, type, mode);
  if (!giants) return fitted;
  const evaluate = (ordinary: bigint | null, others: bigint[]): bigint | null =>
    fitOrFail({ unscaled: addUp(ordinary, others), scale }, type, mode);
  const exact = scriptCall(name, type, [sum, giants], evaluate, { takesNulls: true });
  // Natively no addend is set apart, and DuckDB would take longer to plan the script's call than to run the sum.
  return choose(isNotNull(giants), exact, fitted, (_test, _exact, ordinary) => ordinary);
}

function fittedTotal(name: string, sum: Expression, type: DecimalType, mode: FailureMode): Expression {
  const overflow =
    mode === 'ansi' ? raiseSql('NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION', quote(SUM_OVERFLOW)) : 'NULL';
  const largest = literalSql(powerOfTen(type.precision) - 1n, type);
  // Not TRY_CAST, which DuckDB drops from a comparison with a constant.
  const exact: Form = (total) =>
    `CASE WHEN abs(${total}) > ${largest} THEN ${overflow} ELSE ${total}::${duckType(type)} END`;
  // DuckDB takes far longer to plan that test than a cast, which checks the same if it narrows. The sign keeps it too
  // from being dropped.
  const native: Form = (total) => `+(${total}::${duckType(type)})`;
  return sqlCall(name, type, [sum], exact, type.precision < MAX_PRECISION ? { native } : {});
}

export function decimalMean(call: MeasureCall, value: Expression, mode: FailureMode): Expression {
  const { precision, scale } = value.type as DecimalType;
  const type = decimal(Math.min(precision + MEAN_DIGITS, MAX_PRECISION), Math.min(scale + MEAN_DIGITS, MAX_PRECISION));
  const { sum, giants = constant(null, arrayOf(value.type)) } = totalOf(call, value);
  const rows = count(call, value);
  const name = `avg:${mode}`;
  if (type.precision <= DOUBLE_DIGITS) {
    const form: Form = (total, n) => `round(${total}::DOUBLE * 1e${scale}) / ${n} / 1e${scale}`;
    return cast(sqlCall(name, DOUBLE, [sum, rows], form), type, { mode, timeZone: call.timeZone });
  }
  const evaluate = (ordinary: bigint | null, others: bigint[] | null, n: bigint): bigint | null => {
    if (n === 0n) return null;
    const quotient = divideRounded(addUp(ordinary, others) * powerOfTen(type.scale - scale), n, 'halfUp');
    return fitOrFail({ unscaled: quotient, scale: type.scale }, type, mode);
  };
  const exact = scriptCall(name, type, [sum, giants, rows], evaluate, { takesNulls: true });
  return narrowMean({ sum, giants }, rows, exact);
}

/** The mean in 64-bit arithmetic where the total leaves room for it, and else `exact`. DuckDB's 128 bits are slower. */
function narrowMean({ sum, giants }: Required<Total>, rows: Expression, exact: Expression): Expression {
  const { scale } = sum.type as DecimalType;
  const type = exact.type as DecimalType;
  if (type.scale >= NARROW_DIGITS) return exact;
  const limit = literalSql(powerOfTen(NARROW_DIGITS - 1 - Math.max(scale, MEAN_DIGITS)), sum.type);
  const isWide = sqlCall(
    'isWide',
    BOOLEAN,
    [sum, giants],
    (total, list) => `abs(${total}) >= ${limit} OR ${list} IS NOT NULL`,
  );
  const narrow = sqlCall('narrowMean', type, [sum, rows], (total, n) => {
    const unscaled = `(${total}::DECIMAL(18,${scale}) * ${powerOfTen(scale)}::DECIMAL(18,0))::BIGINT`;
    const digits = roundedQuotientSql(`(${unscaled} * ${powerOfTen(MEAN_DIGITS)})`, n);
    return `(${digits}::DECIMAL(18,0) * ${literalSql(1n, decimal(type.scale, type.scale))})::${duckType(type)}`;
  });
  return choose(isWide, exact, narrow);
}

function choose(condition: Expression, ifTrue: Expression, otherwise: Expression, native?: Form): Expression {
  const form: Form = (test, first, second) => `CASE WHEN ${test} THEN ${first} ELSE ${second} END`;
  return sqlCall('choose', ifTrue.type, [condition, ifTrue, otherwise], form, { lazy: true, native });
}

/** Divides an integer by a count, and rounds a half away from zero. */
export function roundedQuotientSql(dividend: string, divisor: string): string {
  return `((2 * ${dividend} + sign(${dividend}) * ${divisor}) // (2 * ${divisor}))`;
}
