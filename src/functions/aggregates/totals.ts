/** Sums and means. DuckDB adds up in a wide type, and the result is brought to Spark's once for each group. */
import type { Expression } from '../../plan/expression.js';
import { sqlCall } from '../../plan/expressions.js';
import {
  BIGINT,
  DAY_TIME_INTERVAL,
  type DataType,
  DOUBLE,
  decimal,
  isAnsiInterval,
  isIntegral,
  isNumeric,
  MAX_PRECISION,
  YEAR_MONTH_INTERVAL,
} from '../../types/data-type.js';
import { coerce, type FailureMode, failureMode } from '../coercion.js';
import { aggregate, type BuiltIn, type MeasureCall } from '../definition.js';
import { duckType, quote, raiseSql } from '../duckdb-syntax.js';
import { wrapSql } from '../math/primitive-arithmetic.js';
import { family } from '../parameters.js';
import { count } from './counts.js';
import { decimalMean, decimalSum, roundedQuotientSql, SUM_OVERFLOW } from './decimal-totals.js';

const ADDEND = family(
  'a number or an interval',
  (type) => isNumeric(type) || isAnsiInterval(type),
  DOUBLE,
  ({ kind }) => kind === 'string' || kind === 'timestamp',
);

const WHOLE_TOTAL = decimal(MAX_PRECISION, 0);

function sum(call: MeasureCall, value: Expression, mode: FailureMode): Expression {
  if (value.type.kind === 'decimal') return decimalSum(call, value, mode);
  if (isIntegral(value.type) || isAnsiInterval(value.type)) return wholeSum(call, value, mode);
  return call.measure({ name: 'sum', type: DOUBLE, function: 'sum', args: [coerce(value, DOUBLE, call)] });
}

/** A sum of integers, months or microseconds. That of intervals never wraps. */
function wholeSum(call: MeasureCall, value: Expression, mode: FailureMode): Expression {
  const type = isIntegral(value.type) ? BIGINT : value.type;
  if (type === BIGINT && mode === 'legacy') {
    const finish = (total: string): string => wrapSql(total, BIGINT);
    return call.measure({ name: 'sum', type, function: 'sum', args: [value], finish });
  }
  const errorClass = type === BIGINT ? 'ARITHMETIC_OVERFLOW' : 'INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION';
  return sqlCall(`sum:${mode}`, type, [wholeTotal(call, value)], (total) => {
    const narrowed = `TRY_CAST(${total} AS ${duckType(type)})`;
    if (mode === 'try') return narrowed;
    const overflows = `${narrowed} IS NULL AND ${total} IS NOT NULL`;
    return `CASE WHEN ${overflows} THEN ${raiseSql(errorClass, quote(SUM_OVERFLOW))} ELSE ${narrowed} END`;
  });
}

function wholeTotal(call: MeasureCall, value: Expression): Expression {
  const finish = (total: string): string => `${total}::${duckType(WHOLE_TOTAL)}`;
  return call.measure({ name: 'total', type: WHOLE_TOTAL, function: 'sum', args: [value], finish });
}

export function mean(call: MeasureCall, value: Expression, mode: FailureMode): Expression {
  if (value.type.kind === 'decimal') return decimalMean(call, value, mode);
  if (isAnsiInterval(value.type)) return intervalMean(call, value, mode);
  if (!isIntegral(value.type)) {
    return call.measure({ name: 'avg', type: DOUBLE, function: 'avg', args: [coerce(value, DOUBLE, call)] });
  }
  // DuckDB's own mean of integers is rounded twice, so its last digit may not be Spark's.
  const finish = (total: string): string => `${total}::DOUBLE`;
  const total = call.measure({ name: 'total', type: DOUBLE, function: 'sum', args: [value], finish });
  return sqlCall('avg', DOUBLE, [total, count(call, value)], (dividend, rows) => `${dividend} / ${rows}`);
}

function intervalMean(call: MeasureCall, value: Expression, mode: FailureMode): Expression {
  const type: DataType = value.type.kind === 'yearMonthInterval' ? YEAR_MONTH_INTERVAL : DAY_TIME_INTERVAL;
  return sqlCall(
    'avg',
    type,
    [wholeSum(call, value, mode), count(call, value)],
    (total, rows) => `${roundedQuotientSql(`${total}::HUGEINT`, rows)}::${duckType(type)}`,
  );
}

export const TOTALS: readonly BuiltIn[] = [
  aggregate({
    name: 'sum',
    usage: 'sum(number)',
    description: 'The total of the numbers or intervals that are not null.',
    example: 'sum(n) FROM VALUES (4), (NULL), (9) AS t(n)',
    takes: [ADDEND],
    resolve: (call, value) => sum(call, value, failureMode(call)),
  }),
  aggregate({
    name: 'try_sum',
    usage: 'try_sum(number)',
    description: 'As `sum`, but null if the total is too large for its type.',
    example: 'try_sum(n) FROM VALUES (9223372036854775807), (9) AS t(n)',
    takes: [ADDEND],
    resolve: (call, value) => sum(call, value, 'try'),
  }),
  aggregate({
    name: 'avg',
    aliases: ['mean'],
    usage: 'avg(number)',
    description: 'The mean of the numbers or intervals that are not null.',
    example: 'avg(n) FROM VALUES (4), (NULL), (9) AS t(n)',
    takes: [ADDEND],
    resolve: (call, value) => mean(call, value, failureMode(call)),
  }),
  aggregate({
    name: 'try_avg',
    usage: 'try_avg(number)',
    description: 'As `avg`, but null if the total or the mean is too large for its type.',
    example: 'try_avg(n) FROM VALUES (4.5), (9.0) AS t(n)',
    takes: [ADDEND],
    resolve: (call, value) => mean(call, value, 'try'),
  }),
];
