/** What the functions of this family ask of their arrays and maps. */
import type { Expression } from '../../plan/expression.js';
import type { ArrayType, DataType, MapType } from '../../types/data-type.js';
import { ANY_ARRAY, ANY_MAP, exactly } from '../parameters.js';

/** Most of Spark's functions take an untyped NULL for neither an array nor a map. */
export const ARRAY = exactly(ANY_ARRAY);
export const MAP = exactly(ANY_MAP);

export function elementType(array: Expression): DataType {
  return (array.type as ArrayType).element;
}

export function mapType(map: Expression): MapType {
  return map.type as MapType;
}
