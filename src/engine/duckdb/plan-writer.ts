import { duckType } from '../../functions/duckdb-syntax.js';
import type { Column, Expression, ScriptCall } from '../../plan/expression.js';
import type * as Plans from '../../plan/plan.js';
import type { Binding, Plan } from '../../plan/plan.js';
import { isKept, project } from '../../plan/plans.js';
import { expressionsOf, freeReferences } from '../../plan/traversal.js';
import { CommonTableHints } from './common-tables.js';
import { withShallowExpressions } from './deep-expressions.js';
import { type ExpressionHost, ExpressionWriter } from './expression-writer.js';
import { scanSql } from './files/scan.js';
import { keyItem, withSortedMaps } from './grouping-keys.js';
import { guardedFilter, guardedJoinCondition, shortCircuited, withGuardedMeasures } from './guarded-calls.js';
import type { Inputs } from './inputs.js';
import { hasManySets, manySetsSql } from './many-grouping-sets.js';
import { groupingSql, measureSql, orderSql, windowSql } from './measures.js';
import { recursionSql } from './recursion.js';
import { fenced, inOrderFor, inWrittenOrder } from './row-order.js';
import { columnName, NO_COLUMNS, type SqlWriter } from './sql-writer.js';
import { commandOutputSql } from './transform-sql.js';

export interface WriterOptions {
  readonly inputs: Inputs;
  /** The nodes that may use native forms, with everything below them. */
  readonly nativeRoot: Plan | undefined;
  readonly scriptSql: ExpressionHost['scriptSql'];
}

const JOIN_KEYWORDS = { inner: '', left: 'LEFT', right: 'RIGHT', full: 'FULL', semi: 'SEMI', anti: 'ANTI' };

/** Writes a typed plan as one DuckDB query. Column names are unique, so no table needs an alias. */
export class PlanWriter implements SqlWriter, ExpressionHost {
  /** Whether the SQL so far can report an overflow that the exact forms would not. */
  usedNativeForms = false;
  private nativeAllowed = false;
  private readonly expressions = new ExpressionWriter(this);
  private readonly hints = new CommonTableHints();

  constructor(private readonly options: WriterOptions) {}

  expression(expression: Expression): string {
    return this.expressions.sql(shortCircuited(expression));
  }

  useNativeForm(): boolean {
    this.usedNativeForms ||= this.nativeAllowed;
    return this.nativeAllowed;
  }

  scriptSql(call: ScriptCall, args: readonly string[], column: string | undefined): string {
    return this.options.scriptSql(call, args, column);
  }

  /** A SELECT that gives those of the plan's columns that the statement uses, in order, and perhaps others. */
  select(plan: Plan): string {
    const before = this.nativeAllowed;
    this.nativeAllowed ||= plan === this.options.nativeRoot;
    const needed = this.withoutUnusedItems(this.options.inputs.toRun(plan));
    const sql = this.node(withGuardedMeasures(withShallowExpressions(needed)));
    this.nativeAllowed = before;
    return fenced(needed, sql);
  }

  /** DuckDB would drop them too, but only after parsing, binding and optimising each at every level of the query. */
  private withoutUnusedItems(plan: Plan): Plan {
    if (plan.kind !== 'project') return plan;
    const bindings = plan.bindings.filter(({ column }) => this.options.inputs.uses(column));
    return bindings.length === plan.bindings.length ? plan : project(plan.input, bindings);
  }

  private usedOf({ columns }: Plan): Column[] {
    return columns.filter((column) => this.options.inputs.uses(column));
  }

  private node(plan: Plan): string {
    switch (plan.kind) {
      case 'scan':
        return scanSql(plan, this.options.inputs, this);
      case 'cached':
        return this.cached(plan);
      case 'values':
        return this.values(plan);
      case 'range':
        return `SELECT * FROM range(${plan.start}, ${plan.end}, ${plan.step}) AS t(${names(plan.columns)})`;
      case 'project':
        return `SELECT ${this.bindings(plan.bindings)} FROM ${inOrderFor(plan, this.filtered(plan.input))}`;
      case 'filter':
      case 'join':
        return `SELECT ${names(this.usedOf(plan))} FROM ${this.filtered(plan)}`;
      case 'aggregate':
        return this.aggregate(plan);
      case 'window':
        return this.window(plan);
      case 'unnest':
        return this.adding(plan, [`unnest(${this.expression(plan.array)}) AS ${columnName(plan.element)}`]);
      case 'transform':
        return commandOutputSql(plan, this.options.inputs.transforms.fileOf(plan), this);
      case 'setOperation':
        return this.setOperation(plan);
      case 'distinct':
        return `SELECT DISTINCT ${plan.columns.map(keyItem).join(', ') || NO_COLUMNS} FROM ${this.filtered(plan.input)}`;
      case 'sort':
        return `SELECT ${names(this.usedOf(plan))} FROM ${inOrderFor(plan, this.filtered(plan.input))} ORDER BY ${orderSql(plan.keys, this)}`;
      case 'limit':
        return this.limit(plan);
      case 'with':
        return this.with(plan);
      case 'commonTableScan':
        return `SELECT ${names(this.usedOf(plan))} FROM t${plan.id} AS t(${names(plan.columns)})`;
      case 'recursion':
        return recursionSql(plan, this.select(plan.anchor), this.select(plan.step));
    }
  }

  /** What follows FROM, with a WHERE clause if the plan is a filter. */
  private filtered(plan: Plan): string {
    if (plan.kind !== 'filter') return this.source(plan);
    const guarded = guardedFilter(inWrittenOrder(plan));
    const passing = `${inOrderFor(guarded, this.source(guarded.input))} WHERE ${this.condition(guarded.condition)}`;
    // The second window keeps later conditions from joining this one.
    return inOrderFor(guarded, passing);
  }

