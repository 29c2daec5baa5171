/** Ways to copy a plan's node with some of its parts replaced. Its columns stay as they are. */
import type { Expression, Subquery } from './expression.js';
import type { Binding, MeasureBinding, Plan } from './plan.js';
import { mapChildren, mapMeasure, mapSortKeys } from './traversal.js';

type MapExpression = (expression: Expression) => Expression;

/** The index is an input's place in `inputsOf`. */
export function mapInputs(plan: Plan, map: (input: Plan, index: number) => Plan): Plan {
  switch (plan.kind) {
    case 'join':
      return { ...plan, left: map(plan.left, 0), right: map(plan.right, 1) };
    case 'setOperation':
      return { ...plan, inputs: plan.inputs.map(map) };
    case 'with': {
      const tables = plan.tables.map((table, index) => ({ ...table, plan: map(table.plan, index) }));
      return { ...plan, tables, input: map(plan.input, tables.length) };
    }
    case 'recursion':
      return { ...plan, anchor: map(plan.anchor, 0), step: map(plan.step, 1) };
    default:
      return 'input' in plan ? { ...plan, input: map(plan.input, 0) } : plan;
  }
}

/** Replaces the plans of the subqueries in a node's own expressions. */
export function mapSubqueries(plan: Plan, map: (subquery: Subquery) => Plan): Plan {
  const visit: MapExpression = (expression) => {
    const inner = mapChildren(expression, visit);
    return inner.kind === 'subquery' ? { ...inner, plan: map(inner) } : inner;
  };
  return mapExpressions(plan, visit);
}

function mapExpressions(plan: Plan, map: MapExpression): Plan {
  const bound = (binding: Binding): Binding => ({ ...binding, expression: map(binding.expression) });
  const measured = ({ column, measure }: MeasureBinding): MeasureBinding => ({
    column,
    measure: mapMeasure(measure, map),
  });
  switch (plan.kind) {
    case 'values':
      return { ...plan, rows: plan.rows.map((row) => row.map(map)) };
    case 'project':
      return { ...plan, bindings: plan.bindings.map(bound) };
    case 'filter':
      return { ...plan, condition: map(plan.condition) };
    case 'join':
      return { ...plan, condition: plan.condition && map(plan.condition) };
    case 'aggregate':
      return { ...plan, keys: plan.keys.map(bound), measures: plan.measures.map(measured) };
    case 'window': {
      const measures = plan.measures.map(({ window, ...binding }) => ({
        ...measured(binding),
        window: { ...window, partitionBy: window.partitionBy.map(map), orderBy: mapSortKeys(window.orderBy, map) },
      }));
      return { ...plan, measures };
    }
    case 'unnest':
      return { ...plan, array: map(plan.array) };
    case 'sort':
      return { ...plan, keys: mapSortKeys(plan.keys, map) };
    default:
      return plan;
  }
}
