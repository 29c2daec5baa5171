/** Records as Hive and Spark store them. The interop tests compare the same kinds with real Spark. */
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { listColumns } from '../../../src/session/metadata/columns.js';
import { listTables } from '../../../src/session/metadata/tables.js';
import { hiveTable, hiveView } from '../../support/hive-records.js';
import { answerOf, openScratch, type Scratch } from '../../support/scratch.js';

const SCHEMA = 'spark.sql.sources.schema';
const PROVIDER = 'spark.sql.sources.provider';

let scratch: Scratch;
const rows = async (text: string) => (await scratch.sql(text)).rows;
const metastore = () => scratch.service.warehouse.metastore;
const named = (name: string) => ({ database: 'default', name });
const folderOf = (name: string) => join(scratch.directory, 'warehouse', name);

beforeAll(async () => {
  scratch = await openScratch();
});

afterAll(() => scratch.close());

function write(table: string, files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folderOf(table), name)), { recursive: true });
    writeFileSync(join(folderOf(table), name), text);
  }
}

async function store(name: string, types, parameters = {}, storage = {}) {
  const table = hiveTable({ ...named(name), folder: folderOf(name) }, types);
  await metastore().createTable({ ...table, parameters, storage: { ...table.storage, ...storage } });
}

function schemaJson(...fields: [name: string, type: unknown, metadata?: object][]) {
  const listed = fields.map(([name, type, metadata = {}]) => ({ name, type, nullable: true, metadata }));
  return JSON.stringify({ type: 'struct', fields: listed });
}

function storeJson(name: string, parameters, options = {}) {
  const serde = { library: 'org.apache.hadoop.hive.serde2.lazy.LazySimpleSerDe', parameters: options };
  return store(name, { col: 'array<string>' }, { [PROVIDER]: 'json', ...parameters }, { serde });
}

