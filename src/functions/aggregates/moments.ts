/** The spread and shape of one column of numbers. */
import type { Expression } from '../../plan/expression.js';
import { constant, sqlCall } from '../../plan/expressions.js';
import { arrayOf, DOUBLE, INT } from '../../types/data-type.js';
import { aggregate, type BuiltIn, type MeasureCall } from '../definition.js';
import { listOf } from './lists.js';
import { mean } from './totals.js';

type Basis = 'pop' | 'samp';

/** A group with fewer numbers than this has its variance taken again, with more care. */
const SMALL_GROUP = 16;

function variance(basis: Basis, call: MeasureCall, value: Expression): Expression {
  const name = `var_${basis}`;
  // As a covariance, because DuckDB's variance fails on NaN and infinity, where Spark's is NaN.
  const running = call.measure({ name, type: DOUBLE, function: `covar_${basis}`, args: [value, value] });
  if (call.windowOrder) return running;
  // A running mean that is far from 0 loses digits, which shows in a few close numbers. Moving them to 0 loses none.
  const args = [value, constant(SMALL_GROUP, INT)];
  const least = call.measure({ name: 'least', type: arrayOf(DOUBLE), function: 'min', args });
  return sqlCall(name, DOUBLE, [running, least], (rough, all) => {
    const careful = `list_${name}(list_transform(${all}, lambda x: x - ${all}[1]))`;
    return `CASE WHEN len(${all}) < ${SMALL_GROUP} AND isfinite(${rough}) THEN ${careful} ELSE ${rough} END`;
  });
}

function deviation(basis: Basis, call: MeasureCall, value: Expression): Expression {
  return sqlCall('deviation', DOUBLE, [variance(basis, call, value)], (squared) => `sqrt(${squared})`);
}

/** Takes a second pass over the values, since DuckDB's sums of powers lose every digit when the mean is large. */
function standardMoment(order: 3 | 4, call: MeasureCall, value: Expression): Expression {
  const parts = [listOf(call, value), mean(call, value, 'legacy'), variance('pop', call, value)];
  return sqlCall(`moment:${order}`, DOUBLE, parts, (values, centre, spread) => {
    const moment = `list_avg(list_transform(${values}, lambda x: pow(x - ${centre}, ${order})))`;
    return `${moment} / pow(nullif(${spread}, 0), ${order / 2})`;
  });
}

function kurtosis(call: MeasureCall, value: Expression): Expression {
  return sqlCall('excess', DOUBLE, [standardMoment(4, call, value)], (moment) => `${moment} - 3`);
}

function statistic(
  [name, ...aliases]: readonly [string, ...string[]],
  description: string,
  resolve: (call: MeasureCall, value: Expression) => Expression,
): BuiltIn {
  const example = `${name}(n) FROM VALUES (1), (2), (9) AS t(n)`;
  return aggregate({ name, aliases, usage: `${name}(number)`, description, example, takes: [DOUBLE], resolve });
}

export const MOMENTS: readonly BuiltIn[] = [
  statistic(['var_pop'], 'The variance of the numbers as a whole population.', (call, value) =>
    variance('pop', call, value),
  ),
  statistic(
    ['var_samp', 'variance'],
    'The variance of the numbers as a sample. It is null for one number.',
    (call, value) => variance('samp', call, value),
  ),
  statistic(['stddev_pop'], 'The standard deviation of the numbers as a whole population.', (call, value) =>
    deviation('pop', call, value),
  ),
  statistic(
    ['stddev_samp', 'stddev', 'std'],
    'The standard deviation of the numbers as a sample. It is null for one number.',
    (call, value) => deviation('samp', call, value),
  ),
  statistic(
    ['skewness'],
    'How lopsided the numbers are about their mean. It is null if all are equal.',
    (call, value) => standardMoment(3, call, value),
  ),
  statistic(
    ['kurtosis'],
    'How much heavier the tails are than a normal distribution’s. It is null if all numbers are equal.',
    kurtosis,
  ),
];
