/** AND, OR and XOR over all the rows, of conditions or of bits. */
import type { Expression } from '../../plan/expression.js';
import { BOOLEAN, STRING } from '../../types/data-type.js';
import { coerce, coerceArgument } from '../coercion.js';
import { aggregate, type BuiltIn, type Call } from '../definition.js';
import { exactly, INTEGRAL, oneOf, type Parameter } from '../parameters.js';

export const CONDITION: Parameter = { ...oneOf(BOOLEAN, exactly(STRING)), expects: 'a condition' };

/** Only in ANSI mode is text read as a condition. */
export function asCondition(call: Call, value: Expression): Expression {
  return call.ansi ? coerce(value, BOOLEAN, call) : coerceArgument(call.name, value, BOOLEAN, call);
}

function ofConditions(name: string, aliases: readonly string[], description: string): BuiltIn {
  return aggregate({
    name,
    aliases,
    usage: `${name}(condition)`,
    description,
    example: `${name}(n > 5) FROM VALUES (4), (NULL), (9) AS t(n)`,
    takes: [CONDITION],
    resolve: (call, value) => call.measure({ name, type: BOOLEAN, function: name, args: [asCondition(call, value)] }),
  });
}

function ofBits(name: string, rule: string): BuiltIn {
  return aggregate({
    name,
    usage: `${name}(integer)`,
    description: `The bits that are set in ${rule} of the integers.`,
    example: `${name}(n) FROM VALUES (12), (NULL), (10) AS t(n)`,
    takes: [INTEGRAL],
    resolve: (call, value) => call.measure({ name, type: value.type, function: name, args: [value] }),
  });
}

export const LOGIC: readonly BuiltIn[] = [
  ofConditions('bool_and', ['every'], 'Whether the condition is true in every row where it is not null.'),
  ofConditions('bool_or', ['any', 'some'], 'Whether the condition is true in any row where it is not null.'),
  ofBits('bit_and', 'all'),
  ofBits('bit_or', 'any'),
  ofBits('bit_xor', 'an odd number'),
];
