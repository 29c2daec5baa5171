/**
 * Spark gives a null STRING partition of a table that Hive reads two values. It is null in the conditions that choose
 * partitions, and everywhere else the text that names its folder. So an answer depends on which conditions Spark's
 * optimiser moves down to the scan, and this moves the same ones.
 */
import { cast } from '../../../functions/cast/cast.js';
import { and } from '../../../functions/operators/logic.js';
import type { Column, Expression, Subquery } from '../../../plan/expression.js';
import { constant, newId, reference, sqlCall } from '../../../plan/expressions.js';
import type { CommonTable, CommonTableScan, Filter, Join, Plan, Scan, With } from '../../../plan/plan.js';
import { byPosition, filter, project } from '../../../plan/plans.js';
import { mapInputs, mapSubqueries } from '../../../plan/rewriting.js';
import type { FileGroup } from '../../../plan/table-source.js';
import { expressionsOf, inputsOf, isVolatile, nodesOf, readsOnly, subqueriesOf } from '../../../plan/traversal.js';
import { DEFAULT_PARTITION } from '../../../storage/layout.js';
import { STRING } from '../../../types/data-type.js';
import { SkepError } from '../../../types/error.js';
import { partitionColumnsOf, partitionConditions } from '../../partition-conditions.js';
import { notNullTests, requirements } from './implied.js';
import { isMovable, type Route, routeFromOn, routeThrough, withBindings, withoutNeedlessPadding } from './routes.js';

const MOST_COPIES = 256;

/** The plan itself, unless a scan is to read such a partition. */
export function withNullPartitionsNamed(
  plan: Plan,
  nodes: readonly Plan[],
  filesOf: (scan: Scan) => readonly FileGroup[],
): Plan {
  const scans = nodes.filter((node) => node.kind === 'scan');
  const affected = scans.filter((scan) => readsNullPartition(scan, filesOf(scan)));
  return affected.length === 0 ? plan : new Rewriter(plan, affected).meeting(plan, []);
}

function readsNullPartition(scan: Scan, groups: readonly FileGroup[]): boolean {
  if (!scan.source.isReadByHive) return false;
  const isNullIn = (index: number): boolean =>
    groups.some(({ files }) => files.some(({ partitionValues }) => partitionValues[index] === null));
  return partitionColumnsOf(scan).some((column, index) => holdsText(column) && isNullIn(index));
}

/** The folder's name is cast to the column's type, which for any other gives null. */
function holdsText({ type }: Column): boolean {
  return type.kind === 'string' || type.kind === 'binary';
}

class Rewriter {
  /** For each affected scan, the same with columns of its own for the values that may be null. */
  private readonly storedScans: ReadonlyMap<Plan, Scan>;
  private readonly commonTables: ReadonlyMap<number, Plan>;
  private readonly known = new Map<Plan, boolean>();
  private copies = 0;
  /** Whether the subquery that is being rewritten becomes a join too late for Spark to learn from its condition. */
  private joinsLate = false;

  constructor(root: Plan, affected: readonly Scan[]) {
    this.storedScans = new Map(affected.map((scan) => [scan, storedScan(scan)]));
    const tables = nodesOf(root).flatMap((node) => (node.kind === 'with' ? node.tables : []));
    this.commonTables = new Map(tables.map(({ id, plan }) => [id, plan]));
  }

  /** The node's rows that meet the conditions. */
  meeting(node: Plan, conditions: readonly Expression[]): Plan {
    if (!this.isAffected(node)) return filtered(node, conditions);
    const own = mapSubqueries(node, (subquery) => this.subquery(subquery));
    switch (own.kind) {
      case 'scan':
        return named(own, this.storedScans.get(own) as Scan, conditions);
      case 'commonTableScan':
        return this.commonTable(own, conditions);
      case 'with':
        return this.with(own, conditions);
      case 'filter':
        return this.filter(own, conditions);
      case 'join':
        return this.join(withoutNeedlessPadding(own, conditions), conditions);
      default:
        return this.through(own, conditions);
    }
  }

  private subquery({ plan, test }: Subquery): Plan {
    const before = this.joinsLate;
    this.joinsLate = test !== 'scalar';
    const rewritten = this.meeting(plan, []);
    this.joinsLate = before;
    return rewritten;
  }

  private isAffected(node: Plan): boolean {
    let isAffected = this.known.get(node);
    if (isAffected === undefined) {
      const definition = node.kind === 'commonTableScan' && this.commonTables.get(node.id);
      const below = definition ? [definition] : [...inputsOf(node), ...subqueriesOf(node)];
      isAffected = this.storedScans.has(node) || below.some((plan) => this.isAffected(plan));
      this.known.set(node, isAffected);
    }
    return isAffected;
  }

