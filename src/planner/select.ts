import { sameExpression } from '../plan/equality.js';
import type { Expression, SortKey } from '../plan/expression.js';
import { ExpressionIndex } from '../plan/expression-index.js';
import { reference } from '../plan/expressions.js';
import type { Binding, Plan, WindowBinding } from '../plan/plan.js';
import { filter, narrow, SINGLE_ROW } from '../plan/plans.js';
import { freeReferences, mapChildren, mapMeasure, mapSortKeys } from '../plan/traversal.js';
import type { Select } from '../sql/ast/query.js';
import { type Position, SkepError } from '../types/error.js';
import { quoteName } from '../types/type-name.js';
import { Aggregation, notGrouped } from './aggregation.js';
import { allowingDefault } from './default-keyword.js';
import { resolveGroupBy } from './group-by.js';
import { notVisibleInGroups, resolveHaving } from './having.js';
import { Namespace, type Relation, relationOf } from './namespace.js';
import { type Ordering, resolveOrder, sortAndLimit } from './order-by.js';
import { resolveCondition } from './predicate.js';
import { type Environment, type Finder, inOrder, plainScope, type Scope } from './scope.js';
import { SelectList } from './select-list.js';
import { checkComparable } from './set-operation.js';
import { Stages } from './stages.js';
import { Windowing } from './windowing.js';

/** A SELECT whose clauses are resolved, as expressions of the input's rows. */
interface Block {
  readonly list: SelectList;
  readonly windowing: Windowing;
  /** Absent if the SELECT does not aggregate. */
  readonly aggregation: Aggregation | undefined;
  readonly having: Expression | undefined;
  readonly qualify: Expression | undefined;
  readonly order: readonly SortKey[];
}

/** ORDER BY is planned with its SELECT, since it can use the input's columns and add aggregates. */
export async function planSelect(select: Select, ordering: Ordering, environment: Environment): Promise<Relation> {
  const from = select.from ? await environment.planner.relation(select.from, environment) : relationOf(SINGLE_ROW);
  const inputScope = plainScope(environment, 'WHERE', from.outputs);
  const input = filter(from.plan, select.where && (await resolveCondition(select.where, inputScope)));
  const block = await resolveBlock(select, ordering, inputScope);
  const { plan, keys } = stack(input, block, select);
  const outputs = block.list.items.map((item) => item.output);
  const sorted = await sortAndLimit(plan, keys, ordering, environment);
  return {
    plan: narrow(
      sorted,
      outputs.map((output) => output.column),
    ),
    outputs,
  };
}

async function resolveBlock(select: Select, ordering: Ordering, inputScope: Scope): Promise<Block> {
  const list = new SelectList();
  const windowing = new Windowing(select.windows);
  const aggregation = new Aggregation({ ...inputScope, findAlias: refuseAliases(list, inputScope) });
  const scope = { ...inputScope, clause: 'SELECT', aggregation, windowing };
  const itemScope = allowingDefault(select, scope);
  await inOrder(select.items, (item) => list.add(item, itemScope));
  const items = new Namespace(
    list.items.map((item) => item.output),
    inputScope.environment.functions,
  );
  const grouping = select.groupBy
    ? await resolveGroupBy(select.groupBy, list.items, aggregation, inputScope)
    : { keys: [] };
  aggregation.groupBy(grouping);
  const havingScope = { ...scope, clause: 'HAVING', windowing: undefined };
  const having = select.having && (await resolveHaving(select.having, havingScope, grouping.keys, items));
  const qualify =
    select.qualify &&
    (await resolveCondition(select.qualify, { ...scope, clause: 'QUALIFY', findAlias: (parts) => items.find(parts) }));
  const groups = select.groupBy || select.having || aggregation.isUsed ? aggregation : undefined;
  const order = await resolveOrder(ordering, items, { ...scope, aggregation: groups });
  return { list, windowing, aggregation: groups, having, qualify, order };
}

function refuseAliases(list: SelectList, scope: Scope): Finder {
  return (parts) => {
    if (!list.findAlias(parts, scope)) return undefined;
    const detail = `The alias ${quoteName(parts[0] as string)} cannot be used inside an aggregate function.`;
    throw new SkepError('UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_AGGREGATE_FUNC', detail);
  };
}

/** Every step from the aggregation to DISTINCT, and the sort keys as expressions of the last. */
function stack(input: Plan, block: Block, select: Select): { plan: Plan; keys: SortKey[] } {
  const { list, windowing, aggregation, having, qualify } = block;
  const grouped = (expression: Expression, at: Position | undefined = select.at): Expression =>
    aggregation?.overGroups(expression, (column) =>
      (select.groupBy ? notGrouped(column) : needsGroupBy(column)).at(at),
    ) ?? expression;
  const items = list.items.map(({ column, expression, at }) => ({ column, expression: grouped(expression, at) }));
  const keys = mapSortKeys(block.order, (key) => aggregation?.overGroups(key, notVisibleInGroups) ?? key);
  const stages = new Stages(aggregation?.plan(input) ?? input, items);
  stages.filter(having);
  for (const { array, element } of list.generations) stages.generate({ array: grouped(array), element });
  for (const layer of windowing.layers) {
    stages.window(layer.map((binding) => mapWindow(binding, (expression) => grouped(expression))));
  }
  stages.filter(qualify && grouped(qualify));
  if (!select.distinct) return { plan: stages.finish(keys.map((key) => key.expression)), keys };
  const plan = stages.finish([]);
  checkComparable(plan.columns, 'DISTINCT');
  return {
    plan: { kind: 'distinct', input: plan, columns: plan.columns },
    keys: overItems(keys, items),
  };
}

function needsGroupBy(column: string): SkepError {
  return new SkepError(
    'MISSING_GROUP_BY',
    `The query aggregates and has no GROUP BY, so ${quoteName(column)} has no single value.`,
  );
}

function mapWindow(
  { column, measure, window }: WindowBinding,
  map: (expression: Expression) => Expression,
): WindowBinding {
  const spec = { ...window, partitionBy: window.partitionBy.map(map), orderBy: mapSortKeys(window.orderBy, map) };
  return { column, measure: mapMeasure(measure, map), window: spec };
}

/** After DISTINCT, only the items are left to sort by. */
function overItems(keys: readonly SortKey[], items: readonly Binding[]): SortKey[] {
  const index = new ExpressionIndex<Binding>();
  for (const item of keys.length > 0 ? items : []) index.add([item.expression], item);
  const ids = new Set(items.map(({ column }) => column.id));
  const replace = (part: Expression): Expression => {
    const item =
      part.kind !== 'constant' && index.candidates([part]).find(({ expression }) => sameExpression(expression, part));
    return item ? reference(item.column) : mapChildren(part, replace);
  };
  const replaced = mapSortKeys(keys, replace);
  const lost = replaced
    .flatMap((key) => freeReferences(key.expression))
    .find(({ id, outer }) => !outer && !ids.has(id));
  if (!lost) return replaced;
  throw new SkepError(
    'UNRESOLVED_COLUMN.WITH_SUGGESTION',
    `SELECT DISTINCT can be ordered only by its items, and ${quoteName(lost.label)} is not one.`,
  );
}
