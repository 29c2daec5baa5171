/** What the planner carries down the tree. */

import { ANSI_ENABLED, CASE_SENSITIVE } from '../config/declared/sql.js';
import { sessionZone } from '../config/time-zones.js';
import type { FunctionContext } from '../functions/definition.js';
import type { Column, Expression } from '../plan/expression.js';
import type { Measure } from '../plan/plan.js';
import type * as Ast from '../sql/ast/expression.js';
import type * as Queries from '../sql/ast/query.js';
import { SkepError } from '../types/error.js';
import { giveWay, isTurnOver } from '../types/pacing.js';
import type { FoundSqlFunction, FoundView, PlannerContext } from './context.js';
import type { Budget } from './limits.js';
import { type Match, Namespace, type Output, type Relation } from './namespace.js';
import type { Windowing } from './windowing.js';

/** The constructs nest in one another. They recurse through this, so that their files need not import each other. */
export interface Planner {
  readonly budget: Budget;
  query(query: Queries.QueryBody, environment: Environment): Promise<Relation>;
  relation(relation: Queries.Relation, environment: Environment): Promise<Relation>;
  expression(expression: Ast.Expression, scope: Scope): Promise<Expression>;
}

export interface CommonTableSource {
  readonly name: string;
  scan(): Relation;
}

/** What DEFAULT stands for in the query of an INSERT. */
export interface ColumnDefaults {
  readonly places: readonly (Queries.Select | Queries.Values)[];
  readonly byName: boolean;
  /** Spark goes by a value's place in its row, even with BY NAME. */
  valueAt(index: number): Promise<Expression>;
}

/** What holds for a whole query. */
export interface Environment {
  readonly planner: Planner;
  readonly context: PlannerContext;
  readonly functions: FunctionContext;
  /** Innermost last. */
  readonly commonTables: readonly CommonTableSource[];
  /** The place in an enclosing query where this one stands. */
  readonly outer?: Scope;
  readonly defaults?: ColumnDefaults;
}

/** Takes the aggregate calls of a clause, and gives references to their results. */
export interface Aggregator {
  readonly argumentScope: Scope;
  add(measure: Measure): Expression;
  addGroupingCall(name: 'grouping' | 'grouping_id', keys: readonly Expression[]): Expression;
}

export type Finder = (parts: readonly string[]) => Match | undefined;

/** What holds for the expressions of one clause. */
export interface Scope {
  readonly environment: Environment;
  /** For messages: "WHERE". */
  readonly clause: string;
  /** The columns that `*` stands for. */
  readonly input: Namespace;
  /** The names that the clause and its subqueries can use. */
  readonly find: Finder;
  /** Aliases, which come after those names and which subqueries cannot use. */
  readonly findAlias?: Finder;
  readonly lambdaParameters?: readonly Column[];
  readonly lambdaDepth?: number;
  /** Present where aggregate functions are allowed. */
  readonly aggregation?: Aggregator;
  readonly windowing?: Windowing;
  /** Present where DEFAULT is allowed. */
  readonly defaults?: ColumnDefaults;
}

export function functionContext({ settings, user, currentDatabase }: PlannerContext, now: bigint): FunctionContext {
  return {
    ansi: settings.get(ANSI_ENABLED),
    caseSensitive: settings.get(CASE_SENSITIVE),
    timeZone: sessionZone(settings),
    settings,
    user,
    currentDatabase,
    now,
  };
}

/** A view or function has its own settings and names, and sees none of its user's columns or common tables. */
export function storedEnvironment(stored: FoundView | FoundSqlFunction, user: Environment): Environment {
  const context = { ...user.context, settings: stored.settings(user.context.settings), relations: stored.relations };
  return { planner: user.planner, context, functions: functionContext(context, user.functions.now), commonTables: [] };
}

/** A scope of these columns, with no aggregates or windows. */
export function plainScope(environment: Environment, clause: string, outputs: readonly Output[] = []): Scope {
  const input = new Namespace(outputs, environment.functions);
  return { environment, clause, input, find: (parts) => input.find(parts) };
}

export function resolve(expression: Ast.Expression, scope: Scope): Promise<Expression> {
  return scope.environment.planner.expression(expression, scope);
}

export function resolveAll(expressions: readonly Ast.Expression[], scope: Scope): Promise<Expression[]> {
  return inOrder(expressions, (expression) => resolve(expression, scope));
}

/** One after the other, so that the first mistake in a statement is the one reported. Others get their turns. */
export async function inOrder<T, R>(
  items: readonly T[],
  work: (item: T, index: number) => R | Promise<R>,
): Promise<R[]> {
  const results: R[] = [];
  for (const item of items) {
    if (isTurnOver()) await giveWay();
    results.push(await work(item, results.length));
  }
  return results;
}

/** The result of the first attempt that works. If none does, the first one's error. */
export async function firstToResolve<T>(first: () => Promise<T>, ...others: (() => Promise<T>)[]): Promise<T> {
  try {
    return await first();
  } catch (thrown) {
    const [next, ...rest] = others;
    if (!next || !(thrown instanceof SkepError) || thrown.errorClass === 'LIMIT_EXCEEDED') throw thrown;
    return firstToResolve(next, ...rest).catch(() => Promise.reject(thrown));
  }
}