  private condition(condition: Expression): string {
    return this.expression(this.options.inputs.decodedScans?.weakKeys.hiddenIn(condition) ?? condition);
  }

  private source(plan: Plan): string {
    return plan.kind === 'join' ? this.join(plan) : `(${this.select(plan)})`;
  }

  private join(plan: Plans.Join): string {
    const { type, left, right, lateral } = plan;
    const condition = guardedJoinCondition(plan);
    const sides = (keyword: string): string =>
      `${this.source(left)} ${keyword} JOIN ${lateral ? 'LATERAL ' : ''}(${this.select(right)})`;
    if (type === 'inner' && !condition) return sides('CROSS');
    return `${sides(JOIN_KEYWORDS[type])} ON ${condition ? this.condition(condition) : 'true'}`;
  }

  private bindings(bindings: readonly Binding[]): string {
    const item = (binding: Binding): string =>
      `${isKept(binding) ? '' : `${this.expression(binding.expression)} AS `}${columnName(binding.column)}`;
    return bindings.map(item).join(', ') || NO_COLUMNS;
  }

  /** The columns of the node's input, and some more. */
  private adding(node: Extract<Plan, { input: Plan }>, items: readonly string[]): string {
    const columns = [...this.usedOf(node.input).map(columnName), ...items];
    return `SELECT ${columns.join(', ')} FROM ${inOrderFor(node, this.filtered(node.input))}`;
  }

  private window(plan: Plans.Window): string {
    // DuckDB's windows cannot read the columns of an enclosing query, so those are selected a level down.
    const own = new Set(this.usedOf(plan.input).map(columnName));
    const used = new Set(expressionsOf(plan).flatMap(freeReferences).map(columnName));
    const outer = [...used].filter((name) => !own.has(name));
    const from = outer.length === 0 ? this.filtered(plan.input) : `(${this.adding(plan, outer)})`;
    const measures = plan.measures.map((binding) => `${windowSql(binding, this)} AS ${columnName(binding.column)}`);
    return `SELECT ${[...own, ...measures].join(', ')} FROM ${from}`;
  }

  private cached(plan: Plans.Cached): string {
    const table = this.options.inputs.tableOf(plan);
    return table ? `SELECT * FROM ${table} AS t(${names(plan.columns)})` : this.select(plan.plan);
  }

  private values({ rows, columns }: Plans.Values): string {
    if (columns.length === 0) return `SELECT ${NO_COLUMNS}${rows.length === 1 ? '' : ` FROM range(${rows.length})`}`;
    if (rows.length === 0) {
      return `SELECT ${columns.map((column) => `NULL::${duckType(column.type)} AS ${columnName(column)}`)} WHERE false`;
    }
    const tuples = rows.map((row) => `(${row.map((cell) => this.expression(cell)).join(', ')})`);
    return `SELECT * FROM (VALUES ${tuples.join(', ')}) AS t(${names(columns)})`;
  }

  private aggregate(plan: Plans.Aggregate): string {
    // Keys are computed a level down, so that GROUP BY holds only names: DuckDB would take a constant for an ordinal.
    const computed = plan.keys.filter((key) => !isKept(key));
    const from =
      computed.length === 0 ? this.filtered(plan.input) : `(${this.adding(plan, [this.bindings(computed)])})`;
    const keys = plan.keys.map((key) => key.column);
    const measures = plan.measures.map(
      ({ measure, column }) => `${measureSql(measure, this)} AS ${columnName(column)}`,
    );
    const rows = withSortedMaps(inOrderFor(plan, from), keys);
    if (hasManySets(plan.grouping)) return manySetsSql(keys, plan.grouping, measures, rows);
    const { idItem, clause } = groupingSql(plan);
    const items = [...keys.map(keyItem), ...measures, ...(idItem ? [idItem] : [])];
    return `SELECT ${items.join(', ') || 'count(*)'} FROM ${rows}${clause}`;
  }

  private setOperation({ operator, all, inputs, columns }: Plans.SetOperation): string {
    const selects = inputs.map((input) => `(${this.select(input)})`);
    const combined = balanced(selects, `${operator.toUpperCase()}${all ? ' ALL' : ''}`);
    return `SELECT * FROM ${combined}${columns.length > 0 ? ` AS t(${names(columns)})` : ''}`;
  }

  private limit({ input, count, offset }: Plans.Limit): string {
    // In a correlated subquery, DuckDB keeps the order only if ORDER BY and LIMIT are in the same SELECT.
    const select =
      input.kind === 'sort' ? this.select(input) : `SELECT ${names(this.usedOf(input))} FROM ${this.filtered(input)}`;
    return `${select}${count === undefined ? '' : ` LIMIT ${count}`}${offset > 0 ? ` OFFSET ${offset}` : ''}`;
  }

  private with({ tables, input }: Plans.With): string {
    const definitions = tables.map(
      (table) => `t${table.id} AS ${this.hints.hintFor(table)}(${this.select(table.plan)})`,
    );
    return `WITH ${definitions.join(', ')} SELECT * FROM (${this.select(input)})`;
  }
}

function names(columns: readonly Column[]): string {
  return columns.map(columnName).join(', ') || NO_COLUMNS;
}

/** Joins many operands as a balanced tree, so that DuckDB's recursion over them stays shallow. */
function balanced(operands: readonly string[], operator: string): string {
  if (operands.length === 1) return operands[0] as string;
  const middle = Math.ceil(operands.length / 2);
  return `(${balanced(operands.slice(0, middle), operator)} ${operator} ${balanced(operands.slice(middle), operator)})`;
}
