/** What the functions of this family ask of their arrays and maps. */
import type { Expression } from '../../plan/expression.js';
import { type ArrayType, arrayOf, type DataType, INT, isIntegral, type MapType } from '../../types/data-type.js';
import { sameType } from '../../types/type-name.js';
import { coerce } from '../coercion.js';
import { tightestType } from '../common-type.js';
import type { Call } from '../definition.js';
import { mismatch, quoteType } from '../mismatch.js';
import { ANY_ARRAY, ANY_MAP, exactly, family, type Parameter } from '../parameters.js';

/** Most of Spark's functions take an untyped NULL for neither an array nor a map. */
export const ARRAY = exactly(ANY_ARRAY);
export const MAP = exactly(ANY_MAP);

export function elementType(array: Expression): DataType {
  return (array.type as ArrayType).element;
}

export function mapType(map: Expression): MapType {
  return map.type as MapType;
}

/** A parameter to which nothing but NULL is cast. */
export function strictly(type: DataType): Parameter {
  return family(quoteType(type), (given) => sameType(given, type), type);
}

/** A position that may be written as a smaller integer, but not as a BIGINT. */
export const POSITION = exactly(
  family('an integer no wider than "INT"', (type) => isIntegral(type) && type.kind !== 'bigint', INT),
);

/** The array and the value, cast so that the value has the type of the elements. */
export function withElement(
  array: Expression,
  value: Expression,
  call: Call,
  combine = tightestType,
): [array: Expression, value: Expression] {
  const type = combine(elementType(array), value.type, call);
  if (!type) {
    const reason = `${quoteType(array.type)} cannot hold a value of ${quoteType(value.type)}`;
    throw mismatch('ARRAY_FUNCTION_DIFF_TYPES', call.name, reason);
  }
  return [coerce(array, arrayOf(type), call), coerce(value, type, call)];
}
