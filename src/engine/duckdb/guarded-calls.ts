/**
 * Keeps a user's function from the rows that a condition leaves out. DuckDB takes conditions in any order, and computes
 * both sides of an AND and every argument of a filtered aggregate.
 */
import { and, conjuncts } from '../../functions/operators/logic.js';
import { shared } from '../../functions/sharing.js';
import type { Expression, Form, SqlCall } from '../../plan/expression.js';
import { reference, sqlCall } from '../../plan/expressions.js';
import type { Join, MeasureBinding, Plan } from '../../plan/plan.js';
import { bind, extend } from '../../plan/plans.js';
import { hasSubquery, isVolatile, mapChildren, readsOnly, somePart } from '../../plan/traversal.js';
import { BOOLEAN } from '../../types/data-type.js';
import { hasSequence } from './row-order.js';
import { isUserCode } from './script-tickets.js';

type Filter = Extract<Plan, { kind: 'filter' }>;

export function callsUserCode(expression: Expression): boolean {
  return somePart(expression, (part) => part.kind === 'script' && isUserCode(part));
}

/** The calls move up into a select list, through which DuckDB pushes no condition on their result. */
export function guardedFilter(plan: Filter): Filter {
  if (!callsUserCode(plan.condition)) return plan;
  const [late, early] = splitOff(conjuncts(plan.condition), plan.input);
  if (late.length === 0) return { ...plan, condition: apart(early) };
  const passes = bind('passes', and(late));
  const input = extend(early.length > 0 ? { ...plan, condition: apart(early) } : plan.input, [passes]);
  return { ...plan, input, condition: reference(passes.column) };
}

export function guardedJoinCondition(plan: Join): Expression | undefined {
  if (!plan.condition || !callsUserCode(plan.condition)) return plan.condition;
  const [late, early] = splitOff(conjuncts(plan.condition), plan);
  if (late.length === 0) return apart(early);
  const repeatable = early.filter((part) => !callsUserCode(part) && !isVolatile(part) && !hasSubquery(part));
  if (plan.type === 'inner') return apart([...early, onlyWhen(and(repeatable), and(late))]);
  // Any other join tries every pair of rows for a condition on both sides, so one on a single side must stay so.
  const guard = (condition: Expression): Expression => {
    const side = [plan.left, plan.right].find((input) => readsOnly(condition, input));
    return onlyWhen(and(repeatable.filter((part) => !side || readsOnly(part, side))), condition);
  };
  return apart([...early, ...late.map(guard)]);
}

export function withGuardedMeasures(plan: Plan): Plan {
  if (plan.kind === 'aggregate') return { ...plan, measures: plan.measures.map(guardedMeasure) };
  return plan.kind === 'window' ? { ...plan, measures: plan.measures.map(guardedMeasure) } : plan;
}

/** The expression with each AND and OR stopping before a call that it does not need. A sequence would move on too. */
export function shortCircuited(expression: Expression): Expression {
  if (!callsUserCode(expression) && !hasSequence(expression)) return expression;
  const inner = mapChildren(expression, shortCircuited);
  if (inner.kind !== 'sql' || !['and', 'or'].includes(inner.name)) return inner;
  const stop = inner.name === 'or';
  const form: Form = (left, right) =>
    `CASE WHEN ${left} = ${stop} THEN ${stop} ELSE ${left} ${inner.name.toUpperCase()} ${right} END`;
  return inner.args.reduce((left, right) =>
    shared(left, (value) => lazy(`${inner.name}:in order`, [value, right], form)),
  );
}

function guardedMeasure<Bound extends MeasureBinding>(binding: Bound): Bound {
  const { measure } = binding;
  const { filter } = measure;
  if (!filter) return binding;
  const args = measure.args.map((arg) => (callsUserCode(arg) ? onlyWhen(filter, arg) : arg));
  return { ...binding, measure: { ...measure, args } };
}

/** The conditions that must wait for the others, and the others. */
function splitOff(conditions: readonly Expression[], input: Plan): [Expression[], Expression[]] {
  const late = conditions.filter((condition) => callsUserCode(condition) && !isJoinKey(condition, input));
  return [late, conditions.filter((condition) => !late.includes(condition))];
}

/** To hold such a condition back would make DuckDB try every pair of rows. */
function isJoinKey(condition: Expression, input: Plan): boolean {
  if (condition.kind !== 'sql' || !['=', '<=>'].includes(condition.name)) return false;
  return !joinedTables(input).some((table) => readsOnly(condition, table));
}

function joinedTables(plan: Plan): Plan[] {
  if (plan.kind === 'join') return [plan.left, plan.right].flatMap(joinedTables);
  return plan.kind === 'filter' ? joinedTables(plan.input) : [plan];
}

/** An AND that `shortCircuited` leaves alone, so that DuckDB can still join by its operands. */
function apart(conditions: readonly Expression[]): Expression {
  return lazy('and:any order', conditions, (...sql) => sql.join(' AND '));
}

function onlyWhen(condition: Expression, value: Expression): Expression {
  const guarded = lazy('onlyWhen', [condition, value], (test, result) => `CASE WHEN ${test} THEN ${result} END`);
  return { ...guarded, type: value.type };
}

function lazy(name: string, args: readonly Expression[], form: Form): SqlCall {
  return sqlCall(name, BOOLEAN, args, form, { lazy: true });
}
