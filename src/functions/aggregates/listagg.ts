import { sameExpression } from '../../plan/equality.js';
import type { Expression, SortKey } from '../../plan/expression.js';
import { constant, scriptCall, sqlCall } from '../../plan/expressions.js';
import { arrayOf, BINARY, isFloating, STRING, VOID } from '../../types/data-type.js';
import { coerce } from '../coercion.js';
import { aggregate, type BuiltIn, type MeasureCall } from '../definition.js';
import { sortLabel } from '../labels.js';
import { differentTypes } from '../mismatch.js';
import { constantOf, constantValue, exactly, family, oneOf, parameterOf, withDefault } from '../parameters.js';
import { listOf, sortedListOf } from './lists.js';
import { aggregateLabel, badWithinGroup } from './options.js';

/** Keeps its type for now, since with DISTINCT it is also the key to sort by. */
const PRINTABLE = family('text or binary', (type) => parameterOf(STRING).castTarget(type) !== undefined, STRING);
const SEPARATOR = withDefault(constantOf(oneOf(STRING, BINARY, exactly(VOID))), null, VOID);

function listagg(call: MeasureCall, value: Expression, given: Expression): Expression {
  const type = value.type.kind === 'binary' ? BINARY : STRING;
  if (given.type.kind !== 'void' && given.type.kind !== type.kind) {
    throw differentTypes('DATA_DIFF_TYPES', call.name, [value, given]);
  }
  const separator = constant(constantValue(given) ?? (type === BINARY ? new Uint8Array() : ''), type);
  const order = { name: 'listagg', orderBy: call.withinGroup, followsRowOrder: true };
  if (type === STRING && !call.distinct) {
    const args = [coerce(value, STRING, call), separator];
    return call.measure({ type, function: 'string_agg', args, ...order });
  }
  const values = call.distinct
    ? sortedListOf(call, value, distinctOrder(call, value)?.descending)
    : listOf(call, value, order);
  if (type === BINARY) return scriptCall('listagg', type, [values, separator], joinBytes);
  const form = (list: string, between: string): string => `list_aggregate(${list}, 'string_agg', ${between})`;
  return sqlCall('listagg', type, [coerce(values, arrayOf(STRING), call), separator], form);
}

/** Once duplicates are gone, only the value itself is left to sort by. */
function distinctOrder(call: MeasureCall, value: Expression): SortKey | undefined {
  const keys = call.withinGroup ?? [];
  if (!keys.every((key) => sameExpression(key.expression, value))) {
    throw badWithinGroup('MISMATCH_WITH_DISTINCT_INPUT', call, `with DISTINCT can be ordered only by "${value.label}"`);
  }
  if (keys.length > 0 && isFloating(value.type)) {
    const reason = 'with DISTINCT cannot be ordered by a floating-point number, since equal ones may print differently';
    throw badWithinGroup('MISMATCH_WITH_DISTINCT_INPUT_UNSAFE_CAST', call, reason);
  }
  return keys[0];
}

function joinBytes(parts: readonly Uint8Array[], separator: Uint8Array): Uint8Array {
  return Buffer.concat(parts.flatMap((part, index) => (index === 0 ? [part] : [separator, part])));
}

export const LISTAGG: BuiltIn = aggregate({
  name: 'listagg',
  aliases: ['string_agg'],
  usage: 'listagg([DISTINCT] value[, separator]) [WITHIN GROUP (ORDER BY key, ...)]',
  description: 'Joins the values that are not null into one string, or into one binary value.',
  example: "listagg(name, ', ') WITHIN GROUP (ORDER BY name) FROM VALUES ('elm'), (NULL), ('ash') AS t(name)",
  takes: [PRINTABLE, SEPARATOR],
  clauses: ['withinGroup'],
  label(call) {
    if (!call.withinGroup) return aggregateLabel(call, call.name, call.args);
    const keys = call.withinGroup.map(sortLabel).join(', ');
    return `${aggregateLabel(call, 'listagg', call.args)} WITHIN GROUP (ORDER BY ${keys})`;
  },
  resolve: listagg,
});
