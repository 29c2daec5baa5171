import { expect, test } from 'vitest';
import { useWarehouse } from '../../../support/table-files.js';

const { read, rows, run, textOf } = useWarehouse();

test('a line gives no row, one row or several', async () => {
  const data = [
    '{"i":1,"i":2}',
    '',
    '[{"i":3},{"i":4}]',
    '[]',
    'nonsense',
    "{'i':5}",
    '{"i":6} {"i":7}',
    '{"I":8}',
  ].join('\n');
  expect((await read('(i INT) USING json', { data })).flat()).toEqual([2, 3, 4, null, 5, 6, null]);
});

test('a value that does not fit is null, and a string column takes any value as it is written', async () => {
  const columns = 'i INT, s STRING, d DOUBLE, ts TIMESTAMP, a ARRAY<INT>, m MAP<STRING, INT>, st STRUCT<x: INT>';
  const data = [
    '{"i":"1","s":1.50,"d":"1.5","ts":1000,"a":[1,null],"m":{"k":1},"st":1}',
    '{"i":1.5,"s":{"a": [1, "x"]},"d":"NaN","a":[1,"x"],"m":{"k":"x"},"st":{"x":"q"}}',
  ];
  expect(await read(`(${columns}) USING json`, { data: data.join('\n') })).toEqual([
    [null, '1.50', null, '1970-01-01 00:16:40', '[1,null]', '{"k":1}', null],
    [null, '{"a": [1, "x"]}', Number.NaN, null, null, null, '{"x":null}'],
  ]);
});

test('rows are written as Spark writes them, and long decimals stay exact', async () => {
  const long = '123456789012345678901234567890.12';
  await run(
    'CREATE TABLE written (s STRING, d DOUBLE, de DECIMAL(38,2), m MAP<INT, INT>, st STRUCT<x: INT>, b BINARY) USING json',
    `INSERT INTO written VALUES (NULL, CAST('inf' AS DOUBLE), ${long}, map(1, NULL), struct(NULL), X'61')`,
  );
  expect(await textOf('written')).toBe(`{"d":"Infinity","de":${long},"m":{"1":null},"st":{},"b":"YQ=="}\n`);
  expect(await rows('SELECT d, de, b FROM written')).toEqual([[Infinity, long, Buffer.from('a')]]);
});

const PEOPLE = [
  { age: 30, name: 'Zoë "]}' },
  { age: 19, name: 'Bo' },
];
const LINES = PEOPLE.map((person) => JSON.stringify(person));

test.each([
  ['blank lines and CRLF', `\r\n${LINES.join('\r\n\r\n')}`],
  ['a byte-order mark', `\ufeff${LINES.join('\n')}`],
  ['UTF-16', Buffer.from(`\ufeff${LINES.join('\n')}`, 'utf16le')],
  ['an array on one line', JSON.stringify(PEOPLE)],
  ['an array with an object on each line', `[${LINES.join(',\n')}]\n`],
  ['a pretty-printed array', JSON.stringify(PEOPLE, null, 2)],
  ['pretty-printed objects', PEOPLE.map((person) => JSON.stringify(person, null, 2)).join('\n')],
])('a file with %s reads as clean lines do', async (_, data) => {
  expect(await read('USING json', { data })).toEqual(PEOPLE.map(({ age, name }) => [age, name]));
});

test('a broken first line does not make a document of the file', async () => {
  expect(await read('USING json', { data: '{"a":\n{"a":1}\n{"a":2}\n' })).toEqual([
    ['{"a":', null],
    [null, 1],
    [null, 2],
  ]);
});

test('an array that is cut off ends in a malformed record', async () => {
  expect(await read('USING json', { data: '[\n{"a":1},\n{"a":' })).toEqual([
    [null, 1],
    ['{"a":', null],
  ]);
});

test('a file with no JSON in it is named', async () => {
  await expect(read('USING json', { 'notes.txt': 'hello\n' })).rejects.toThrow(/notes\.txt.*no well-formed JSON/);
});

test('settings name the corrupt-record column and keep null fields', async () => {
  await run('SET spark.sql.columnNameOfCorruptRecord=bad', 'SET spark.sql.jsonGenerator.ignoreNullFields=false');
  expect(await read('(a INT, bad STRING) USING json', { data: 'oops' })).toEqual([[null, 'oops']]);
  await run('CREATE TABLE with_nulls USING json AS SELECT CAST(NULL AS INT) AS a');
  expect(await textOf('with_nulls')).toBe('{"a":null}\n');
  expect(await rows("SELECT to_json(named_struct('a', NULL))")).toEqual([['{"a":null}']]);
  await run('RESET spark.sql.columnNameOfCorruptRecord', 'RESET spark.sql.jsonGenerator.ignoreNullFields');
});
