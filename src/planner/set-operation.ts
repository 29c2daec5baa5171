import { coerce } from '../functions/coercion.js';
import { sameShape, widerType } from '../functions/common-type.js';
import type { FunctionContext } from '../functions/definition.js';
import { quoteType } from '../functions/mismatch.js';
import type { Column } from '../plan/expression.js';
import { newColumn, reference } from '../plan/expressions.js';
import type { Plan } from '../plan/plan.js';
import { bind, project } from '../plan/plans.js';
import type { QueryBody, SetOperation } from '../sql/ast/query.js';
import { containsType, type DataType } from '../types/data-type.js';
import { located, SkepError } from '../types/error.js';
import { quoteName, sameType } from '../types/type-name.js';
import { outputsLike, type Relation } from './namespace.js';
import type { Environment } from './scope.js';

/** A run of operations is a deep tree on the left, which is walked in a loop. */
export async function planSetOperation(written: SetOperation, environment: Environment): Promise<Relation> {
  const steps: SetOperation[] = [];
  let leftmost: QueryBody = written;
  for (; leftmost.kind === 'setOperation'; leftmost = leftmost.left) steps.unshift(leftmost);
  const first = await environment.planner.query(leftmost, environment);
  let plan = first.plan;
  for (const step of steps) {
    const right = await environment.planner.query(step.right, environment);
    plan = await located(step.at, () => combine(step, plan, right.plan, environment.functions));
  }
  return { plan, outputs: outputsLike(plan.columns, first.outputs) };
}

export function combine({ operator, all }: SetOperation, left: Plan, right: Plan, context: FunctionContext): Plan {
  const types = commonTypes(operator.toUpperCase(), left.columns, right.columns, context);
  const columns = left.columns.map(({ name }, index) => newColumn(name, types[index] as DataType));
  if (operator !== 'union' || !all) checkComparable(columns, operator.toUpperCase());
  const [first, second] = [castColumns(left, types, context), castColumns(right, types, context)];
  const continues =
    operator === 'union' && first.kind === 'setOperation' && first.operator === 'union' && (first.all || !all);
  return {
    kind: 'setOperation',
    operator,
    all,
    inputs: continues ? [...first.inputs, second] : [first, second],
    columns,
  };
}

export function commonTypes(
  operation: string,
  left: readonly Column[],
  right: readonly Column[],
  context: FunctionContext,
): DataType[] {
  if (left.length !== right.length) {
    throw new SkepError(
      'NUM_COLUMNS_MISMATCH',
      `One side of ${operation} has ${left.length} columns, and the other ${right.length}.`,
    );
  }
  return left.map(({ type }, index) => {
    const other = (right[index] as Column).type;
    const common = widerType(type, other, context) ?? (sameShape(type, other) && type);
    if (common) return common;
    const detail = `Column ${index + 1} of ${operation} is ${quoteType(type)} on one side and ${quoteType(other)} on the other.`;
    throw new SkepError('INCOMPATIBLE_COLUMN_TYPE', detail);
  });
}

export function castColumns(plan: Plan, types: readonly DataType[], context: FunctionContext): Plan {
  if (plan.columns.every(({ type }, index) => sameType(type, types[index] as DataType))) return plan;
  return project(
    plan,
    plan.columns.map((column, at) => bind(column.name, coerce(reference(column), types[at] as DataType, context))),
  );
}

export function checkComparable(columns: readonly Column[], operation: string): void {
  const withMap = columns.find(({ type }) => containsType(type, ({ kind }) => kind === 'map'));
  if (!withMap) return;
  const detail = `${operation} cannot compare ${quoteName(withMap.name)}, since it holds a map.`;
  throw new SkepError('UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE', detail);
}
