/** The ways in which a function can be computed: while planning, by DuckDB, or by JavaScript. */
import type { Expression, Form, ScriptCall } from '../plan/expression.js';
import { constant, scriptCall, sqlCall } from '../plan/expressions.js';
import { BOOLEAN, type DataType } from '../types/data-type.js';
import { SkepError } from '../types/error.js';
import type { Value } from '../types/value.js';
import type { FailureMode } from './coercion.js';
import { sharedAll } from './sharing.js';

export type Evaluate = ScriptCall['evaluate'];

export interface Computation {
  readonly evaluate: Evaluate;
  /** Gives the same value as `evaluate`, or else fails. */
  readonly sql?: Form;
  /** Gives null for the values that it cannot be sure of, and leaves them to `evaluate`. */
  readonly partial?: Form;
}

/** Constants are computed at once, so that a filter on a date that is worked out still reaches the files. */
export function compute(name: string, type: DataType, args: readonly Expression[], how: Computation): Expression {
  const { evaluate, sql, partial } = how;
  const folded = fold(args, evaluate);
  if (folded !== undefined) return constant(folded, type);
  if (sql && !args.every(isConstant)) return sqlCall(name, type, args, sql);
  if (!partial) return scriptCall(name, type, args, evaluate);
  return sharedAll(args, (values) => {
    const isKnown = sqlCall('all_known', BOOLEAN, values, (...each) =>
      each.map((value) => `${value} IS NOT NULL`).join(' AND '),
    );
    const ways = [
      sqlCall(`${name}:plain`, type, values, partial),
      scriptCall(`${name}:script`, type, values, evaluate),
    ];
    const form: Form = (known, fast, exact) => `CASE WHEN ${known} THEN coalesce(${fast}, ${exact}) END`;
    return sqlCall(name, type, [isKnown, ...ways], form, { lazy: true });
  });
}

function isConstant({ kind }: Expression): boolean {
  return kind === 'constant';
}

/** Undefined if the computation fails, since it must then fail only if a row reaches it. */
function fold(args: readonly Expression[], evaluate: Evaluate): Value | undefined {
  const values = args.map((arg) => (arg.kind === 'constant' ? arg.value : undefined));
  if (values.includes(null)) return null;
  return values.includes(undefined) ? undefined : orElse(undefined, () => evaluate(...(values as never[])));
}

/** The same computation, with null in place of its errors. */
export function nullOnError(evaluate: Evaluate): Evaluate {
  return (...args) => orElse(null, () => evaluate(...args));
}

/** DuckDB would fail where a `try_` function gives null, so JavaScript computes those. */
export function inMode(mode: FailureMode, computation: Computation): Computation {
  return mode === 'try' ? { evaluate: nullOnError(computation.evaluate) } : computation;
}

function orElse<T>(fallback: T, work: () => Value): Value | T {
  try {
    return work();
  } catch (error) {
    if (error instanceof SkepError) return fallback;
    throw error;
  }
}
