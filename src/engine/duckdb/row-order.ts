import type { Expression } from '../../plan/expression.js';
import type { Plan } from '../../plan/plan.js';
import { expressionsOf, somePart } from '../../plan/traversal.js';

/**
 * What follows FROM for a node. A sequence such as `rand(seed)` repeats only if its rows come in order, and DuckDB
 * runs the steps around a streaming window on one thread.
 */
export function inOrderFor(reader: Plan, from: string): string {
  const hasSequence = expressionsOf(reader).some((expression) => somePart(expression, isSequence));
  return hasSequence ? `(SELECT * FROM ${from} QUALIFY row_number() OVER () > 0)` : from;
}

function isSequence(expression: Expression): boolean {
  return expression.kind === 'script' && expression.restart !== undefined;
}
