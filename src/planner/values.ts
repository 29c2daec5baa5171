import { coerce } from '../functions/coercion.js';
import { commonType, widerNonTextType } from '../functions/common-type.js';
import type { Expression } from '../plan/expression.js';
import { newColumn } from '../plan/expressions.js';
import type { Plan } from '../plan/plan.js';
import { bind, project, SINGLE_ROW, unionAll } from '../plan/plans.js';
import { hasSubquery } from '../plan/traversal.js';
import type * as Ast from '../sql/ast/expression.js';
import type { Values } from '../sql/ast/query.js';
import type { DataType } from '../types/data-type.js';
import { SkepError } from '../types/error.js';
import { quoteName } from '../types/type-name.js';
import { allowingDefault, defaultValue } from './default-keyword.js';
import { type Relation, relationOf } from './namespace.js';
import { type Environment, inOrder, plainScope, resolve } from './scope.js';

export async function planValues(written: Values, environment: Environment): Promise<Relation> {
  const rows = await resolveRows(written, environment);
  const names = written.alias?.columns ?? (rows[0] ?? []).map((_, index) => `col${index + 1}`);
  const uneven = rows.findIndex((row) => row.length !== names.length);
  if (uneven >= 0) {
    const detail = `Row ${uneven + 1} of VALUES has ${rows[uneven]?.length} values, but there are ${names.length} columns.`;
    throw new SkepError('INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH', detail);
  }
  const columns = names.map((name, index) => {
    const type = commonType(
      rows.map((row) => (row[index] as Expression).type),
      environment.functions,
      widerNonTextType,
    );
    if (type) return newColumn(name, type);
    const detail = `The values of ${quoteName(name)} have no type in common.`;
    throw new SkepError('INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE', detail);
  });
  const typed = await inOrder(rows, (row) =>
    row.map((cell, at) => coerce(cell, columns[at]?.type as DataType, environment.functions)),
  );
  const selectRow = (row: readonly Expression[]): Plan =>
    project(
      SINGLE_ROW,
      row.map((cell) => bind('', cell)),
    );
  const plan: Plan = typed.flat().some(hasSubquery)
    ? unionAll(typed.map(selectRow), columns)
    : { kind: 'values', rows: typed, columns };
  return relationOf(plan, written.alias && [written.alias.name]);
}

/** The rows of VALUES, before their columns are brought to common types. */
function resolveRows(written: Values, environment: Environment): Promise<Expression[][]> {
  const scope = allowingDefault(written, plainScope(environment, 'VALUES'));
  const resolveCell = async (expression: Ast.Expression, index: number): Promise<Expression> =>
    (await defaultValue({ expression }, index, scope)) ?? resolve(expression, scope);
  return inOrder(written.rows, (row) => inOrder(cellsOf(row), resolveCell));
}

function cellsOf(row: Ast.Expression): Ast.Expression[] {
  if (row.kind === 'row') return row.items.map((item) => item.expression);
  // To Spark's parser, struct(…) and a row in brackets are the same thing.
  const isStruct = row.kind === 'call' && row.name.join('.').toLowerCase() === 'struct';
  return isStruct ? row.args.map((arg) => arg.expression) : [row];
}
