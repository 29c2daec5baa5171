import type { Expression } from '../../plan/expression.js';
import { constant, sqlCall } from '../../plan/expressions.js';
import { arrayOf } from '../../types/data-type.js';
import { unify } from '../coercion.js';
import { type BuiltIn, type Call, scalar } from '../definition.js';
import { wrongCount } from '../mismatch.js';
import { ANY } from '../parameters.js';
import { buildMap } from './map-building.js';

/** An array of the values, cast to the type that they have in common. */
export function makeArray(given: readonly Expression[], call: Call): Expression {
  const { type, values } = unify(call.name, given, call);
  if (values.length === 0) return constant([], arrayOf(type));
  return sqlCall('array', arrayOf(type), values, (...items) => `[${items.join(', ')}]`, { lazy: true });
}

function makeMap(call: Call): Expression {
  const { name, args } = call;
  if (args.length % 2 !== 0) throw wrongCount(name, 'even', args.length);
  const keys = args.filter((_, index) => index % 2 === 0);
  const values = args.filter((_, index) => index % 2 === 1);
  return buildMap(makeArray(keys, call), makeArray(values, call), call);
}

export const CONSTRUCTORS: readonly BuiltIn[] = [
  scalar({
    name: 'array',
    usage: 'array(value, ...)',
    description: 'An array of the values.',
    example: 'array(4, 8, NULL)',
    takes: [],
    rest: [ANY],
    resolve: (call) => makeArray(call.args, call),
  }),
  scalar({
    name: 'map',
    usage: 'map(key, value, ...)',
    description: 'A map of these keys and values. No key may be null or repeated.',
    example: "map('wax', 3, 'honey', 12)",
    takes: [],
    rest: [ANY, ANY],
    resolve: makeMap,
  }),
];