describe('columns', () => {
  it("come from Hive's types, which quote no name", async () => {
    await store('hives', { s: 'struct<a b:decimal,c:map<string,varchar(3)>>' });
    expect(await rows('DESCRIBE hives')).toEqual([['s', 'struct<a b:decimal(10,0),c:map<string,varchar(3)>>', null]]);
  });

  it('are strings under OpenCSVSerde, whatever Hive was told', async () => {
    await store(
      'quoted',
      { n: 'int' },
      {},
      { serde: { library: 'org.apache.hadoop.hive.serde2.OpenCSVSerde', parameters: {} } },
    );
    write('quoted', { a: '"007"\n' });
    expect(await rows('SELECT * FROM quoted')).toEqual([['007']]);
  });

  it('are joined from parts, with the lengths that Spark notes', async () => {
    const inner = JSON.parse(schemaJson(['string', 'string'], ['char(9)', 'string']));
    const json = schemaJson(['S', inner, { __CHAR_VARCHAR_TYPE_STRING: 'struct<string:varchar(2),char(9):string>' }]);
    const parts = {
      [`${SCHEMA}.numParts`]: '2',
      [`${SCHEMA}.part.0`]: json.slice(0, 9),
      [`${SCHEMA}.part.1`]: json.slice(9),
    };
    await storeJson('parted', parts);
    expect(await rows('DESCRIBE parted')).toEqual([['S', 'struct<string:varchar(2),char(9):string>', null]]);
  });

  it('are stored in values of at most 4000 bytes, and leave no part behind', async () => {
    const columns = Array.from({ length: 90 }, (_, index) => `\`🐝${index}\` INT`);
    await rows(`CREATE TABLE wide (${columns.join(', ')}) USING parquet`);
    const { parameters } = await metastore().getTable(named('wide'));
    expect(Object.values(parameters).filter((value) => Buffer.byteLength(value) > 4000)).toEqual([]);
    expect((await rows('SHOW COLUMNS IN wide')).at(-1)).toEqual(['🐝89']);
    await rows('ALTER TABLE wide REPLACE COLUMNS (a INT)');
    const keys = Object.keys((await metastore().getTable(named('wide'))).parameters);
    expect(keys.filter((key) => key.startsWith(SCHEMA))).toEqual([SCHEMA]);
  });

  it.each([
    ['uniontype<int,string>', () => store('odd', { u: 'uniontype<int,string>' })],
    ['variant', () => storeJson('odd', { [SCHEMA]: schemaJson(['v', 'variant']) })],
    ['user-defined', () => storeJson('odd', { [SCHEMA]: schemaJson(['v', { type: 'udt', class: 'VectorUDT' }]) })],
    [
      'UTF8_LCASE',
      () => storeJson('odd', { [SCHEMA]: schemaJson(['s', 'string', { __COLLATIONS: { s: 'spark.UTF8_LCASE' } }]) }),
    ],
    ['part.0 is missing', () => storeJson('odd', { [`${SCHEMA}.numParts`]: '1' })],
  ])('that cannot be read (%s) fail their own table alone', async (cause, make) => {
    await make();
    await expect(rows('SELECT * FROM odd')).rejects.toThrow(cause);
    expect(await rows("SHOW TABLES LIKE 'odd'")).toHaveLength(1);
    const [[, name, , information]] = await rows("SHOW TABLE EXTENDED LIKE 'odd'");
    expect(name).toBe('odd');
    expect(information).toMatch(/\nType: (MANAGED|EXTERNAL)\nProvider: (hive|json)\n.*\nSchema: Not known\. /s);
    expect(information).toContain(cause);
    const search = (list, tableName: string) =>
      answerOf(scratch.session.start((context) => list({ tableName }, context)));
    expect((await search(listTables, 'odd')).rows.map((row) => row.slice(1, 4))).toEqual([['default', 'odd', 'TABLE']]);
    await expect(search(listColumns, 'odd')).rejects.toThrow(cause);
    await rows('CREATE TABLE IF NOT EXISTS ordinary (a INT)');
    expect((await search(listColumns, 'o%d%')).rows.map((row) => row[2])).toEqual(['ordinary']);
    await rows('DROP TABLE odd');
  });
});

