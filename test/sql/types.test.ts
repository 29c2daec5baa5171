import { describe, expect, it } from 'vitest';
import { parseDataType, parseMultipartName, parseSchema } from '../../src/sql/parse.js';
import { typeName } from '../../src/types/type-name.js';
import { errorOf } from './trees.js';

describe('types, schemas and names', () => {
  it.each([
    ['Byte', 'tinyint'],
    ['numeric', 'decimal(10,0)'],
    ['dec(5)', 'decimal(5,0)'],
    ['character(3)', 'char(3)'],
    ['timestamp without time zone', 'timestamp_ntz'],
    ['timestamp_ltz(6)', 'timestamp'],
    ['interval', 'interval'],
    ['interval hour to second', 'interval hour to second'],
    ['struct<>', 'struct<>'],
    ['map<real, array<struct<a int, `b c`: varchar(2)>>>', 'map<float,array<struct<a:int,b c:varchar(2)>>>'],
  ])('reads %s as %s', (sql, expected) => {
    expect(typeName(parseDataType(sql))).toBe(expected);
  });

  it.each([
    ['text', 'UNSUPPORTED_DATATYPE'],
    ['int(11)', 'UNSUPPORTED_DATATYPE'],
    ['array', 'INCOMPLETE_TYPE_DEFINITION.ARRAY'],
    ['varchar', 'DATATYPE_MISSING_SIZE'],
    ['decimal(39)', 'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION'],
    ['decimal(3, 4)', 'DECIMAL_SCALE_EXCEEDS_PRECISION'],
  ])('refuses %s', (sql, errorClass) => {
    expect(errorOf(() => parseDataType(sql)).errorClass).toBe(errorClass);
  });

  it.each(["struct int not null, b string comment 'c'", "STRUCT<struct: INT NOT NULL, b: STRING COMMENT 'c'>"])(
    'reads the schema %s',
    (sql) => {
      expect(parseSchema(sql)).toEqual([
        { name: 'struct', type: { kind: 'int' }, notNull: true },
        { name: 'b', type: { kind: 'string' }, comment: 'c' },
      ]);
    },
  );

  it('splits a dotted name', () => {
    expect(parseMultipartName('Db.`a.``b`')).toEqual(['Db', 'a.`b']);
  });
});
