/**
 * Queries sort a subquery so that `collect_list` or `first` sees its rows in order. DuckDB would hand the sorted rows to
 * several threads, so they are numbered, and such measures are ordered by that number.
 */
import { newColumn, reference } from '../plan/expressions.js';
import type { Aggregate, Measure, MeasureBinding, Plan } from '../plan/plan.js';
import { BIGINT } from '../types/data-type.js';

const ROW_NUMBER: Measure = { name: 'row_number', type: BIGINT, function: 'row_number', args: [] };

export function keepRowOrder(aggregate: Aggregate): Aggregate {
  const { input, measures } = aggregate;
  if (!measures.some(needsOrder) || !isSorted(input)) return aggregate;
  const column = newColumn('position', BIGINT);
  const numbering = { column, measure: ROW_NUMBER, window: { partitionBy: [], orderBy: [] } };
  const orderBy = [{ expression: reference(column), descending: false, nullsFirst: false }];
  return {
    ...aggregate,
    input: { kind: 'window', input, measures: [numbering], columns: [...input.columns, column] },
    measures: measures.map((binding) =>
      needsOrder(binding) ? { ...binding, measure: { ...binding.measure, orderBy } } : binding,
    ),
  };
}

function needsOrder({ measure }: MeasureBinding): boolean {
  return measure.followsRowOrder === true && !measure.distinct && !measure.orderBy;
}

function isSorted(plan: Plan): boolean {
  switch (plan.kind) {
    case 'project':
    case 'filter':
    case 'limit':
    case 'unnest':
    case 'with':
      return isSorted(plan.input);
    default:
      return plan.kind === 'sort';
  }
}