describe('a data-source table', () => {
  const ONE_COLUMN = { [SCHEMA]: schemaJson(['a', 'integer']) };

  it('finds partitions that the metastore does not track, and takes no rows until it does', async () => {
    const partitioned = { [`${SCHEMA}.numPartCols`]: '1', [`${SCHEMA}.partCol.0`]: 'P' };
    await storeJson('old', { [SCHEMA]: schemaJson(['P', 'integer'], ['a', 'integer']), ...partitioned });
    await metastore().alterTable({
      ...(await metastore().getTable(named('old'))),
      partitionKeys: [{ name: 'p', type: 'int' }],
    });
    write('old', { 'P=7/a.json': '{"a": 1}' });
    expect(await rows('SELECT * FROM old')).toEqual([[1, 7]]);
    await expect(rows('INSERT INTO old VALUES (2, 8)')).rejects.toThrow('MSCK REPAIR TABLE');
    await rows('MSCK REPAIR TABLE old');
    await rows('INSERT INTO old VALUES (2, 8)');
    expect(await rows('SELECT sum(a) FROM old')).toEqual([[3]]);
  });

  it('follows the options that choose files, and passes over those that Spark does', async () => {
    await storeJson('chosen', ONE_COLUMN, {
      recursiveFileLookup: 'true',
      pathGlobFilter: '*.json',
      overwriteSchema: 'true',
    });
    write('chosen', { 'deep/a.json': '{"a": 1}', 'b.txt': '{"a": 2}' });
    expect(await rows('SELECT * FROM chosen')).toEqual([[1]]);
    await expect(rows('INSERT OVERWRITE chosen VALUES (3)')).rejects.toThrow('recursiveFileLookup');
  });

  it('is refused for an option that would change its rows', async () => {
    await storeJson('dated', ONE_COLUMN, { modifiedAfter: '2024-01-01T00:00:00' });
    await expect(rows('SELECT * FROM dated')).rejects.toThrow('modifiedAfter');
  });

  it('is refused where a missing value would have a default', async () => {
    await storeJson('filled', { [SCHEMA]: schemaJson(['a', 'integer'], ['b', 'integer', { EXISTS_DEFAULT: '4' }]) });
    write('filled', { 'a.json': '{"a": 1}' });
    expect(await rows('SELECT a FROM filled')).toEqual([[1]]);
    await expect(rows('SELECT b FROM filled')).rejects.toThrow('DEFAULT');
  });

  it('takes DEFAULT in brackets, and by its place under BY NAME, as Spark does', async () => {
    const schema = schemaJson(
      ['a', 'integer', { CURRENT_DEFAULT: '7', EXISTS_DEFAULT: '7' }],
      ['b', 'integer', { CURRENT_DEFAULT: '8', EXISTS_DEFAULT: '8' }],
    );
    await storeJson('preset', { [PROVIDER]: 'parquet', [SCHEMA]: schema });
    await rows('INSERT INTO preset (SELECT 2, DEFAULT)');
    await rows('INSERT INTO preset BY NAME VALUES (3, DEFAULT) v(a, b)');
    await rows('INSERT INTO preset BY NAME VALUES (4, DEFAULT) v(b, a)');
    await expect(rows('INSERT INTO preset BY NAME SELECT 1 AS a, DEFAULT AS b')).rejects.toThrow('`DEFAULT`');
    expect(await rows('SELECT * FROM preset ORDER BY a')).toEqual([
      [2, 8],
      [3, 8],
      [8, 4],
    ]);
  });

  it.each([
    ['SELECT *, DEFAULT FROM VALUES (1, 2)', [1, 2, 9]],
    ['SELECT b, a, c FROM VALUES (3, DEFAULT, DEFAULT) v(a, b, c)', [8, 3, 9]],
    ['(c, a) SELECT DEFAULT, id FROM range(1)', [0, 8, 9]],
    ['SELECT stack(1, 5, 6), DEFAULT', [5, 6, 8]],
  ])('gives DEFAULT the value of the column in its place, in %s', async (query, row) => {
    const column = (name, value) => [name, 'integer', { CURRENT_DEFAULT: value, EXISTS_DEFAULT: value }];
    const schema = schemaJson(column('a', '7'), column('b', '8'), column('c', '9'));
    await rows('DROP TABLE IF EXISTS placed');
    await storeJson('placed', { [PROVIDER]: 'parquet', [SCHEMA]: schema });
    await rows(`INSERT OVERWRITE placed ${query}`);
    expect(await rows('SELECT * FROM placed')).toEqual([row]);
  });

  it('has the default in ORC files that are older than the column, and null where a newer one does', async () => {
    const schema = schemaJson(['a', 'integer'], ['b', 'integer', { EXISTS_DEFAULT: '4' }]);
    await storeJson('grown', { [PROVIDER]: 'orc', [SCHEMA]: schema });
    await rows(`CREATE TABLE narrow (a INT) USING orc LOCATION '${folderOf('grown')}'`);
    await rows('INSERT INTO narrow VALUES (1)');
    await rows('INSERT INTO grown VALUES (2, NULL), (3, 5)');
    expect(await rows('SELECT b FROM grown ORDER BY a')).toEqual([[4], [null], [5]]);
    expect(await rows('SELECT a FROM grown WHERE b = 4')).toEqual([[1]]);
  });
});

