// The expected values are those of Spark 4.3 with hive-hcatalog-core 2.3.10. test/golden/stock-serdes.sql has more.
import { describe, expect, test } from 'vitest';
import { useWarehouse } from '../../../support/table-files.js';

const { read, rows, run, textOf } = useWarehouse();

const FORMATS = `WITH SERDEPROPERTIES ('timestamp.formats' =
  "yyyy-MM-dd'T'HH:mm:ssZ,millis,dd/MM/yyyy,yyyy-MM-dd'T'HH:mm:ss.SSSSSS,d MMM yyyy h:mm a,yyyyMMddHHmmss")`;

describe.each(['org.apache.hive.hcatalog.data.JsonSerDe', 'org.apache.hadoop.hive.serde2.JsonSerDe'])('%s', (name) => {
  const serDe = `ROW FORMAT SERDE '${name}'`;
  const lines = (columns: string, ...data: string[]) => read(`(${columns}) ${serDe}`, { data: data.join('\n') });

  test('finds columns by name in any case, or by place', async () => {
    const data = ['{"A":1,"B":2.50}', '{"z":{"q":[1]},"a":null,"b":true}', '{"_col1":"p"}', '{"a":1,"a":2} x'];
    expect(await lines('a INT, B STRING', ...data)).toEqual([
      [1, '2.50'],
      [null, 'true'],
      [null, 'p'],
      [2, null],
    ]);
  });

  // biome-ignore format: a line for each type
  test.each([
    ['INT', '1.9', 1], ['INT', '1e2', 100], ['TINYINT', '200', -56], ['BOOLEAN', '"true"', true], ['BOOLEAN', '1', false],
    ['FLOAT', '1e99', Infinity], ['DATE', '"2020-1-2"', '2020-01-02'], ['CHAR(3)', '"a"', 'a  '], ['VARCHAR(3)', '12345', '123'],
    ['TIMESTAMP', '"2020-01-02 03:04:05.123456789"', '2020-01-02 03:04:05.123456'],
    ['DECIMAL(5,2)', '1.235', '1.24'], ['DECIMAL(5,2)', '"1.5"', '1.50'], ['DECIMAL(5,2)', '"x"', null], ['DECIMAL(5,2)', '1000', null],
    ['ARRAY<INT>', '[1,null]', '[1,null]'], ['MAP<INT,STRING>', '{"2":"a","1":null,"2":"b"}', '{1:null,2:"b"}'],
    ['STRUCT<X:INT,y:ARRAY<STRING>>', '{"x":1,"Y":["a",2],"z":1}', '{"X":1,"y":["a","2"]}'],
  ])('reads the %s %s', async (type, json, value) => {
    expect(await lines(`v ${type}`, `{"v":${json}}`)).toEqual([[value]]);
  });

  // biome-ignore format: a line for each kind of fault
  test.each([
    ['INT', '{"v":"1"}'], ['INT', '{"v":3000000000}'], ['TINYINT', '{"v":300}'], ['DOUBLE', '{"v":"1"}'],
    ['DATE', '{"v":"x"}'], ['TIMESTAMP', '{"v":"2020-01-02"}'],
    ['STRING', '{"v":[1]}'], ['ARRAY<INT>', '{"v":1}'], ['MAP<INT,INT>', '{"v":{"x":1}}'],
    ['INT', '[1]'], ['INT', '{"v":1'], ['INT', "{'v':1}"], ['DOUBLE', '{"v":NaN}'], ['INT', '\n{}'],
  ])('names the file where a %s is %s', async (type, line) => {
    await expect(lines(`v ${type}`, line)).rejects.toThrow(/data.*in the record/);
  });

  test('follows timestamp.formats', async () => {
    const data = '{"v":"2020-01-02T03:04:05Z"}\n{"v":1500000000123}';
    expect(await read(`(v TIMESTAMP) ${serDe} ${FORMATS}`, { data })).toEqual([
      ['2020-01-02 03:04:05'],
      ['2017-07-14 02:40:00.123'],
    ]);
  });

  test('writes as Hive does, and refuses a number that it could not read back', async () => {
    await run(`CREATE OR REPLACE TABLE written (A INT, b STRING, c DOUBLE, d DECIMAL(9,3), e DATE, f TIMESTAMP,
      g ARRAY<FLOAT>, h MAP<INT,BOOLEAN>, i STRUCT<Xx:CHAR(3)>) ${serDe}`);
    const insert = (double: string) => String.raw`INSERT INTO written SELECT 1, 'a"\\/é\n\u0001', ${double}, 1.500,
      DATE '2020-01-02', TIMESTAMP '2020-01-02 03:04:05', array(1.5F, NULL), map(1, NULL, 2, true), struct('a')`;
    await run(insert('1e10'));
    await expect(run(insert("double('nan')"))).rejects.toThrow('JSON has no number NaN');
    expect(await textOf('written')).toBe(
      String.raw`{"A":1,"b":"a\"\\/é\n\u0001","c":1.0E10,"d":1.5,"e":"2020-01-02","f":"2020-01-02 03:04:05.0",` +
        '"g":[1.5,null],"h":{"1":null,"2":true},"i":{"xx":"a  "}}\n',
    );
    expect(await rows('SELECT c FROM written')).toEqual([[1e10]]);
  });
});

test('LazySimpleSerDe follows timestamp.formats', async () => {
  const values = {
    '2020-01-02T03:04:05Z': '2020-01-02 03:04:05',
    '2020-01-02T03:04:05+0100': '2020-01-02 02:04:05',
    '2020-01-02T03:04:05-01:30': '2020-01-02 04:34:05',
    '1500000000123.9': '2017-07-14 02:40:00.123',
    '2020-01-02 03:04:05': '2020-01-02 03:04:05',
    '3/4/2020': '2020-04-03 00:00:00',
    '3/4/20': null,
    '31/02/2020': null,
    '2020-01-02T03:04:05.123456': '2020-01-02 03:04:05.123',
    '2 jan 2020 12:30 AM': '2020-01-02 00:30:00',
    '02 January 2020 1:30 pm': '2020-01-02 13:30:00',
    '02 Jan 2020 13:30 pm': null,
  };
  const table = `(v TIMESTAMP) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.lazy.LazySimpleSerDe' ${FORMATS}`;
  expect((await read(table, { data: Object.keys(values).join('\n') })).flat()).toEqual(Object.values(values));
});

test('RegexSerDe needs its pattern when the table is made', async () => {
  const create = run("CREATE TABLE bare (a STRING) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.RegexSerDe'");
  await expect(create).rejects.toMatchObject({
    errorClass: 'INVALID_STATEMENT',
    message: expect.stringContaining('input.regex'),
  });
});

test('RegexSerDe cannot write', async () => {
  await run(`CREATE TABLE logs (a STRING) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.RegexSerDe'
    WITH SERDEPROPERTIES ('input.regex' = '(a)')`);
  await expect(run("INSERT OVERWRITE logs VALUES ('a')")).rejects.toThrow('rows cannot be written');
});

test('OpenCSVSerde passes over a header', async () => {
  const table = `(a INT, b STRING) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.OpenCSVSerde'
    TBLPROPERTIES ('skip.header.line.count' = '1')`;
  expect(await read(table, { data: '\ufeffa,b\r\n1,"x,y"\r\n' })).toEqual([['1', 'x,y']]);
});
