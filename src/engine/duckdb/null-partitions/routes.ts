/** Where Spark's optimiser moves a condition that stands above a node. */
import type { Expression } from '../../../plan/expression.js';
import { isPadded, keepsUnmatched, type Side } from '../../../plan/join-sides.js';
import type { Binding, Join, Plan, Window } from '../../../plan/plan.js';
import { byPosition } from '../../../plan/plans.js';
import {
  childrenOf,
  expressionsOf,
  freeReferences,
  hasSubquery,
  isVolatile,
  mapChildren,
  readsOnly,
} from '../../../plan/traversal.js';
import { callsUserCode } from '../guarded-calls.js';
import { notNullColumns, nullMakers } from './implied.js';

/** A condition in the form that each of a node's inputs takes it, if that input does. Empty if it stays where it is. */
export type Route = readonly (Expression | undefined)[];

const STAYS: Route = [];

/** Aliases that each mention the one before twice would otherwise double a condition at every step. */
const MOST_ADDED_PARTS = 1000;

export function isMovable(condition: Expression, node: Plan): boolean {
  if (hasSubquery(condition) || isVolatile(condition) || callsUserCode(condition)) return false;
  return freeReferences(condition).length > 0 && readsOnly(condition, node);
}

export function routeThrough(node: Plan, condition: Expression): Route {
  if (!isMovable(condition, node) || expressionsOf(node).some(isVolatile)) return STAYS;
  switch (node.kind) {
    case 'project':
      return substituted(condition, node.bindings);
    case 'aggregate': {
      const keys = node.keys.map(({ column }) => column.id);
      return !node.grouping && readsAmong(condition, keys) ? substituted(condition, node.keys) : STAYS;
    }
    case 'window':
      return isOnPartitionKeys(condition, node) ? [condition] : STAYS;
    case 'join':
      return toSide(node, condition, (side) => !isPadded(node, side));
    case 'setOperation': {
      const inputs = node.operator === 'union' ? node.inputs : node.inputs.slice(0, 1);
      return inputs.flatMap((input) => substituted(condition, byPosition(node.columns, input)));
    }
    case 'filter':
    case 'sort':
    case 'distinct':
    case 'unnest':
      return readsOnly(condition, node.input) ? [condition] : STAYS;
    default:
      return STAYS;
  }
}

/** A part of ON can move into a side whose unmatched rows the join drops. */
export function routeFromOn(join: Join, condition: Expression): Route {
  return toSide(join, condition, (side) => !keepsUnmatched(join, side));
}

/** An outer join need not pad a side with nulls if the conditions above it drop those rows again. */
export function withoutNeedlessPadding(join: Join, above: readonly Expression[]): Join {
  if (join.type === 'semi' || join.type === 'anti') return join;
  const pads = (side: Side): boolean =>
    isPadded(join, side) && !above.some((condition) => dropsPadding(condition, join[side]));
  if (pads('left')) return { ...join, type: pads('right') ? 'full' : 'right' };
  return { ...join, type: pads('right') ? 'left' : 'inner' };
}

function dropsPadding(condition: Expression, side: Plan): boolean {
  const drops = (part: Expression): boolean => dropsPadding(part, side);
  if (condition.kind === 'sql' && condition.name === 'and') return condition.args.some(drops);
  if (condition.kind === 'sql' && condition.name === 'or') return condition.args.every(drops);
  const sought = soughtBy(condition);
  return (sought ? nullMakers(sought) : notNullColumns([condition])).some((column) => readsOnly(column, side));
}

/** What an IN or a NOT IN looks for. */
function soughtBy(condition: Expression): Expression | undefined {
  if (condition.kind !== 'sql') return undefined;
  if (condition.name === 'not') return soughtBy(condition.args[0] as Expression);
  return condition.name === 'in' ? condition.args[0] : undefined;
}

function toSide(join: Join, condition: Expression, isOpen: (side: Side) => boolean): Route {
  if (isOpen('left') && isMovable(condition, join.left)) return [condition];
  return isOpen('right') && isMovable(condition, join.right) ? [undefined, condition] : STAYS;
}

function isOnPartitionKeys(condition: Expression, { measures }: Window): boolean {
  return measures.every(({ window }) => {
    const keys = window.partitionBy.flatMap((key) => (key.kind === 'reference' ? [key.id] : []));
    return readsAmong(condition, keys);
  });
}

function readsAmong(condition: Expression, ids: readonly number[]): boolean {
  return freeReferences(condition).every(({ id }) => ids.includes(id));
}

function substituted(condition: Expression, bindings: readonly Binding[]): Route {
  const result = withBindings(condition, bindings);
  const isPlain = !hasSubquery(result) && !callsUserCode(result);
  return isPlain && partCount(result) - partCount(condition) <= MOST_ADDED_PARTS ? [result] : STAYS;
}

/** The expression with each bound column replaced by what computes it. */
export function withBindings(expression: Expression, bindings: readonly Binding[]): Expression {
  if (expression.kind !== 'reference') return mapChildren(expression, (child) => withBindings(child, bindings));
  return bindings.find(({ column }) => column.id === expression.id)?.expression ?? expression;
}

function partCount(expression: Expression): number {
  return childrenOf(expression).reduce((count, child) => count + partCount(child), 1);
}
