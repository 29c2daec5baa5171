// The awkward values that random expressions are made of, as SQL literals.

const words = (text) => text.split(' ');
const quoted = (texts) => texts.map((text) => `'${text.replace(/[\\']/g, '\\$&').replaceAll('\n', '\\n')}'`);
const of = (type, literals) => ({ type, literals });
const suffixed = (type, suffix, numbers) =>
  of(
    type,
    words(numbers).map((number) => number + suffix),
  );
const cast = (type, texts) =>
  of(
    type,
    texts.map((text) => `CAST('${text}' AS ${type})`),
  );
const prefixed = (type, texts) =>
  of(
    type,
    texts.map((text) => `${type} '${text}'`),
  );
const interval = (unit, texts) =>
  of(
    `INTERVAL ${unit}`,
    texts.map((text) => `INTERVAL '${text}' ${unit}`),
  );
const strings = (...texts) => of('STRING', quoted(texts));
const built = (type, maker, lists) =>
  of(
    type,
    lists.map((list) => `CAST(${maker}(${list}) AS ${type})`),
  );

const DAYS = words(
  '1970-01-01 1969-12-31 2000-02-29 2021-01-31 2021-03-14 2021-11-07 2024-12-30 1900-02-28 1582-10-10',
);
const MOMENTS = [
  ...['1970-01-01 00:00:00', '1969-12-31 23:59:59.999999', '2000-02-29 12:00:00.5', '2021-01-31 23:59:59'],
  // In Los Angeles the first did not happen, the next two are on either side of that gap, and the last happened twice.
  ...['2021-03-14 02:30:00', '2021-03-14 03:00:00', '2021-03-13 02:30:00', '2021-11-07 01:30:00'],
  ...[
    '1883-11-18 12:03:00',
    '1930-06-15 08:15:42.123',
    '2050-07-01 00:00:00',
    '0001-01-02 00:00:00',
    '9999-12-30 23:59:59',
  ],
];
const FRACTIONS = 'NaN Infinity -Infinity 0.0 -0.0 1 -1 0.1 0.5 -2.5 3.5 100 1e7 1e-4 123456.789 2147483648 -1e19';

/** What a column or a constant of each kind may hold, besides null. */
export const VALUES = {
  boolean: of('BOOLEAN', ['true', 'false']),
  tinyint: suffixed('TINYINT', 'Y', '0 1 -1 2 7 100 127 -128'),
  smallint: suffixed('SMALLINT', 'S', '0 1 -1 3 255 -129 32767 -32768'),
  int: suffixed('INT', '', '0 1 -1 2 3 -7 10 32 65 1000 46341 16777217 2147483647 -2147483648'),
  bigint: suffixed(
    'BIGINT',
    'L',
    '0 1 -1 5 -64 1615717800 4294967296 9007199254740993 9223372036854775807 -9223372036854775808',
  ),
  /** For lengths and counts, where a large number would only use up memory. */
  small: suffixed('INT', '', '0 1 2 3 5 12 -1 -2 -5'),
  float: cast('FLOAT', words(`${FRACTIONS} 3.4028235e38 1.4e-45`)),
  double: cast('DOUBLE', words(`${FRACTIONS} 1.7976931348623157e308 4.9e-324 9.223372036854776e18`)),
  money: cast('DECIMAL(10,2)', words('0 1 -1 0.01 0.5 -2.5 1.05 123.45 99999999.99 -99999999.99')),
  fraction: cast('DECIMAL(6,6)', words('0 0.000001 0.5 -0.25 0.999999 -0.333333')),
  wide: cast(
    'DECIMAL(38,10)',
    words(`0 1 -3 0.0000000001 2.5 -12345678901234.5678901234 ${'9'.repeat(28)}.9999999999`),
  ),
  whole: cast('DECIMAL(38,0)', words(`0 1 -7 10 9223372036854775808 ${'9'.repeat(38)} -${'9'.repeat(38)}`)),
  string: strings(
    ...['', ' ', 'a', 'A', 'abc', 'aaa', ' two words ', 'a,b,,c', 'k:1,j:2', "it's", '50%_', 'a\\b', 'one\ntwo'],
    ...['żółć', 'Straße', 'İı', 'ΟΔΟΣ', '日本語', 'مرحبا', 'a😀b', 'e\u0301', 'ｚ', 'true', 'null'],
  ),
  numeral: strings(
    ...words('0 1 -1 +5 007 1.5 -0.0 .5 1. 1e3 1d 128 2147483648 9223372036854775808 NaN inf -Infinity 1,000 ff ١'),
    ' 42 ',
  ),
  dateText: strings(
    ...['2021-03-14', '2021-3-4', '1969', '1969-12', '2021-02-30', ' 2000-02-29 ', '20210314', '2021-03-14 02:30:00'],
    ...['2021-11-07T01:30:00Z', '2021-11-07 01:30:00-08:00', '1969-12-31 23:59:59.9999999', '2021-01-31 24:00:00'],
  ),
  json: strings(
    ...['{"a":1,"b":"x"}', '{"a":null}', '{"a":{"b":[1,2.50]},"b":"ż"}', '[1,"2",[3]]', '[]', '{}', '{"a":1', '7', ''],
    ...['{"a":"1","b":true}', '{"a":1e2,"b":[{"a":1}]}', '{"a":2147483648}', '[{"a":1},{"a":2}]'],
  ),
  url: strings('http://example.com/a/b?k=1&j=%C5%BC#top', 'https://u:p@example.org:8080', '/a?k=', 'a b+c', '%zz', ''),
  binary: of('BINARY', words("X'' X'00' X'61' X'616263' X'FF' X'80FF00' X'C5BC' X'2020'")),
  date: prefixed('DATE', [...DAYS, '0001-01-01', '9999-12-31']),
  timestamp: prefixed('TIMESTAMP', [...MOMENTS, '2021-11-07 01:30:00-08:00']),
  local: prefixed('TIMESTAMP_NTZ', MOMENTS),
  months: interval('YEAR TO MONTH', words('0-0 0-1 -0-1 1-0 2-11 -100-6')),
  duration: interval('DAY TO SECOND', [
    '0 00:00:00',
    '1 00:00:00',
    '-0 01:00:00',
    '0 00:00:00.000001',
    '-400 12:30:15.5',
  ]),
  'int[]': built('ARRAY<INT>', 'array', ['', 'NULL', '1', '3, 1, 2', '1, NULL, 1', '2147483647, -2147483648, 0']),
  'string[]': built('ARRAY<STRING>', 'array', ['', "''", "'b', 'a', 'A'", "'a', NULL, 'a'", "'😀', 'ｚ', 'żółć'"]),
  'double[]': built('ARRAY<DOUBLE>', 'array', [
    '',
    '0.5, NULL',
    "'NaN', '1', 'NaN'",
    "'Infinity', '-2.5', '0'",
    '1e7, 1',
  ]),
  map: built('MAP<STRING,INT>', 'map', ['', "'a', 1", "'abc', NULL, '', 0", "'żółć', -1, 'A', 2147483647"]),
  struct: built('STRUCT<a:INT,b:STRING>', 'struct', ["1, 'a'", "1, 'żółć'", "NULL, ''", '-1, NULL', 'NULL, NULL']),
};

