/** Constructors for the plans that everything builds. */
import { BIGINT } from '../types/data-type.js';
import type { Column, Expression } from './expression.js';
import { newColumn, newId, reference } from './expressions.js';
import type { Binding, Plan } from './plan.js';

export const SINGLE_ROW: Plan = { kind: 'values', columns: [], rows: [[]] };

export function bind(name: string, expression: Expression): Binding {
  const source = expression.kind === 'reference' ? expression : undefined;
  return {
    column: { ...newColumn(name, expression.type), declaredType: source?.declaredType, comment: source?.comment },
    expression,
  };
}

/** The binding that passes a column on as it is. */
export function keep(column: Column): Binding {
  return { column, expression: reference(column) };
}

export function isKept({ column, expression }: Binding): boolean {
  return expression.kind === 'reference' && expression.id === column.id;
}

/** Binds each column to the input's column in the same place. */
export function byPosition(columns: readonly Column[], input: Plan): Binding[] {
  return columns.map((column, index) => ({ column, expression: reference(input.columns[index] as Column) }));
}

export function project(input: Plan, bindings: readonly Binding[]): Plan {
  return { kind: 'project', input, bindings, columns: bindings.map((binding) => binding.column) };
}

/** The input's columns, and then some more. */
export function extend(input: Plan, bindings: readonly Binding[]): Plan {
  return bindings.length === 0 ? input : project(input, [...input.columns.map(keep), ...bindings]);
}

/** Only these of the input's columns, in this order. */
export function narrow(input: Plan, columns: readonly Column[]): Plan {
  const unchanged = columns.length === input.columns.length && columns.every((c, index) => c === input.columns[index]);
  return unchanged ? input : project(input, columns.map(keep));
}

export function filter(input: Plan, condition: Expression | undefined): Plan {
  return condition ? { kind: 'filter', input, condition, columns: input.columns } : input;
}

export function limit(input: Plan, count: number | undefined, offset = 0): Plan {
  return count === undefined && offset === 0 ? input : { kind: 'limit', input, count, offset, columns: input.columns };
}

/** The input's rows, each with its position among them. */
export function numbered(input: Plan): { plan: Plan; position: Expression } {
  const column = newColumn('position', BIGINT);
  const measure = { name: 'row_number', function: 'row_number', type: BIGINT, args: [] };
  const measures = [{ column, measure, window: { partitionBy: [], orderBy: [] } }];
  return {
    plan: { kind: 'window', input, measures, columns: [...input.columns, column] },
    position: reference(column),
  };
}

export function unionAll(inputs: readonly Plan[], columns: readonly Column[]): Plan {
  return { kind: 'setOperation', operator: 'union', all: true, inputs, columns };
}

/** Columns like these, with ids of their own. */
export function copiesOf(columns: readonly Column[]): Column[] {
  return columns.map((column) => ({ ...column, id: newId() }));
}
