import { tableNotFound } from '../catalog/errors.js';
import type { Table, TableName, TableOrView, View } from '../catalog/metastore.js';
import { tableColumns, tableSchema } from '../catalog/table-schema.js';
import { tableSource } from '../catalog/table-source.js';
import { viewContext } from '../catalog/view-context.js';
import type { Warehouse } from '../catalog/warehouse.js';
import type { TableSource } from '../plan/table-source.js';
import type { FoundTable, FoundView, Relations } from '../planner/context.js';
import type { ObjectName } from '../sql/ast/clause.js';
import { parseQuery } from '../sql/parse.js';
import { SkepError, unsupported } from '../types/error.js';
import { quoteNames } from '../types/type-name.js';
import { GLOBAL_DATABASE, qualifierOf, quoteTable, tableName } from './names.js';
import { parseOptions, restoreSettings } from './query-settings.js';

const MAX_VIEW_DEPTH = 100;

/** What table names mean in one place: in a statement, or in the query of a view. */
export class NameScope implements Relations {
  constructor(
    private readonly warehouse: Warehouse,
    private readonly sessionViews: ReadonlyMap<string, TableOrView>,
    private readonly database: string,
    /** The views whose queries this place is inside, outermost first. */
    private readonly enclosing: readonly TableName[] = [],
    /** Where given, the only temporary views that can be seen. */
    private readonly visible?: readonly ObjectName[],
  ) {}

  /** A temporary view hides a table of the same name. */
  async lookup(name: ObjectName): Promise<TableOrView | undefined> {
    const qualified = tableName(name, this.database);
    if (qualified.database === GLOBAL_DATABASE) return this.warehouse.globalViews.get(qualified.name);
    const temporary = name.length === 1 && this.sees(qualified.name) && this.sessionViews.get(qualified.name);
    return temporary || this.warehouse.metastore.getTable(qualified);
  }

  async get(name: ObjectName): Promise<TableOrView> {
    const found = await this.lookup(name);
    if (found) return found;
    if (isFileQuery(name)) throw unsupported(`queries straight on files, such as ${quoteNames(name)}`);
    throw tableNotFound(name, await this.namesNear(name));
  }

  async find(name: ObjectName): Promise<FoundTable | FoundView> {
    const found = await this.get(name);
    if (found.type === 'VIRTUAL_VIEW') return this.expand(found);
    return { kind: 'table', qualifier: qualifierOf(found), source: this.sourceOf(found) };
  }

  private sees(temporaryView: string): boolean {
    return this.visible?.some((parts) => parts.length === 1 && parts[0] === temporaryView) ?? true;
  }

  private async namesNear(name: ObjectName): Promise<string[]> {
    const { database } = tableName(name, this.database);
    if (database === GLOBAL_DATABASE) return [...this.warehouse.globalViews.keys()];
    const stored = (await this.warehouse.metastore.listTables(database)).map((table) => table.name);
    const temporary = name.length === 1 ? [...this.sessionViews.keys()].filter((view) => this.sees(view)) : [];
    return [...new Set([...temporary, ...stored])];
  }

  private sourceOf(table: Table): TableSource {
    if (table.storage.location !== '') return tableSource(this.warehouse, table);
    // A temporary view USING a format, with no path, has columns and no rows.
    return { name: table.name, ...tableSchema(table), snapshot: async () => ({ groups: [], release() {} }) };
  }

  private expand(view: View): FoundView {
    const path = [...this.enclosing, view];
    checkNesting(path);
    const { database, queryColumnNames, settings, temporaryViews } = viewContext(view);
    return {
      kind: 'view',
      qualifier: qualifierOf(view),
      query: parseQuery(view.text, parseOptions(restoreSettings(settings))),
      columns: tableColumns(view),
      queryColumnNames,
      settings: (session) => restoreSettings(settings, session),
      relations: new NameScope(this.warehouse, this.sessionViews, database, path, temporaryViews),
    };
  }
}

/** Spark reads a name such as parquet.`/data/sales` as a format and a path. */
function isFileQuery([format = '', path = '', ...rest]: ObjectName): boolean {
  return rest.length === 0 && /^(parquet|csv|json|orc|text)$/i.test(format) && /\W/.test(path);
}

function checkNesting(path: readonly TableName[]): void {
  const names = path.map(quoteTable);
  if (new Set(names).size < names.length) {
    throw new SkepError('RECURSIVE_VIEW', `The view ${names.at(-1)} would read itself: ${names.join(' -> ')}.`);
  }
  if (names.length > MAX_VIEW_DEPTH) {
    throw new SkepError(
      'VIEW_EXCEED_MAX_NESTED_DEPTH',
      `The view ${names[0]} is built on views more than ${MAX_VIEW_DEPTH} deep.`,
    );
  }
}