/** Kinds that stand for any of several others. */
export const FAMILIES = {
  integer: words('tinyint smallint int int bigint'),
  decimal: words('money fraction wide whole'),
  floating: words('float double double'),
  number: words('integer decimal floating'),
  text: words('string string string numeral dateText'),
  moment: words('date timestamp local'),
  atom: words('boolean number number text moment months duration'),
  array: words('int[] string[] double[]'),
  any: words('atom atom atom array struct'),
};

/** What is now and then given in place of a kind, to meet Spark's implicit casts. */
export const STAND_INS = {
  number: ['numeral'],
  int: words('numeral tinyint bigint money'),
  floating: words('numeral integer decimal'),
  text: words('number moment boolean'),
  date: words('dateText timestamp local'),
  timestamp: words('dateText date local'),
  moment: ['dateText'],
};

/** Arguments that are always written in the statement. */
export const WORDS = {
  scale: words('0 1 2 5 12 -1 -2 -10'),
  integerType: words('TINYINT SMALLINT INT BIGINT'),
  decimalType: words('DECIMAL(10,2) DECIMAL(3,0) DECIMAL(18,9) DECIMAL(38,0) DECIMAL(38,18) DECIMAL(5,5)'),
  atomType: [
    ...words('BOOLEAN TINYINT INT BIGINT FLOAT DOUBLE DECIMAL(20,4) STRING DATE TIMESTAMP TIMESTAMP_NTZ'),
    ...['INTERVAL YEAR', 'INTERVAL MONTH', 'INTERVAL DAY', 'INTERVAL HOUR TO SECOND'],
  ],
  floatingType: words('FLOAT DOUBLE'),
  cast: words('CAST CAST TRY_CAST'),
  comparison: words('= <> < <= > >= <=> =='),
  arithmetic: words('+ - * %'),
  side: words('BOTH LEADING TRAILING'),
  field: words('YEAR YEAROFWEEK QUARTER MONTH WEEK DAY DOW DOW_ISO DOY HOUR MINUTE'),
  unit: words('YEAR QUARTER MONTH WEEK DAY HOUR MINUTE SECOND MILLISECOND MICROSECOND'),
  unitName: quoted(words('year MM quarter week day hour minute second millisecond never')),
  weekday: quoted(words('Mo tue SUNDAY Fri')),
  zone: quoted(words('UTC America/Los_Angeles Europe/London Asia/Kolkata Australia/Lord_Howe +05:45')),
  datePattern: quoted([
    'yyyy-MM-dd',
    'yyyy-MM-dd HH:mm:ss',
    'yyyyMMdd',
    'yyyy-M-d',
    'yyyy',
    "yyyy-MM-dd'T'HH:mm:ssXXX",
  ]),
  shownPattern: quoted(['yy/M/d h:mm a', 'EEEE, MMMM d', 'D Q E MMM', 'HH:mm:ss.SSSSSS Z', 'y G', 'yyyy-MM-dd kk xxx']),
  numberPattern: quoted(words('999 0000.00 9,999.9 S999 $99.99 999MI 999PR')),
  likePattern: quoted(['%', '_', 'a%', '%b%', '_\\%%', '%\\_', 'a_b', '', '%Ó%', 'one_two']),
  regex: quoted([
    'a',
    'a*',
    '',
    '.',
    '^.',
    '.$',
    '\\s+',
    '\\w+',
    '\\d',
    '[^a-z]',
    ',',
    '(?i)Ż',
    '\\b',
    'a(?=b)',
    '\\p{L}+',
  ]),
  groups: quoted(['(a)(b)?', '(\\d+)', '(.)(.)', '(\\w*),', '^(.*?)b']),
  jsonPath: quoted(words('$ $.a $.b $.a.b $.a.b[1] $[0] $[*].a $.b[*].a')),
  jsonSchema: quoted(['a INT, b STRING', 'a DOUBLE, b BOOLEAN', 'a STRING', 'ARRAY<STRING>', 'MAP<STRING,STRING>']),
  urlPart: quoted(words('HOST PATH QUERY REF PROTOCOL FILE AUTHORITY USERINFO')),
  charset: quoted(words('UTF-8 UTF-16 UTF-16LE UTF-32')),
  radix: words('2 10 16 36 -10'),
};
