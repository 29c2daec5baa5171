/** Which conditions and columns of a plan reach each of its scans. */
import { conjuncts } from '../functions/operators/logic.js';
import type { Expression, Reference } from '../plan/expression.js';
import { isPadded, keepsUnmatched, type Side } from '../plan/join-sides.js';
import type { Binding, Join, Plan, Scan } from '../plan/plan.js';
import { byPosition } from '../plan/plans.js';
import {
  childrenOf,
  correlations,
  expressionsOf,
  freeReferences,
  hasSubquery,
  inputsOf,
  isVolatile,
  mapChildren,
  nodesOf,
  readsOnly,
  subqueriesOf,
} from '../plan/traversal.js';

/** For each scan, conditions on its own columns alone that every row the query uses must meet. */
export function scanConditions(plan: Plan): Map<Scan, Expression[]> {
  const found = new Map<Scan, Expression[]>();
  const visit = (node: Plan, offered: readonly Expression[]): void => {
    const conditions = offered.filter((condition) => readsOnly(condition, node));
    // A scan that stands in the plan twice must serve both places.
    if (node.kind === 'scan') found.set(node, found.has(node) ? [] : conditions);
    // With fewer rows below it, a step that calls rand(seed) would give those that are left other values.
    const passing = expressionsOf(node).some(isVolatile) ? [] : conditions;
    inputsOf(node).forEach((input, index) => {
      visit(input, passedDown(node, index, passing));
    });
    for (const subquery of subqueriesOf(node)) visit(subquery, []);
  };
  visit(plan, []);
  return found;
}

function passedDown(node: Plan, inputIndex: number, conditions: readonly Expression[]): readonly Expression[] {
  switch (node.kind) {
    case 'filter':
      return [...conditions, ...movable(node.condition)];
    case 'project':
      return conditions.map((condition) => renamed(condition, node.bindings));
    case 'aggregate':
      return node.grouping ? [] : conditions;
    case 'join':
      return intoJoinSide(node, inputIndex === 0 ? 'left' : 'right', conditions);
    case 'setOperation':
      return conditions.map((condition) =>
        renamed(condition, byPosition(node.columns, node.inputs[inputIndex] as Plan)),
      );
    case 'with':
      return inputIndex === node.tables.length ? conditions : [];
    case 'sort':
    case 'distinct':
    case 'unnest':
      return conditions;
    default:
      return [];
  }
}

/** WHERE can move into a side that the join never pads with nulls, and ON into a side whose unmatched rows it drops. */
function intoJoinSide(join: Join, side: Side, above: readonly Expression[]): Expression[] {
  const fromOn = join.condition && !keepsUnmatched(join, side) ? movable(join.condition) : [];
  return [...(isPadded(join, side) ? [] : above), ...fromOn];
}

function movable(condition: Expression): Expression[] {
  return conjuncts(condition).filter(
    (part) => !hasSubquery(part) && !isVolatile(part) && freeReferences(part).length > 0,
  );
}

/** A condition on a computed column is left as it is, and so goes no further. */
function renamed(condition: Expression, bindings: readonly Binding[]): Expression {
  if (condition.kind !== 'reference') return mapChildren(condition, (child) => renamed(child, bindings));
  const source = bindings.find(({ column }) => column.id === condition.id)?.expression;
  return source?.kind === 'reference' ? source : condition;
}

/** The ids of the columns that the plan's result depends on. */
export function usedColumns(plan: Plan): Set<number> {
  const used = new Set(plan.columns.map(({ id }) => id));
  for (const node of nodesOf(plan)) {
    const whole = [...expressionsOf(node).flatMap(valueSubqueries), ...(passesColumnsOn(node) ? [] : inputsOf(node))];
    for (const { id } of [...columnsReadBy(node, used), ...whole.flatMap((input) => input.columns)]) used.add(id);
  }
  return used;
}

/** What a subquery or a lateral side reads counts here, since the nodes that compute it may be visited before theirs. */
function columnsReadBy(node: Plan, used: ReadonlySet<number>): Reference[] {
  if (node.kind === 'project') {
    const needed = node.bindings.filter(({ column, expression }) => used.has(column.id) || hasSubquery(expression));
    return needed.flatMap(({ expression }) => freeReferences(expression));
  }
  const lateral = node.kind === 'join' && node.lateral ? correlations(node.right) : [];
  return [...expressionsOf(node).flatMap(freeReferences), ...lateral];
}

/** EXISTS asks only whether there is a row, so it needs none of its plan's columns. */
function valueSubqueries(expression: Expression): Plan[] {
  const own = expression.kind === 'subquery' && expression.test !== 'exists' ? [expression.plan] : [];
  return [...own, ...childrenOf(expression).flatMap(valueSubqueries)];
}

/** The ids of the columns of these plans' nodes on which no result depends. */
export function unusedColumns(plans: readonly Plan[]): Set<number> {
  const unused = new Set<number>();
  for (const node of plans.flatMap(nodesOf)) for (const { id } of node.columns) unused.add(id);
  for (const plan of plans) for (const id of usedColumns(plan)) unused.delete(id);
  return unused;
}

function passesColumnsOn({ kind }: Plan): boolean {
  return !['setOperation', 'distinct', 'with', 'recursion', 'transform'].includes(kind);
}
