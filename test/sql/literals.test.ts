import { describe, expect, it } from 'vitest';
import { parseExpression } from '../../src/sql/parse.js';
import { typeName } from '../../src/types/type-name.js';
import { errorOf, name, shape, text } from './trees.js';

const HOUR = 3_600_000_000n;

function literal(sql) {
  const { type, value } = parseExpression(sql);
  return [typeName(type), value];
}

describe('literals', () => {
  it.each([
    ['-2147483648', 'int', -2147483648],
    ['2147483648', 'bigint', 2147483648n],
    ['9223372036854775808', 'decimal(19,0)', 9223372036854775808n],
    ['- 128y', 'tinyint', -128],
    ['7S', 'smallint', 7],
    ['7L', 'bigint', 7n],
    ['001.10', 'decimal(3,2)', 110n],
    ['0.00', 'decimal(2,2)', 0n],
    ['-.05', 'decimal(2,2)', -5n],
    ['1.', 'decimal(1,0)', 1n],
    ['1e3BD', 'decimal(4,0)', 1000n],
    ['1e-3bd', 'decimal(3,3)', 1n],
    ['1.e2', 'double', 100],
    ['-0D', 'double', -0],
    ['0.1F', 'float', Math.fround(0.1)],
    ['null', 'void', null],
    ['TRUE', 'boolean', true],
    ["x'1ff'", 'binary', new Uint8Array([1, 255])],
    [`'a' "b" 'c''d'`, 'string', "abc'd"],
    [`'a""b'`, 'string', 'a""b'],
    [String.raw`'\t\u0041\101\U0001F600\q\%\_\200\''`, 'string', "\tAA😀q\\%\\_200'"],
    [String.raw`r'\d\'`, 'string', '\\d\\'],
    ['INTERVAL 1 month 1 YEAR', 'interval year to month', 13],
    ["interval -'1-2' year to month", 'interval year to month', -14],
    ["interval -'-1' day", 'interval day', 24n * HOUR],
    ['interval 1 week', 'interval day', 168n * HOUR],
    ['interval 1 day - 2 hours', 'interval day to hour', 22n * HOUR],
    ["interval '2 hours 1 day'", 'interval day to hour', 26n * HOUR],
    ['interval 3 milliseconds', 'interval second', 3000n],
    ["interval '1:02.5' minute to second", 'interval minute to second', 62_500_000n],
  ])('reads %s as %s', (sql, type, value) => {
    expect(literal(sql)).toEqual([type, value]);
  });

  it.each([
    ['128Y', 'INVALID_NUMERIC_LITERAL_RANGE'],
    ['9223372036854775808L', 'INVALID_NUMERIC_LITERAL_RANGE'],
    ['1e400', 'INVALID_NUMERIC_LITERAL_RANGE'],
    ['3.4028235E38F', 'INVALID_NUMERIC_LITERAL_RANGE'],
    ['1'.repeat(39), 'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION'],
    ['1e999999999999BD', 'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION'],
    ["x'g'", 'INVALID_TYPED_LITERAL'],
    ["colour 'red'", 'UNSUPPORTED_TYPED_LITERAL'],
    ["interval 'soon'", 'INVALID_TYPED_LITERAL'],
    ['interval 1.0 day', 'INVALID_INTERVAL_FORMAT.INVALID_FRACTION'],
    ["interval '1-12' year to month", 'INVALID_INTERVAL_FORMAT.INTERVAL_PARSING'],
    ['interval 1 year 1 day', 'INVALID_STATEMENT'],
    ["interval 1 day '1:2' hour to minute", 'INVALID_STATEMENT'],
    ["interval '1 2' hour to day", 'PARSE_SYNTAX_ERROR'],
    ['interval 106751992 day', 'INTERVAL_ARITHMETIC_OVERFLOW'],
  ])('refuses %s', (sql, errorClass) => {
    expect(errorOf(() => parseExpression(sql))).toMatchObject({ errorClass, position: { line: 1 } });
  });

  it('leaves dates and timestamps as text', () => {
    expect(shape(parseExpression("Timestamp_NTZ'2031-05-06'"))).toEqual({
      kind: 'datetimeLiteral',
      keyword: 'timestamp_ntz',
      text: '2031-05-06',
    });
  });

  it('keeps backslashes with escapedStringLiterals', () => {
    expect(shape(parseExpression(String.raw`'\n'`, { escapedStringLiterals: true }))).toEqual(text('\\n'));
  });

  it('reads double quotes as a name only in ANSI mode', () => {
    expect(shape(parseExpression('"a"', { doubleQuotedIdentifiers: true }))).toEqual(text('a'));
    expect(shape(parseExpression('"a""b"', { doubleQuotedIdentifiers: true, ansi: true }))).toEqual(name('a"b'));
  });
});
