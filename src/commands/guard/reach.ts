/** Follows a statement's names through the catalog, as Spark will, and checks all that they lead to. */
import { CATALOG } from '../../catalog/errors.js';
import { pathOf } from '../../catalog/location.js';
import type { FunctionRecord, Parameters, Table, TableName, TableOrView, View } from '../../catalog/metastore.js';
import { isSqlFunction, unpackSqlFunction } from '../../catalog/sql-function.js';
import { folderOf } from '../../catalog/table-folders.js';
import { PROVIDER } from '../../catalog/table-formats.js';
import { viewContext } from '../../catalog/view-context.js';
import { SUBSTITUTE_VARIABLES } from '../../config/declared/sql.js';
import { FUNCTIONS } from '../../functions/registry.js';
import { builtInName, findFunction } from '../../planner/lookup.js';
import type { ObjectName } from '../../sql/ast/clause.js';
import type { Call } from '../../sql/ast/expression.js';
import { tokenize } from '../../sql/lexer/lexer.js';
import { type ParseOptions, parseQuery } from '../../sql/parse.js';
import { temporaryFunctionName } from '../../sql/parser/function.js';
import { isWithin } from '../../storage/access.js';
import { forEachAtOnce } from '../../storage/in-batches.js';
import { SkepError, unlessRefused } from '../../types/error.js';
import { quoteNames } from '../../types/type-name.js';
import type { CommandContext } from '../context.js';
import { isCatalog, isTemporary, quoteTable, tableName, withoutCatalog } from '../names.js';
import { keptSettings, parseOptions, restoreSettings } from '../query-settings.js';
import { readSqlFunction } from '../routines/read-sql-function.js';
import { isFileQuery } from '../scopes/file-query.js';
import { checkBuiltIn, isSparkBuiltIn } from './built-ins.js';
import { checkJar, checkJavaFunction } from './code.js';
import { checkOutputFolder, checkPath, type PathUse } from './paths.js';
import { type References, referencesIn } from './references.js';
import { isRestricted, refuseUnchecked } from './rights.js';
import { checkInputFormat, checkOptions, checkProvider, checkStoredOptions, pathOptions } from './storage.js';
import { checkReadAlike } from './text.js';
import { type Signs, signsIn } from './unparsed.js';

/** A view's query or a function's body. */
interface StoredText {
  readonly owner: TableName;
  readonly texts: readonly string[];
  readonly settings: Parameters;
  parse(options: ParseOptions): References;
}

const VIEW_CATALOG = 'view.catalogAndNamespace.part.0';
const SESSION_QUALIFIER = /^(system\.)?session$/i;
const REFERENCE_TO_VARIABLE = /\$\{\S+\}/;

/** For a temporary view or function that is replayed in Spark although the statement's own check has not reached it. */
export function checkReplay(replayed: TableOrView | FunctionRecord, context: CommandContext): Promise<void> {
  const reach = new Reach(context);
  return 'type' in replayed ? reach.record(replayed) : reach.routine(replayed);
}

/** One statement's check, in which nothing is looked at twice. */
export class Reach {
  private readonly seen = new Set<string>();
  /** The database in which the statement's own names are found. Those of a view are found in the view's. */
  private readonly current: string;

  constructor(readonly context: CommandContext) {
    this.current = context.catalog.currentDatabase;
  }

  async references({ tables, calls, commonTables, runsCommand }: References, database = this.current): Promise<void> {
    if (runsCommand) this.context.shell.files();
    for (const call of calls) await this.call(call, database);
    for (const name of tables) {
      await this.table(name, 'read', database, name.length === 1 && commonTables.has(name.join().toLowerCase()));
    }
  }

  /** For text that Skep cannot parse. */
  async signs(signs: Signs, database = this.current): Promise<void> {
    const { context } = this;
    const use = signs.writes ? 'write' : 'read';
    await this.references({ ...signs, tables: [] }, database);
    for (const name of signs.tables) await this.table(name, use, database);
    for (const path of signs.paths) await checkPath(path, use, context);
    for (const folder of signs.outputFolders) await checkOutputFolder(folder, context);
    for (const jar of signs.jars) await checkJar(jar, context);
    for (const className of signs.classes) await checkJavaFunction({ className, resources: [] }, context);
    await checkOptions(signs.options, context);
  }

  async table(name: ObjectName, use: PathUse, database = this.current, mayBeAbsent = false): Promise<void> {
    if (!this.isNew('name', name, use, database, mayBeAbsent)) return;
    const found = await this.lookUp(name, database);
    for (const record of found) await this.record(record, use);
    if (found.length > 0 || mayBeAbsent) return;
    const [provider, path = ''] = name;
    // Spark takes any two parts that name no table for a source and its path.
    if (name.length === 2 && (isFileQuery(name) || /\W/.test(path))) {
      checkProvider(provider, this.context);
      return checkPath(path, use, this.context);
    }
    if (!isRestricted(this.context)) return;
    await this.context.catalog.get(name.length === 1 ? [database, ...name] : name);
    refuseUnchecked(`${quoteNames(name)}, which has only just been made`, this.context);
  }

  async record(record: TableOrView, use: PathUse = 'read'): Promise<void> {
    if (!this.isNew('record', record.database, record.name, use)) return;
    await (record.type === 'VIRTUAL_VIEW' ? this.view(record) : this.files(record, use));
  }

