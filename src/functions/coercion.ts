/** The casts that Spark adds without being asked. */
import type { Expression } from '../plan/expression.js';
import { type DataType, type DecimalType, decimal } from '../types/data-type.js';
import { digitCount } from '../types/decimal.js';
import { sameType } from '../types/type-name.js';
import { cast } from './cast/cast.js';
import { commonType, decimalFor, widerType } from './common-type.js';
import type { FunctionContext } from './definition.js';
import { differentTypes, wrongType } from './mismatch.js';
import { parameterOf, type Takes } from './parameters.js';

/** What an operation does with a value that it cannot give: wrap or give null, fail, or always give null. */
export type FailureMode = 'legacy' | 'ansi' | 'try';

export function failureMode({ ansi }: FunctionContext): FailureMode {
  return ansi ? 'ansi' : 'legacy';
}

/** A cast in the session's mode, which leaves no trace in the column's name. */
export function coerce(value: Expression, type: DataType, context: FunctionContext): Expression {
  return sameType(value.type, type)
    ? value
    : cast(value, type, { mode: failureMode(context), timeZone: context.timeZone });
}

/** The argument as the parameter of the function `name` takes it. */
export function coerceArgument(name: string, argument: Expression, takes: Takes, context: FunctionContext): Expression {
  const parameter = parameterOf(takes);
  if (parameter.accepts(argument.type)) return argument;
  const target = parameter.castTarget(argument.type);
  if (!target) throw wrongType(name, argument, parameter.expects);
  return coerce(argument, target, context);
}

/** The values cast to the type that they have in common. */
export function unify(
  name: string,
  values: readonly Expression[],
  context: FunctionContext,
  combine = widerType,
): { type: DataType; values: Expression[] } {
  const type = commonType(
    values.map((value) => value.type),
    context,
    combine,
  );
  if (!type) throw differentTypes('DATA_DIFF_TYPES', name, values);
  return { type, values: values.map((value) => coerce(value, type, context)) };
}

/** The decimal type that an integer or decimal has as an operand beside a decimal. */
export function operandDecimal(operand: Expression): DecimalType | undefined {
  const countsDigits = ['smallint', 'int', 'bigint'].includes(operand.type.kind);
  if (countsDigits && operand.kind === 'constant' && operand.literal) {
    return decimal(digitCount(BigInt(operand.value as number | bigint)), 0);
  }
  return decimalFor(operand.type);
}