  /** `routes` are those of conditions that come from the node itself. */
  private through(node: Plan, conditions: readonly Expression[], routes: readonly Route[] = []): Plan {
    const [moved, staying] = routed(conditions, (condition) => routeThrough(node, condition));
    const into = (index: number): Expression[] => [...routes, ...moved].flatMap((route) => route[index] ?? []);
    const rewritten = mapInputs(node, (input, index) => this.meeting(input, into(index)));
    return filtered(rewritten, staying);
  }

  private filter(node: Filter, above: readonly Expression[]): Plan {
    const parts = requirements(node.condition);
    const late = parts.filter((part) => this.joinsLate && !readsOnly(part, node));
    const early = parts.filter((part) => !late.includes(part));
    const [moved, staying] = routed(early, (part) => (isMovable(part, node) ? [part] : []));
    if (late.length + staying.length === 0) return this.meeting(node.input, [...parts, ...above]);
    return this.through({ ...node, condition: and([...late, ...staying]) }, above, moved);
  }

  private join(node: Join, above: readonly Expression[]): Plan {
    const [moved, staying] = routed(node.condition ? requirements(node.condition) : [], (part) =>
      routeFromOn(node, part),
    );
    return this.through({ ...node, condition: node.condition && and(staying) }, above, moved);
  }

  /** A table is dropped once all its uses are copies. Rewriting it too would copy those that it reads once more. */
  private with(node: With, conditions: readonly Expression[]): Plan {
    const input = this.meeting(node.input, conditions);
    const read = new Set(commonTablesRead(input));
    const tables: CommonTable[] = [];
    for (const table of node.tables.toReversed()) {
      if (!read.has(table.id)) continue;
      const plan = this.meeting(table.plan, []);
      tables.unshift({ ...table, plan });
      for (const id of commonTablesRead(plan)) read.add(id);
    }
    return tables.length === 0 ? input : { ...node, tables, input };
  }

  /** Spark copies a common table into each use, unless the copies could differ. */
  private commonTable(scan: CommonTableScan, conditions: readonly Expression[]): Plan {
    const definition = this.commonTables.get(scan.id) as Plan;
    if (conditions.length === 0 || !nodesOf(definition).every(isRepeatable)) return filtered(scan, conditions);
    if (++this.copies > MOST_COPIES) {
      const what = 'filtered uses of WITH tables that read a null partition, counting those inside one at each use';
      throw new SkepError('LIMIT_EXCEEDED', `The statement has more than ${MOST_COPIES} ${what}.`);
    }
    return this.through(project(definition, byPosition(scan.columns, definition)), conditions);
  }
}

/** Gives the routes of the conditions that move and of what those that stay imply, and then the ones that stay. */
function routed(conditions: readonly Expression[], routeOf: (condition: Expression) => Route): [Route[], Expression[]] {
  const routes = conditions.map(routeOf);
  const staying = conditions.filter((_, index) => routes[index]?.length === 0);
  return [[...routes, ...notNullTests(staying).map(routeOf)], staying];
}

function commonTablesRead(plan: Plan): number[] {
  return nodesOf(plan).flatMap((node) => (node.kind === 'commonTableScan' ? [node.id] : []));
}

function isRepeatable(node: Plan): boolean {
  return node.kind !== 'recursion' && node.kind !== 'transform' && !expressionsOf(node).some(isVolatile);
}

function filtered(plan: Plan, conditions: readonly Expression[]): Plan {
  return conditions.length === 0 ? plan : filter(plan, and(conditions));
}

function storedScan(scan: Scan): Scan {
  const keys = new Set(partitionColumnsOf(scan).filter(holdsText));
  return { ...scan, columns: scan.columns.map((column) => (keys.has(column) ? { ...column, id: newId() } : column)) };
}

/** What the conditions say of partitions is tested on the stored values, and the rest on the named ones. */
function named(scan: Scan, stored: Scan, conditions: readonly Expression[]): Plan {
  const onRows = conditions.filter((condition) => !partitionConditions(scan, [condition]).includes(condition));
  const bindings = byPosition(scan.columns, stored);
  const choosing = partitionConditions(scan, [...conditions, ...notNullTests(onRows)]);
  const chosen = filtered(
    stored,
    choosing.map((condition) => withBindings(condition, bindings)),
  );
  const values = scan.columns.map((column, index) => {
    const source = stored.columns[index] as Column;
    return { column, expression: source === column ? reference(column) : orFolderName(source, scan) };
  });
  return filtered(project(chosen, values), onRows);
}

function orFolderName(column: Column, { timeZone }: Scan): Expression {
  const name = cast(constant(DEFAULT_PARTITION, STRING), column.type, { mode: 'legacy', timeZone });
  return sqlCall('coalesce', column.type, [reference(column), name], (value, other) => `coalesce(${value}, ${other})`);
}
