/** AND, OR and XOR over all the rows, of conditions or of bits. */
import { BOOLEAN } from '../../types/data-type.js';
import { aggregate, type BuiltIn } from '../definition.js';
import { INTEGRAL } from '../parameters.js';

function ofConditions(name: string, aliases: readonly string[], description: string): BuiltIn {
  return aggregate({
    name,
    aliases,
    usage: `${name}(condition)`,
    description,
    example: `${name}(n > 5) FROM VALUES (4), (NULL), (9) AS t(n)`,
    takes: [BOOLEAN],
    resolve: (call) => call.measure({ name, type: BOOLEAN, function: name, args: call.args }),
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
