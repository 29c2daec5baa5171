/** Temporary views and functions that the embedded engine cannot plan. Spark tells their types, and Skep keeps them. */
import { locationOf } from '../../catalog/location.js';
import type { Parameters, Table, TableName } from '../../catalog/metastore.js';
import { PLACEHOLDER_CLASSES, PROVIDER } from '../../catalog/table-formats.js';
import { omit, PATH_OPTION } from '../../catalog/table-properties.js';
import { viewContext } from '../../catalog/view-context.js';
import { ENGINE } from '../../config/declared/engine.js';
import { FUNCTIONS } from '../../functions/registry.js';
import type { ObjectName } from '../../sql/ast/clause.js';
import type { CreateSqlFunction } from '../../sql/ast/function.js';
import type { CreateViewUsing } from '../../sql/ast/table.js';
import { parseQuery } from '../../sql/parse.js';
import type { Field } from '../../types/data-type.js';
import { SkepError, unlessRefused } from '../../types/error.js';
import { quoteName } from '../../types/type-name.js';
import type { CommandContext } from '../context.js';
import { reachablePath } from '../folders.js';
import { checkForwarding } from '../guard/forwarding.js';
import { refuseUnchecked } from '../guard/rights.js';
import { GLOBAL_DATABASE, isTemporary, qualifierOf, quoteTable } from '../names.js';
import { parseOptions } from '../query-settings.js';
import type { ClusterContext } from '../routing/cluster-context.js';
import { choiceAfter } from '../routing/refusals.js';
import { newRecord } from '../tables/new-record.js';
import { declaredLocation } from '../tables/storage-clauses.js';
import { nullRow } from './definitions.js';
import { namesIn } from './names-in-text.js';
import { HAS_LISTED_COLUMNS, NEEDS_SPARK } from './sparks-only.js';

/** What planning a view's query tells. */
export interface ViewShape {
  readonly columns: readonly Field[];
  /** The temporary objects that it names. */
  readonly references: { readonly views: readonly ObjectName[]; readonly functions: readonly string[] };
  readonly parameters?: Parameters;
}

/** What planning the body of a SQL function tells. */
export interface BodyShape {
  readonly results: readonly Field[];
  readonly readsData: boolean;
  readonly isRandom: boolean;
}

/** Why the temporary object needs Spark, given what the embedded engine threw. Throws that again if it does not. */
export function reasonForSpark(thrown: unknown, made: TableName, text: string, context: CommandContext): string {
  const mayAsk = context.spark && isTemporary(made) && text !== '' && context.settings.get(ENGINE) !== 'embedded';
  const choice = mayAsk ? choiceAfter(thrown, text, context) : undefined;
  if (!choice) throw thrown;
  context.noteEngine?.(choice);
  return choice.reason;
}

export async function viewAsSparkSees(
  view: TableName,
  text: string,
  reason: string,
  context: CommandContext,
): Promise<ViewShape> {
  const references = temporaryReferences(text, context);
  refuseIfRecursive(view, references.views, context);
  // Spark would run a command that it was asked to describe, and none can stand in brackets.
  const columns = await askColumns(`(${text}\n)`, context);
  return { columns, references, parameters: { [NEEDS_SPARK]: reason } };
}

export async function bodyAsSparkSees(
  name: TableName,
  { parameters, body, text }: CreateSqlFunction,
  context: CommandContext,
): Promise<BodyShape> {
  const query = body.kind === 'query' ? text : `SELECT ${text}`;
  const inputs = `(${nullRow(parameters)}) AS ${quoteName(name.name)}`;
  const results = await askColumns(`SELECT skep_body.* FROM ${inputs}, LATERAL (${query}\n) AS skep_body`, context);
  const readsData = namesIn(query, parseOptions(context.settings)).relations.length > 0;
  // Spark does not say whether it is, and it may be.
  return { results, readsData, isRandom: true };
}

/** For a data source, or an option of one, that only Spark has. */
export async function sourceAsSparkSees(
  name: TableName,
  statement: CreateViewUsing,
  reason: string,
  context: CommandContext,
): Promise<Table> {
  const { spark, catalog, user } = context as ClusterContext;
  refuseUnchecked(`what the data source ${statement.using} reads`, context);
  await checkForwarding({ text: '', statement }, context);
  const path = declaredLocation(statement);
  const location = path === undefined ? '' : locationOf(await reachablePath(path, undefined, catalog.warehouse));
  const own = omit(Object.fromEntries(statement.options), (key) => key.toLowerCase() === PATH_OPTION);
  const options = new Map(Object.entries(location === '' ? own : { ...own, [PATH_OPTION]: location }));
  const dataColumns = await spark.sourceColumns({ ...statement, options }, context);
  const record = newRecord(name, { schema: { dataColumns, partitionColumns: [] }, properties: new Map() }, user);
  const listing = statement.columns.length > 0 && { [HAS_LISTED_COLUMNS]: 'true' };
  const { serde: library, ...classes } = PLACEHOLDER_CLASSES;
  return {
    ...record,
    type: 'EXTERNAL_TABLE',
    parameters: { ...record.parameters, ...listing, [PROVIDER]: statement.using, [NEEDS_SPARK]: reason },
    storage: { ...classes, location, serde: { library, parameters: own } },
  };
}

async function askColumns(text: string, context: CommandContext): Promise<Field[]> {
  await checkForwarding({ text, statement: parsedIfPossible(text, context) }, context);
  return (context as ClusterContext).spark.columns(text, context);
}

function parsedIfPossible(text: string, { settings }: CommandContext): ReturnType<typeof parseQuery> | undefined {
  return unlessRefused(() => parseQuery(text, parseOptions(settings)));
}

function temporaryReferences(text: string, { catalog, settings }: CommandContext): ViewShape['references'] {
  const { relations, calls } = namesIn(text, parseOptions(settings));
  const isView = ([first = '', second]: ObjectName): boolean =>
    second === undefined ? catalog.temporaryView(first) !== undefined : first === GLOBAL_DATABASE;
  const called = calls.map(({ parts }) => parts.at(-1) as string);
  return {
    views: relations.map(({ parts }) => parts).filter(isView),
    functions: [...new Set(called)].filter((name) => !FUNCTIONS.has(name) && catalog.temporaryFunctions.has(name)),
  };
}

function refuseIfRecursive(view: TableName, direct: readonly ObjectName[], { catalog }: CommandContext): void {
  const records = new Map(catalog.temporaryViews(GLOBAL_DATABASE).map((one) => [qualifierOf(one).join('.'), one]));
  const reached = new Set(direct.map((parts) => parts.join('.')));
  for (const name of reached) {
    const record = records.get(name);
    const inner = record?.type === 'VIRTUAL_VIEW' ? viewContext(record).temporaryViews : [];
    for (const parts of inner) reached.add(parts.join('.'));
  }
  if (reached.has(qualifierOf(view).join('.'))) {
    throw new SkepError('RECURSIVE_VIEW', `The view ${quoteTable(view)} would read itself.`);
  }
}