  /** A temporary view may hide a table from Skep and not from Spark, or be dropped meanwhile, so this gives both. */
  private async lookUp(name: ObjectName, database: string): Promise<TableOrView[]> {
    const { catalog } = this.context;
    const isBare = name.length === 1;
    const maySeeTemporary = isBare || SESSION_QUALIFIER.test(name.slice(0, -1).join('.'));
    const own = maySeeTemporary ? catalog.temporaryViews(database) : [];
    const temporary = own.filter((view) => view.name === name.at(-1)?.toLowerCase());
    const parts = isBare ? [database, ...name] : withoutCatalog(name);
    const stored = parts.length === 2 && /^\w+$/.test(parts.join('')) ? await catalog.lookup(parts) : undefined;
    return stored ? [...temporary, stored] : temporary;
  }

  private async files(table: Table, use: PathUse): Promise<void> {
    const { context } = this;
    checkProvider(table.parameters[PROVIDER], context);
    await checkStoredOptions(Object.entries(table.parameters), context);
    const partitions = table.partitionKeys.length > 0 ? await context.catalog.metastore.listPartitions(table) : [];
    const top = table.storage.location && folderOf(table);
    await forEachAtOnce([table, ...partitions], async ({ storage }) => {
      const options = Object.entries(storage.serde.parameters);
      checkInputFormat(storage.inputFormat, context);
      await checkStoredOptions(options, context);
      for (const location of new Set([storage.location, ...pathOptions(options)].filter(Boolean))) {
        const isCovered = storage !== table.storage && top && isPlainlyWithin(location, top);
        if (!isCovered) await checkPath(location, use, context);
      }
    });
  }

  private async view(view: View): Promise<void> {
    const { database, settings } = viewContext(view);
    if (!isCatalog([view.parameters[VIEW_CATALOG] ?? CATALOG])) {
      refuseUnchecked(`${quoteTable(view)}, which was made in another catalog`, this.context);
    }
    if (view.query) return this.references(referencesIn([view.query]), database);
    const parse = (options: ParseOptions): References => referencesIn([parseQuery(view.text, options)]);
    return this.storedText({ owner: view, texts: [view.text], settings, parse }, database);
  }

  private async call(call: Call, database: string): Promise<void> {
    const name = builtInName(call.name);
    await checkBuiltIn(name, call, this.context);
    if (!this.isNew('call', call.name, database)) return;
    const found = await this.lookUpFunction(call.name, database);
    for (const routine of found) await this.routine(routine, database);
    // What Skep does not know may be anything that the cluster has, so it counts as missing.
    if (found.length === 0 && !isSparkBuiltIn(name) && isRestricted(this.context)) findFunction(call.name);
  }

  private async lookUpFunction(name: ObjectName, database: string): Promise<FunctionRecord[]> {
    const { catalog } = this.context;
    const temporary = catalog.temporaryFunctions.get(temporaryFunctionName(name)?.toLowerCase() ?? '');
    const isBuiltIn = name.length === 1 && FUNCTIONS.has(builtInName(name));
    const canBeStored = !isBuiltIn && withoutCatalog(name).length <= 2 && /^\w+$/.test(name.join(''));
    const stored = canBeStored ? await catalog.metastore.getFunction(tableName(name, database)) : undefined;
    return [temporary, stored].filter((routine) => routine !== undefined);
  }

  async routine(record: FunctionRecord, database = this.current): Promise<void> {
    if (!isSqlFunction(record)) return checkJavaFunction(record, this.context);
    const stored = unpackSqlFunction(record);
    const parse = (): References => {
      const { body, parameters } = readSqlFunction(stored);
      return referencesIn([body, ...parameters.map((parameter) => parameter.default?.expression)]);
    };
    const texts = [stored.body, stored.parameters ?? ''];
    return this.storedText({ owner: record, texts, settings: stored.settings, parse }, database);
  }

  private async storedText(stored: StoredText, database: string): Promise<void> {
    const options = parseOptions(restoreSettings(stored.settings));
    checkNoVariables(stored);
    for (const text of stored.texts) checkReadAlike(text, tokenize(text, options));
    const references = parseIfPossible(stored);
    if (references) return this.references(references, database);
    refuseUnchecked(`the definition of ${quoteTable(stored.owner)}`, this.context);
    for (const text of stored.texts) await this.signs(signsIn(tokenize(text, options), options), database);
  }

  private isNew(...key: unknown[]): boolean {
    const { size } = this.seen;
    return this.seen.add(JSON.stringify(key)).size > size;
  }
}

function isPlainlyWithin(location: string, folder: string): boolean {
  return !/[*?[{\\,]/.test(location) && isWithin(pathOf(location), folder);
}

function parseIfPossible({ owner, settings, parse }: StoredText): References | undefined {
  return unlessRefused(() => parse(parseOptions(restoreSettings(keptSettings(settings, quoteTable(owner))))));
}

/** Spark reads stored text under the settings stored with it, so the session's own do not stop it substituting. */
function checkNoVariables({ owner, texts, settings }: StoredText): void {
  if (isTemporary(owner) || settings[SUBSTITUTE_VARIABLES.key] === 'false') return;
  if (!texts.some((text) => REFERENCE_TO_VARIABLE.test(text))) return;
  const detail = `The definition of ${quoteTable(owner)} holds \${…}, which Spark would fill in from its own environment.`;
  throw new SkepError('FORBIDDEN_OPERATION', detail);
}
