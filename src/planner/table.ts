/** Tables, views and common tables, by name. */

import type { FunctionRecord, TableOrView } from '../catalog/metastore.js';
import { SESSION_TIME_ZONE } from '../config/declared/sql.js';
import { coerce } from '../functions/coercion.js';
import { sameName } from '../functions/common-type.js';
import type { FunctionContext } from '../functions/definition.js';
import type { Column } from '../plan/expression.js';
import { newId } from '../plan/expressions.js';
import type { CacheSlot, Plan, Scan } from '../plan/plan.js';
import type { TableSource } from '../plan/table-source.js';
import type { TableReference } from '../sql/ast/query.js';
import { type Field, withoutLengths } from '../types/data-type.js';
import { sameType } from '../types/type-name.js';
import type { FoundTable, FoundView } from './context.js';
import { type Relation, relationOf } from './namespace.js';
import { type Environment, inOrder, plainScope, resolve } from './scope.js';
import { planView } from './view.js';

export async function planTable({ name }: TableReference, environment: Environment): Promise<Relation> {
  const isNamed = (table: { name: string }): boolean => sameName(table.name, name[0] as string, environment.functions);
  const commonTable = name.length === 1 ? environment.commonTables.findLast(isNamed) : undefined;
  if (commonTable) return commonTable.scan();
  const found = await environment.context.relations.find(name, environment.context);
  const { record } = found;
  if (record) environment.context.recordsRead?.push(record);
  const slot = record && environment.context.cacheOf?.(record);
  const plan = await (slot ? planCached(found, slot, environment) : planFound(found, environment));
  return relationOf(plan, found.qualifier);
}

async function planFound(found: FoundTable | FoundView, environment: Environment): Promise<Plan> {
  return found.kind === 'table' ? planStored(found, environment) : planView(found, environment);
}

async function planStored({ source, absentValues: written }: FoundTable, environment: Environment): Promise<Plan> {
  const scan = planScan(source, environment.functions);
  if (!written) return scan;
  const absentValues = await inOrder(written, async (value, index) => {
    const given = value && (await resolve(value, plainScope(environment, 'DEFAULT')));
    return given && coerce(given, (scan.columns[index] as Column).type, environment.functions);
  });
  return { ...scan, absentValues };
}

async function planCached(found: FoundTable | FoundView, slot: CacheSlot, environment: Environment): Promise<Plan> {
  const { context } = environment;
  const recordsRead: TableOrView[] = [];
  const functionsCalled: FunctionRecord[] = [];
  const plan = await planFound(found, { ...environment, context: { ...context, recordsRead, functionsCalled } });
  context.functionsCalled?.push(...functionsCalled);
  context.recordsRead?.push(...recordsRead);
  // A view keeps the time zone that it was made in, but a table's text is read in the session's.
  const timeZone = found.kind === 'table' ? context.settings.get(SESSION_TIME_ZONE) : undefined;
  const definition = JSON.stringify([found.record, recordsRead, functionsCalled, timeZone]);
  return { kind: 'cached', name: found.qualifier.slice(-2).join('.'), slot, plan, definition, columns: plan.columns };
}

export function planScan(source: TableSource, { timeZone }: Pick<FunctionContext, 'timeZone'>): Scan {
  return { kind: 'scan', source, timeZone, columns: [...source.dataColumns, ...source.partitionColumns].map(columnOf) };
}

function columnOf({ name, type: declared, comment }: Field): Column {
  const type = withoutLengths(declared);
  return { id: newId(), name, type, declaredType: sameType(type, declared) ? undefined : declared, comment };
}
