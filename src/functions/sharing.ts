import type { Expression } from '../plan/expression.js';
import { newColumn, reference } from '../plan/expressions.js';

/** Builds an expression that uses `value` several times, without computing it or writing it out more than once. */
export function shared(value: Expression, build: (value: Expression) => Expression): Expression {
  if (value.kind === 'reference' || value.kind === 'constant') return build(value);
  const parameter = newColumn(value.label, value.type);
  const body = build(reference(parameter));
  return { kind: 'let', parameter, value, body, type: body.type, label: body.label };
}

/** The same for several values. */
export function sharedAll(
  [first, ...rest]: readonly Expression[],
  build: (values: Expression[]) => Expression,
): Expression {
  return first ? shared(first, (value) => sharedAll(rest, (values) => build([value, ...values]))) : build([]);
}
