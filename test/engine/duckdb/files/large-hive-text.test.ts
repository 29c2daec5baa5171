// A query that must read all of a large text table has the decoding threads split it. Any other has DuckDB do that, and
// the golden files hold that way to Spark's answers.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Files, useWarehouse } from '../../../support/table-files.js';

const { folderWith, rows, run } = useWarehouse();

const MEBIBYTE = 2 ** 20;
/** Makes a table large. Its rows have no id. */
const FILLER = `,${'x'.repeat(MEBIBYTE)}\n`.repeat(32);
const TYPES = [
  ...['TINYINT', 'SMALLINT', 'INT', 'BIGINT', 'FLOAT', 'DOUBLE', 'DATE', 'BOOLEAN', 'STRING', 'CHAR(3)'],
  ...['DECIMAL(3,1)', 'DECIMAL(2,2)', 'DECIMAL(9,0)', 'DECIMAL(18,4)', 'DECIMAL(30,6)', 'DECIMAL(38,20)', 'ARRAY<INT>'],
];
const EDGES = [
  ...['', '\\N', '-', '.', '-.', '-0', '-0.0', '1.', '.5', '1..2', '1.2.3', '+1', ' 1', '1 ', '1e2', '1_0', '--1', 'é'],
  ...['127', '128', '-128', '-129', '32768', '2147483647', '2147483648', '-2147483648', '4294967296', '-4294967297'],
  ...['9007199254740991', '9007199254740993', '9223372036854775807', '0.1234567890123456', '99.95', '0.995', '007'],
  ...['2024-02-29', '2023-02-29', '2024-13-01', '2024-00-10', '2024-01-00', '1582-10-10', '1583-01-01', '9999-12-31'],
  ...[
    '0001-01-01',
    '20x4-01-01',
    '2024-1-1',
    '2024-01-1 ',
    '2024/01/01',
    '2024-01-01 10:00:00',
    'NaN',
    'true',
    '1\x022',
  ],
];

let tableCount = 0;

async function tableOf(columns: string, files: Files, properties = '') {
  const table = `large${tableCount++}`;
  const folder = await folderWith({ ...files, filler: FILLER });
  const format = "ROW FORMAT DELIMITED FIELDS TERMINATED BY ','";
  await run(`CREATE TABLE ${table} (id INT, ${columns}) ${format} LOCATION '${folder}' ${properties}`);
  return table;
}

async function decodedRows(query: string) {
  expect(String(await rows(`EXPLAIN CODEGEN ${query}`))).toContain('decoded(');
  return rows(query);
}

test.each([
  ['the usual null', ''],
  ['a null that is a number', "TBLPROPERTIES ('serialization.null.format' = '127')"],
  ['an empty null', "TBLPROPERTIES ('serialization.null.format' = '')"],
])('every spelling is read as DuckDB reads it, with %s', async (_, properties) => {
  const numbers = fc.sample(fc.stringMatching(/^-?\d{1,12}(\.\d{1,7})?$/), { numRuns: 400, seed: 11 });
  const lines = [...EDGES, ...numbers].map((text, id) => [id, ...TYPES.map(() => text)].join());
  const ragged = ['1000', '1001,', '1002,1,2', `1003${',1'.repeat(40)}`];
  const columns = TYPES.map((type, index) => `c${index} ${type}`).join();
  const table = await tableOf(columns, { data: [...lines, ...ragged].join('\n') }, properties);

  const query = `SELECT * FROM ${table} WHERE id IS NOT NULL`;
  expect(String(await rows(`EXPLAIN CODEGEN ${query}`))).not.toContain('decoded(');
  const expected = await rows(query);
  expect(expected.length).toBeGreaterThan(lines.length);
  expect(await decodedRows(`${query} ORDER BY id`)).toEqual(expected);
});

test('each line is read once, wherever its end falls among the blocks and ranges', async () => {
  const ends = { a: '\n', b: '\r\n', c: '\r' };
  // Lines of 64 bytes after a first of these lengths put a line's end before, on and across each boundary.
  const shifts = [63, 64, 65];
  const lineCount = (8.5 * MEBIBYTE) / 64;
  const files = Object.entries(ends).map(([name, end], at) => {
    const line = (length: number) => `1,${name}`.padEnd(length - end.length, '.') + end;
    return [name, line(shifts[(at + 1) % 3]) + line(64).repeat(lineCount)];
  });
  const table = await tableOf('s STRING', Object.fromEntries(files));
  expect(await decodedRows(`SELECT left(s, 1), count(*), sum(id) FROM ${table} GROUP BY 1 ORDER BY 1`)).toEqual([
    ...Object.keys(ends).map((name) => [name, lineCount + 1, lineCount + 1]),
    ['x', 32, null],
  ]);
});

test('a byte-order mark and header lines are skipped, and a blank line is a row', async () => {
  const files = { marked: '\ufeff1,a\n\n2,b', headed: 'id,s\r\n3,c\r\n' };
  const all = await tableOf('s STRING', files);
  expect(await decodedRows(`SELECT count(*), sum(id) FROM ${all}`)).toEqual([[32 + 5, 6]]);
  const skipping = await tableOf('s STRING', files, "TBLPROPERTIES ('skip.header.line.count' = '1')");
  expect(await decodedRows(`SELECT count(*) FROM ${skipping}`)).toEqual([[31 + 3]]);
});

test('bytes that are not UTF-8 are an error that says where they are', async () => {
  const start = `1,${'a'.repeat(MEBIBYTE)}\n2,b\n`;
  const table = await tableOf('s STRING', { latin: Buffer.from(`${start}3,caf\xe9\n`, 'latin1') });
  await expect(rows(`SELECT max(s) FROM ${table}`)).rejects.toThrow(
    `the line at byte ${start.length} is not valid UTF-8`,
  );
});
