import { expect, test } from 'vitest';
import { useWarehouse } from '../../../support/table-files.js';

const { read, run, textOf } = useWarehouse();

test('quotes follow the dialect of Spark', async () => {
  const fields = {
    '"x,y"': 'x,y',
    '"q\\"r"': 'q"r',
    '""': null,
    '"a""b"': '"a""b"',
    'a"b"c': 'a"b"c',
    '"open,1': 'open,1',
    '"a" ,1': 'a',
    ' b ': ' b ',
  };
  const data = Object.keys(fields).join('\n');
  expect((await read('(s STRING) USING csv', { data })).flat()).toEqual(Object.values(fields));
});

test('a value that does not fit is null, and a blank line is no row', async () => {
  const data = '+5,Inf,TRUE,2020-01,2020-01-02T03:04:05.123+01:00,"1,000.5",extra\n\n  \n3.0,nan,t,x,x, 2\n7\n';
  expect(
    await read('(i INT, d DOUBLE, b BOOLEAN, dt DATE, ts TIMESTAMP, de DECIMAL(6,2)) USING csv', { data }),
  ).toEqual([
    [5, Infinity, true, '2020-01-01', '2020-01-02 02:04:05.123', '1000.50'],
    [null, null, null, null, null, null],
    [7, null, null, null, null, null],
  ]);
});

test('the header, separator and null text can be set', async () => {
  const table = "(a STRING, b INT) USING csv OPTIONS (header true, sep '||', nullValue 'NA')";
  expect(await read(table, { data: '\na||b\nNA||1\nx,y||NA\n' })).toEqual([
    [null, 1],
    ['x,y', null],
  ]);
});

test('any other option is refused by name', async () => {
  await expect(read('(a INT) USING csv OPTIONS (multiLine true)', { data: '1' })).rejects.toThrow(/option multiLine/i);
});

test('rows are written as Spark writes them', async () => {
  await run(
    'CREATE TABLE written (i INT, s STRING, d DOUBLE, ts TIMESTAMP) USING csv OPTIONS (header true)',
    String.raw`INSERT INTO written VALUES (1, ' a,"b\\ ', 1e10, TIMESTAMP '2020-01-02 03:04:05.123456'), (NULL, '', NULL, NULL)`,
  );
  expect(await textOf('written')).toBe('i,s,d,ts\n1,"a,\\"b\\\\",1.0E10,2020-01-02T03:04:05.123Z\n,"",,\n');
});
