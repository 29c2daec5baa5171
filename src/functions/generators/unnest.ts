import type { Expression } from '../../plan/expression.js';
import { BIGINT } from '../../types/data-type.js';
import { mapEach, zip } from '../collections/iteration.js';
import type { Generated } from '../definition.js';
import { fieldAt } from '../operators/access.js';
import { makeStruct } from '../operators/struct.js';
import { typedCall } from '../typed-call.js';
import { rowsOfStructs } from './rows.js';

/** `FROM unnest(array, ...) [WITH ORDINALITY]`: a column for each array, where nulls pad the shorter or null ones. */
export function unnestArrays(arrays: readonly Expression[], ordinality: boolean): Generated {
  const names = arrays.map((_, at) => (arrays.length === 1 ? 'col' : `col${at}`));
  const present = arrays.map((array) => typedCall('orEmpty', array.type, [array], (list) => `coalesce(${list}, [])`));
  const rows = zip(present, names);
  if (!ordinality) return rowsOfStructs(rows);
  const numbered = mapEach(rows, (row, index) => {
    const position = typedCall('ordinality', BIGINT, [index], (sql) => `${sql}::BIGINT + 1`);
    return makeStruct([...names.map((_, at) => fieldAt(row, at)), position], [...names, 'ordinality']);
  });
  return rowsOfStructs(numbered);
}
