/** A sequence such as `rand(seed)` repeats only if it sees the same rows in the same order. */
import { and, conjuncts } from '../../functions/operators/logic.js';
import type { Expression } from '../../plan/expression.js';
import type { Filter, Plan } from '../../plan/plan.js';
import { filter } from '../../plan/plans.js';
import { expressionsOf, somePart } from '../../plan/traversal.js';

/** What follows FROM for a node. DuckDB runs the steps around a streaming window on one thread. */
export function inOrderFor(reader: Plan, from: string): string {
  return expressionsOf(reader).some(hasSequence) ? `(${throughWindow(from)})` : from;
}

/** A node's SELECT. DuckDB would test a later condition before the node's sequence, but moves none below a window. */
export function fenced(node: Plan, select: string): string {
  const isComputing = ['project', 'aggregate', 'unnest'].includes(node.kind);
  return isComputing && expressionsOf(node).some(hasSequence) ? throughWindow(`(${select})`) : select;
}

/** Spark tests conditions from left to right, so a sequence sees just the rows that pass those before it. */
export function inWrittenOrder(plan: Filter): Filter {
  if (!hasSequence(plan.condition)) return plan;
  const written = conjuncts(plan.condition);
  // Above a join, Spark first moves all the others into it.
  const others = plan.input.kind === 'join' ? written.filter((part) => !hasSequence(part)) : [];
  const parts = [...others, ...written.filter((part) => !others.includes(part))];
  const last = parts.findLastIndex(hasSequence);
  const split = last === parts.length - 1 ? last : last + 1;
  if (split === 0) return plan;
  return { ...plan, input: filter(plan.input, and(parts.slice(0, split))), condition: and(parts.slice(split)) };
}

function throughWindow(from: string): string {
  return `SELECT * FROM ${from} QUALIFY row_number() OVER () > 0`;
}

export function hasSequence(expression: Expression): boolean {
  return somePart(expression, (part) => part.kind === 'script' && part.restart !== undefined);
}
