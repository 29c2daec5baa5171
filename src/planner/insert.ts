/** Lines the columns of an INSERT's query up with those of the table. */

import type { Column, Expression } from '../plan/expression.js';
import { constant, reference } from '../plan/expressions.js';
import type { Plan } from '../plan/plan.js';
import { bind, project } from '../plan/plans.js';
import type { Expression as Syntax } from '../sql/ast/expression.js';
import type { Insert } from '../sql/ast/write.js';
import { type Field, VOID, withoutLengths } from '../types/data-type.js';
import { SkepError } from '../types/error.js';
import { nearestNames } from '../types/nearest-names.js';
import { quoteName } from '../types/type-name.js';
import type { PlannerContext } from './context.js';
import { placesForDefault } from './default-keyword.js';
import { statementEnvironment } from './query.js';
import { type ColumnDefaults, inOrder, plainScope, resolve } from './scope.js';
import { incompatible, indexOfName, type StoreRules, storedValue } from './store-assignment.js';

export interface InsertTarget {
  /** The data columns, then the partition columns that the statement gives no value. */
  readonly columns: readonly Field[];
  readonly fixedColumns: readonly Field[];
  defaultOf(column: Field): Syntax | undefined;
  readonly rules: StoreRules;
}

/** The plan has exactly the target's columns. One that the statement leaves out has its default, or is null. */
export async function planInsert(insert: Insert, target: InsertTarget, context: PlannerContext): Promise<Plan> {
  const environment = { ...statementEnvironment(context), defaults: columnDefaults(insert, target, context) };
  const { plan: input } = await environment.planner.query(insert.query, environment);
  const sources = sourceColumns(insert, input.columns, target);
  const bindings = await inOrder(target.columns, async (column, index) => {
    const source = sources[index];
    const given = source ? reference(source) : await resolveDefault(target.defaultOf(column), context);
    const value = given
      ? storedValue(given, column.type, [column.name], target.rules)
      : constant(null, withoutLengths(column.type));
    return bind(column.name, value);
  });
  return project(input, bindings);
}

async function resolveDefault(written: Syntax | undefined, context: PlannerContext): Promise<Expression | undefined> {
  return written && resolve(written, plainScope(statementEnvironment(context), 'DEFAULT', []));
}

/** For each column of the target, the column of the query that fills it. */
function sourceColumns(insert: Insert, given: readonly Column[], target: InsertTarget): (Column | undefined)[] {
  const { columns, rules } = target;
  if (insert.byName) return sourcesByName(given, target);
  const listed = insert.columns ? listedColumns(insert.columns, target) : columns;
  if (given.length !== listed.length) throw arityMismatch(listed, given, rules);
  return columns.map((column) => given[listed.indexOf(column)]);
}

function sourcesByName(given: readonly Column[], { columns, rules }: InsertTarget): (Column | undefined)[] {
  if (given.length > columns.length) throw arityMismatch(columns, given, rules);
  const sources = columns.map(({ name }) => given[indexOfName(given, name, rules)]);
  const extra = given.filter((column) => !sources.includes(column));
  if (extra.length > 0) throw incompatible('EXTRA_COLUMNS', `it has no place for ${nameList(extra)}`, rules);
  return sources;
}

function listedColumns(names: readonly string[], { columns, fixedColumns, rules }: InsertTarget): Field[] {
  const listed: Field[] = [];
  for (const name of names) {
    if (indexOfName(fixedColumns, name, rules) >= 0) {
      throw new SkepError(
        'STATIC_PARTITION_COLUMN_IN_INSERT_COLUMN_LIST',
        `The PARTITION clause gives ${quoteName(name)} its value, so leave it out of the list of columns.`,
      );
    }
    const column = columns[indexOfName(columns, name, rules)];
    if (!column) throw unknownColumn(name, columns, rules);
    if (listed.includes(column)) {
      throw new SkepError('COLUMN_ALREADY_EXISTS', `The column ${quoteName(name)} is listed twice.`);
    }
    listed.push(column);
  }
  return listed;
}

function unknownColumn(name: string, columns: readonly Field[], { table }: StoreRules): SkepError {
  const names = columns.map((column) => column.name);
  const nearest = nearestNames(name, names)[0];
  const advice = nearest === undefined ? `It has ${nameList(columns)}.` : `Did you mean ${quoteName(nearest)}?`;
  return new SkepError('UNRESOLVED_COLUMN.WITH_SUGGESTION', `${table} has no column ${quoteName(name)}. ${advice}`);
}

function arityMismatch(wanted: readonly Field[], given: readonly Field[], { table }: StoreRules): SkepError {
  return new SkepError(
    `INSERT_COLUMN_ARITY_MISMATCH.${given.length > wanted.length ? 'TOO_MANY' : 'NOT_ENOUGH'}_DATA_COLUMNS`,
    `The rows for ${table} need a value for each of ${nameList(wanted)}, and they have ${given.length}.`,
  );
}

function nameList(columns: readonly Field[]): string {
  return columns.map((column) => quoteName(column.name)).join(', ');
}

function columnDefaults(
  { query, columns: names, byName }: Insert,
  target: InsertTarget,
  context: PlannerContext,
): ColumnDefaults {
  const filled = names ? listedColumns(names, target) : target.columns;
  const valueAt = async (index: number): Promise<Expression> => {
    const column = filled[index];
    return (await resolveDefault(column && target.defaultOf(column), context)) ?? constant(null, VOID);
  };
  return { places: placesForDefault(query), byName, valueAt };
}