describe('a view', () => {
  const storeView = (name: string, text: string, parameters = {}) =>
    metastore().createTable({ ...hiveView(named(name), { n: 'int' }, text), parameters });

  it("that kept no settings is not read in the session's ANSI mode", async () => {
    await storeView('lax', "SELECT CAST('x' AS INT) AS n");
    await rows('SET spark.sql.ansi.enabled = true');
    expect(await rows('SELECT * FROM lax').finally(() => rows('RESET spark.sql.ansi.enabled'))).toEqual([[null]]);
  });

  it('is refused for a setting that would change its rows, and for no other', async () => {
    await storeView('legacy', 'SELECT 1 AS n', { 'view.sqlConfig.spark.sql.legacy.timeParserPolicy': 'LEGACY' });
    await expect(rows('SELECT * FROM legacy')).rejects.toThrow('timeParserPolicy=LEGACY');
    await storeView('tuned', 'SELECT 1 AS n', { 'view.sqlConfig.spark.sql.parquet.writeLegacyFormat': 'true' });
    expect(await rows('SELECT * FROM tuned')).toEqual([[1]]);
  });
});

describe('a table whose rows a log decides', () => {
  it.each([
    ['transactional', { transactional: 'true' }, {}],
    ['insert-only transactional', { transactional: 'TRUE', transactional_properties: 'insert_only' }, {}],
    ['Delta Lake', { [PROVIDER]: 'delta', [SCHEMA]: schemaJson() }, {}],
    ['Iceberg', { table_type: 'ICEBERG' }, {}],
    ['Hudi', {}, { inputFormat: 'org.apache.hudi.hadoop.HoodieParquetInputFormat' }],
    ['HBaseStorageHandler', { storage_handler: 'org.apache.hadoop.hive.hbase.HBaseStorageHandler' }, {}],
  ])('is refused by its record: %s', async (kind, parameters, storage) => {
    await store('logged', { a: 'int' }, parameters, storage);
    write('logged', { rows: '1\n' });
    for (const sql of [
      'SELECT * FROM logged',
      'INSERT OVERWRITE logged VALUES (2)',
      'TRUNCATE TABLE logged',
      "ALTER TABLE logged UNSET TBLPROPERTIES ('transactional')",
      'ALTER TABLE logged RENAME TO other',
      'CREATE OR REPLACE TABLE logged (a INT)',
      'DROP TABLE logged',
    ]) {
      await expect(rows(sql), sql).rejects.toMatchObject({
        errorClass: 'UNSUPPORTED_FEATURE',
        detail: expect.stringContaining(kind),
      });
    }
    expect(await rows('DESCRIBE EXTENDED logged')).toContainEqual(['Table', 'logged', '']);
    expect(await rows("SHOW TABLE EXTENDED LIKE 'logged'")).toHaveLength(1);
    await metastore().alterTable({ ...(await metastore().getTable(named('logged'))), type: 'EXTERNAL_TABLE' });
    await rows('DROP TABLE logged');
    expect(readdirSync(folderOf('logged'))).toEqual(['rows']);
  });

  it.each([
    ['Delta Lake', '_delta_log/00000000000000000000.json'],
    ['Hudi', '.hoodie/hoodie.properties'],
    ['Iceberg', 'metadata/v1.metadata.json'],
    ['transactional Hive', 'p=1/delta_0000001_0000001_0000/bucket_00000'],
    ['transactional Hive', 'p=1/base_0000005/bucket_00000'],
  ])('is refused by its folder: %s (%s)', async (kind, mark) => {
    const name = `over_${mark.replace(/\W/g, '_')}`;
    const folder = folderOf(name);
    write(name, { [mark]: '', 'p=1/a.json': '{"a": 1}' });
    const before = readdirSync(folder, { recursive: true });
    await rows(`CREATE TABLE ${name} (a INT, p INT) USING json PARTITIONED BY (p) LOCATION '${folder}'`);
    await rows(`ALTER TABLE ${name} ADD PARTITION (p = 1)`);
    await rows(`CREATE TABLE ${name}_part (a STRING) PARTITIONED BY (p INT) STORED AS TEXTFILE`);
    await rows(`ALTER TABLE ${name}_part ADD PARTITION (p = 1) LOCATION '${folder}/p=1'`);
    const file = mark.startsWith('p=1') ? mark : 'p=1/a.json';
    for (const sql of [
      `SELECT * FROM ${name}_part`,
      `INSERT OVERWRITE ${name}_part PARTITION (p = 1) VALUES ('x')`,
      `INSERT INTO ${name}_part PARTITION (p = 1) VALUES ('x')`,
      `LOAD DATA INPATH '${folder}/${file}' INTO TABLE ${name}_part PARTITION (p = 2)`,
      `SELECT * FROM json.\`${folder.slice(0, -1)}?/${file}\``,
      `SELECT * FROM ${name}`,
      `SELECT * FROM json.\`${folder}\``,
      `SELECT * FROM json.\`${folder}/p=1\``,
      `SELECT * FROM json.\`${folder}/p=*\``,
      `INSERT INTO ${name} VALUES (2, 1)`,
      `INSERT OVERWRITE ${name} VALUES (2, 1)`,
    ]) {
      await expect(rows(sql), sql).rejects.toThrow(kind);
    }
    await rows(`DROP TABLE ${name}`);
    expect(readdirSync(folder, { recursive: true })).toEqual(before);
  });

  it('is refused as the format of a path', async () => {
    await expect(rows('SELECT * FROM delta.`/data/t`')).rejects.toThrow('Delta Lake');
  });
});

