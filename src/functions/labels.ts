/** The ways in which Spark prints calls, for an entry's `label`. */
import type { SortKey } from '../plan/expression.js';
import { callLabel } from '../plan/expressions.js';
import type { Call } from './definition.js';

/** Under this name, whichever alias was called. */
export function labelAs(name: string): (call: Call) => string {
  return (call) => callLabel(name, call.args);
}

/** As `(a + b)`. */
export function infix(operator: string): (call: Call) => string {
  return (call) => `(${call.args.map((arg) => arg.label).join(` ${operator} `)})`;
}

/** From the labels of the arguments. */
export function labelWith(write: (...labels: string[]) => string): (call: Call) => string {
  return (call) => write(...call.args.map((arg) => arg.label));
}

export function sortLabel({ expression, descending, nullsFirst }: SortKey): string {
  return `${expression.label} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
}
