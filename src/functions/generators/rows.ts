import type { Expression } from '../../plan/expression.js';
import type { StructType } from '../../types/data-type.js';
import type { Generated } from '../definition.js';
import { fieldAt } from '../operators/access.js';

/** A row for each struct of the array, with a column for each field. */
export function rowsOfStructs(array: Expression): Generated {
  return {
    array,
    columns: (row) =>
      (row.type as StructType).fields.map(({ name }, index) => ({ name, expression: fieldAt(row, index) })),
  };
}