describe('buckets', () => {
  it.each([
    ['CLUSTERED BY (a) INTO 0 BUCKETS', 'INVALID_BUCKET_COUNT'],
    ['CLUSTERED BY (z) INTO 2 BUCKETS', 'COLUMN_NOT_DEFINED_IN_TABLE'],
    ['CLUSTERED BY (a, A) INTO 2 BUCKETS', 'COLUMN_ALREADY_EXISTS'],
    ['CLUSTERED BY (a) SORTED BY (p) INTO 2 BUCKETS', 'partition column'],
    ['CLUSTERED BY (m) INTO 2 BUCKETS', 'map'],
  ])('cannot be %s', async (clause, cause) => {
    const sql = `CREATE TABLE bad (a INT, m MAP<INT, INT>) USING parquet PARTITIONED BY (p INT) ${clause}`;
    await expect(rows(sql)).rejects.toThrow(cause);
  });

  it('are kept, in order, by each insert and by CONCATENATE', async () => {
    await rows(
      'CREATE TABLE parts (k INT) USING json PARTITIONED BY (p INT) CLUSTERED BY (K) SORTED BY (k) INTO 2 BUCKETS',
    );
    await rows('INSERT INTO parts VALUES (5, 1), (2, 1), (1, 1)');
    await rows('INSERT INTO parts PARTITION (p = 1) VALUES (4), (3), (NULL)');
    await rows('ALTER TABLE parts CONCATENATE');
    const names = readdirSync(folderOf('parts/p=1'));
    expect(names.map((name) => name.slice(name.lastIndexOf('_'))).sort()).toEqual(['_00000.json', '_00001.json']);
    for (const name of names) {
      const bucket = name.at(-'0.json'.length);
      const expected = await rows(`SELECT k FROM parts WHERE pmod(hash(k), 2) = ${bucket} ORDER BY k`);
      expect(await rows(`SELECT k FROM json.\`${folderOf('parts/p=1')}/${name}\``)).toEqual(expected);
    }
  });

  it('refuse what would put a row in the wrong one', async () => {
    await rows('CREATE TABLE hashed (k INT, v INT) CLUSTERED BY (k) INTO 2 BUCKETS');
    await expect(rows("LOAD DATA LOCAL INPATH 'x' INTO TABLE hashed")).rejects.toThrow('bucketed');
    await expect(rows('ALTER TABLE hashed ALTER COLUMN k TYPE BIGINT')).rejects.toThrow('buckets');
    await rows("ALTER TABLE hashed SET TBLPROPERTIES (bucketing_version = '2')");
    await expect(rows('INSERT INTO hashed VALUES (1, 1)')).rejects.toThrow('bucketing_version');
  });
});
