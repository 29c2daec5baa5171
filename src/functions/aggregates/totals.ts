/** Counts, sums, means and extremes. */
import type { Expression } from '../../plan/expression.js';
import { BIGINT, DOUBLE, decimal, isIntegral, MAX_PRECISION } from '../../types/data-type.js';
import { coerce } from '../coercion.js';
import { aggregate, type BuiltIn, type MeasureCall } from '../definition.js';
import { duckType } from '../duckdb-syntax.js';
import { wrapSql } from '../math/primitive-arithmetic.js';
import { checkOrderable } from '../operators/comparison.js';
import { ANY, NUMERIC } from '../parameters.js';

function sum(call: MeasureCall, value: Expression): Expression {
  const measure = { name: 'sum', function: 'sum', args: [value] };
  if (isIntegral(value.type))
    return call.measure({ ...measure, type: BIGINT, finish: (total) => wrapSql(total, BIGINT) });
  if (value.type.kind !== 'decimal')
    return call.measure({ ...measure, type: DOUBLE, args: [coerce(value, DOUBLE, call)] });
  const type = decimal(Math.min(value.type.precision + 10, MAX_PRECISION), value.type.scale);
  return call.measure({ ...measure, type, finish: (total) => `TRY_CAST(${total} AS ${duckType(type)})` });
}

function extreme(name: 'min' | 'max', description: string): BuiltIn {
  return aggregate({
    name,
    usage: `${name}(value)`,
    description,
    example: `${name}(n) FROM VALUES (4), (NULL), (9) AS t(n)`,
    takes: [ANY],
    resolve(call, value) {
      checkOrderable(name, value.type);
      return call.measure({ name, type: value.type, function: name, args: [value] });
    },
  });
}

export const TOTALS: readonly BuiltIn[] = [
  aggregate({
    name: 'count',
    usage: 'count(*), count([DISTINCT] value, ...)',
    description: 'The number of rows, or of those in which no value is null.',
    example: 'count(n) FROM VALUES (4), (NULL), (9) AS t(n)',
    takes: [ANY],
    resolve: (call, value) => call.measure({ name: 'count', type: BIGINT, function: 'count', args: [value] }),
  }),
  aggregate({
    name: 'sum',
    usage: 'sum(number)',
    description: 'The total of the numbers that are not null.',
    example: 'sum(n) FROM VALUES (4), (NULL), (9) AS t(n)',
    takes: [NUMERIC],
    resolve: sum,
  }),
  extreme('min', 'The least value that is not null.'),
  extreme('max', 'The greatest value that is not null.'),
];
