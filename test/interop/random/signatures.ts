// What random expressions are built from, by the kind of their result. A hole names a kind or a list of words from
// values.ts. In one signature every T is the same kind, and so is every E, the element of an array.

const each = (names, parameters) => names.split(' ').map((name) => `${name}(${parameters})`);

const CONDITIONS = [
  ...['({T} {comparison} {T})', '({T} {comparison} {T})', '({atom} {comparison} {text})', 'equal_null({T}, {T})'],
  ...['({T} IN ({T}, {T}))', '({T} NOT IN ({T}, {T}, {T}))', '({T} BETWEEN {T} AND {T})', '({T} IS DISTINCT FROM {T})'],
  ...['({any} IS NULL)', '({any} IS NOT NULL)', '({boolean} IS NOT TRUE)', '({boolean} IS FALSE)', 'isnan({floating})'],
  ...['({boolean} AND {boolean})', '({boolean} OR {boolean})', '(NOT {boolean})'],
  ...['({text} LIKE {likePattern})', '({text} NOT ILIKE {likePattern})', '({text} RLIKE {regex})'],
  ...['({text} LIKE ANY ({likePattern}, {likePattern}))', 'luhn_check({numeral})', 'is_valid_utf8({binary})'],
  ...each('contains startswith endswith', '{text}, {text}'),
  ...['array_contains({E[]}, {E})', 'arrays_overlap({E[]}, {E[]})', 'map_contains_key({map}, {string})'],
  ...each('exists forall', '{E[]}, x -> x > {E}'),
  ...['{cast}({number} AS BOOLEAN)', '{cast}({text} AS BOOLEAN)'],
];

const INTS = [
  ...each('length octet_length bit_length ascii', '{text}'),
  ...each('instr locate position find_in_set levenshtein', '{text}, {text}'),
  ...['locate({text}, {text}, {int})', 'length({binary})', 'bit_count({integer})', 'json_array_length({json})'],
  ...each('regexp_count regexp_instr', '{text}, {regex}'),
  ...each('year quarter month day dayofweek weekday dayofyear weekofyear unix_date', '{date}'),
  ...each('hour minute second', '{timestamp}'),
  ...['extract({field} FROM {moment})', 'datediff({date}, {date})', 'hash({any})', 'hash({any}, {any})'],
  ...each('size cardinality array_size', '{array}'),
  ...['size({map})', '{map}[{string}]', 'try_element_at({map}, {string})', '({struct}).a', '{cast}({atom} AS INT)'],
  'aggregate({int[]}, 0, (total, x) -> total + x)',
];

const INTEGERS = [
  ...['({integer} {arithmetic} {integer})', '({integer} DIV {integer})', '({decimal} DIV {decimal})', '(- {integer})'],
  ...[
    '({integer} & {integer})',
    '({integer} | {integer})',
    '({integer} ^ {integer})',
    '(~ {integer})',
    'abs({integer})',
  ],
  ...each('pmod try_add try_subtract try_multiply try_mod', '{integer}, {integer}'),
  ...each('shiftleft shiftright shiftrightunsigned', '{integer}, {int}'),
  ...each('round bround', '{integer}, {scale}'),
  ...each('ceil floor', '{floating}'),
  ...each('unix_seconds unix_millis unix_micros unix_timestamp', '{timestamp}'),
  ...['bit_get({integer}, {small})', 'factorial({int})', 'crc32({text})', 'xxhash64({any})'],
  ...['to_unix_timestamp({dateText}, {datePattern})', 'timestampdiff({unit}, {moment}, {moment})'],
  ...['array_position({E[]}, {E})', 'width_bucket({floating}, {floating}, {floating}, {small})'],
  ...[
    '{cast}({number} AS {integerType})',
    '{cast}({numeral} AS {integerType})',
    '{cast}({timestamp} AS {integerType})',
  ],
];

const DECIMALS = [
  ...['({decimal} {arithmetic} {decimal})', '({decimal} {arithmetic} {integer})', '({decimal} / {decimal})'],
  ...['({integer} / {decimal})', '({decimal} / {integer})', '(- {decimal})', 'extract(SECOND FROM {timestamp})'],
  ...each('abs ceil floor round', '{decimal}'),
  ...each('round bround ceil floor', '{decimal}, {scale}'),
  ...each('pmod try_add try_multiply try_divide', '{decimal}, {decimal}'),
  ...[
    '{cast}({number} AS {decimalType})',
    '{cast}({numeral} AS {decimalType})',
    'try_to_number({numeral}, {numberPattern})',
  ],
];

const FLOATINGS = [
  'jaro_winkler_similarity({text}, {text})',
  ...['({floating} {arithmetic} {number})', '({floating} / {number})', '({integer} / {integer})', '(- {floating})'],
  ...each('abs sqrt rint sign degrees radians', '{floating}'),
  ...each('round bround', '{floating}, {scale}'),
  ...each('nanvl pmod try_divide', '{floating}, {floating}'),
  ...['months_between({timestamp}, {timestamp})', '({duration} / {duration})'],
  ...['{cast}({number} AS {floatingType})', '{cast}({numeral} AS {floatingType})', 'CAST({timestamp} AS DOUBLE)'],
];

const NUMBERS = [
  '({number} {arithmetic} {number})',
  '({number} / {number})',
  ...each('nullifzero zeroifnull', '{number}'),
];

const STRINGS = [
  ...[
    'to_base32({binary})',
    'btrim({text}, {text})',
    'to_char({moment}, {shownPattern})',
    "to_xml(named_struct('v', {atom}))",
  ],
  ...each('upper lower initcap trim ltrim rtrim reverse soundex quote mask hex base64 md5 sha1 url_encode', '{text}'),
  ...each('left right substr', '{text}, {int}'),
  ...each('lpad rpad', '{text}, {small}, {text}'),
  ...each('replace translate concat concat_ws', '{text}, {text}, {text}'),
  ...each('hex base64 md5', '{binary}'),
  ...each('bin hex chr', '{integer}'),
  ...each('dayname monthname', '{date}'),
  ...['({text} || {atom})', 'substring({text}, {int}, {int})', 'substring_index({text}, {text}, {small})'],
  ...['trim({side} {text} FROM {text})', 'repeat({text}, {small})', 'space({small})', 'elt({small}, {text}, {text})'],
  ...['overlay({text} PLACING {text} FROM {small} FOR {small})', 'split_part({text}, {text}, {small})'],
  ...["regexp_replace({text}, {regex}, '-')", "regexp_replace({text}, {groups}, '<$1>')", 'sha2({text}, 256)'],
  ...['regexp_extract({text}, {groups}, 1)', 'regexp_substr({text}, {regex})', 'conv({numeral}, 10, {radix})'],
  ...['format_number({number}, {small})', "format_string('%s|%5d|%.2f', {text}, {int}, {double})"],
  ...['to_char({decimal}, {numberPattern})', "decode(encode({text}, 'UTF-16'), 'UTF-16')", 'typeof({any})'],
  ...['date_format({moment}, {shownPattern})', 'date_format({timestamp}, {datePattern})', 'from_unixtime({int})'],
  ...['array_join({string[]}, {text})', 'array_join({string[]}, {text}, {text})', 'concat_ws({text}, {string[]})'],
  ...['get_json_object({json}, {jsonPath})', "to_json(named_struct('v', {any}))", 'to_json({map})', '({struct}).b'],
  ...['to_json(from_json({json}, {jsonSchema}))', "to_csv(named_struct('v', {atom}, 'w', {text}))"],
  ...['try_parse_url({url}, {urlPart})', "parse_url({url}, 'QUERY', 'k')", 'try_url_decode({url})'],
  ...['CAST({any} AS STRING)', 'CAST({number} AS STRING)', 'CAST({moment} AS STRING)', 'CAST({map} AS STRING)'],
];

const BINARIES = [
  ...['CAST({text} AS BINARY)', 'encode({text}, {charset})', 'unhex({numeral})', 'unbase64(base64({binary}))'],
  ...['concat({binary}, {binary})', 'substring({binary}, {small}, {small})', 'lpad({binary}, {small}, {binary})'],
  "try_to_binary({text}, 'base64')",
];

const DATES = [
  ...each('date_add date_sub add_months', '{date}, {small}'),
  ...['({date} + {small})', '({date} - {months})', 'last_day({date})', 'next_day({date}, {weekday})'],
  ...['trunc({date}, {unitName})', 'make_date({smallint}, {small}, {small})', 'date_from_unix_date({smallint})'],
  ...[
    'to_date({dateText})',
    'to_date({dateText}, {datePattern})',
    '{cast}({moment} AS DATE)',
    '{cast}({text} AS DATE)',
  ],
];

const TIMESTAMPS = [
  ...[
    '({timestamp} + {duration})',
    '({timestamp} - {months})',
    '({date} + {duration})',
    'try_add({timestamp}, {duration})',
  ],
  ...['({timestamp} + make_interval(0, {small}, 0, {small}, {small}))', 'timestampadd({unit}, {small}, {timestamp})'],
  ...each('from_utc_timestamp to_utc_timestamp', '{timestamp}, {zone}'),
  ...each('timestamp_seconds timestamp_millis timestamp_micros', '{int}'),
  ...each('to_timestamp try_to_timestamp', '{dateText}, {datePattern}'),
  ...['date_trunc({unitName}, {timestamp})', 'make_timestamp(2021, {small}, 14, {small}, 30, {money})'],
  ...['{cast}({moment} AS TIMESTAMP)', '{cast}({dateText} AS TIMESTAMP)', '{cast}({money} AS TIMESTAMP)'],
];

const LOCAL_TIMESTAMPS = [
  'try_make_timestamp_ntz({smallint}, {small}, {small}, {small}, {small}, {money})',
  ...['({local} + {duration})', '({local} + {months})', 'timestampadd({unit}, {small}, {local})'],
  ...['convert_timezone({zone}, {zone}, {local})', 'to_timestamp_ntz({dateText})'],
  ...['{cast}({moment} AS TIMESTAMP_NTZ)', '{cast}({dateText} AS TIMESTAMP_NTZ)'],
];

const ARRAYS = [
  ...each('array_distinct array_compact array_sort sort_array reverse', '{E[]}'),
  ...each('array_union array_intersect array_except concat', '{E[]}, {E[]}'),
  ...each('array_append array_prepend array_remove', '{E[]}, {E}'),
  ...['array({E}, {E})', 'array_repeat({E}, {small})', 'array_insert({E[]}, {small}, {E})', 'sort_array({E[]}, false)'],
  ...['slice({E[]}, {small}, {small})', 'flatten(array({E[]}, {E[]}))', 'filter({E[]}, x -> x <> {E})'],
  ...['transform({E[]}, (x, i) -> if(i = 1, {E}, x))', 'zip_with({E[]}, {E[]}, (x, y) -> coalesce(x, y))'],
];

/** Their result depends on how Spark reconciles unlike types, or is of a kind that nothing else takes. */
const MIXTURES = [
  ...['{cast}({atom} AS {atomType})', '{cast}({atom} AS {atomType})', '{cast}({array} AS ARRAY<{atomType}>)'],
  ...['({atom} {comparison} {atom})', '({atom} {arithmetic} {atom})', '({number} IN ({numeral}, {number}))'],
  ...each('array nullif', '{atom}, {text}'),
  ...[
    'arrays_zip({array}, {array})',
    'map_from_arrays({string[]}, {array})',
    'str_to_map({text})',
    'sentences({text})',
  ],
  ...['map_zip_with({map}, {map}, (k, x, y) -> nvl(x, y))', 'transform_keys({map}, (k, v) -> upper(k))'],
  ...['from_json({json}, {jsonSchema})', 'make_interval({small}, {small}, {small}, {small}, {int}, {int}, {money})'],
  ...["date_part('HOUR', {duration})", 'extract(MONTH FROM {months})'],
];

export const SIGNATURES = {
  any: MIXTURES,
  boolean: CONDITIONS,
  int: INTS,
  integer: INTEGERS,
  decimal: DECIMALS,
  floating: FLOATINGS,
  number: NUMBERS,
  string: STRINGS,
  binary: BINARIES,
  date: DATES,
  timestamp: TIMESTAMPS,
  local: LOCAL_TIMESTAMPS,
  months: [
    '({months} + {months})',
    '({months} * {money})',
    '({months} / {small})',
    'make_ym_interval({small}, {small})',
  ],
  duration: [
    ...['({moment} - {moment})', '({duration} - {duration})', '({duration} * {money})', '({duration} / {small})'],
    ...['abs({duration})', 'make_dt_interval({small}, {small}, {int}, {money})'],
  ],
  'E[]': ARRAYS,
  E: [
    ...each('array_min array_max', '{E[]}'),
    ...each('element_at try_element_at get', '{E[]}, {small}'),
    '{E[]}[{small}]',
  ],
  'int[]': ['sequence({small}, {small})', 'map_values({map})', '{cast}({array} AS ARRAY<INT>)'],
  'string[]': [
    ...['split({text}, {regex})', 'split({text}, {regex}, {small})', 'regexp_extract_all({text}, {groups}, 1)'],
    ...['map_keys({map})', 'json_object_keys({json})', 'CAST({array} AS ARRAY<STRING>)'],
  ],
  map: [
    ...['map({string}, {int})', 'map_concat({map}, {map})', 'map_filter({map}, (k, v) -> v > {int})'],
    ...['transform_values({map}, (k, v) -> length(k) + v)', 'map_from_entries(map_entries({map}))'],
  ],
  struct: ["named_struct('a', {int}, 'b', {string})", "from_csv({string}, 'a INT, b STRING')"],
  T: [...each('nullif', '{T}, {T}'), ...each('least greatest', '{T}, {T}, {T}')],
};

/** These promise not to evaluate the branches that they do not take. */
export const CONDITIONALS = [
  ...['if({boolean}, {T}, {T})', 'CASE WHEN {boolean} THEN {T} WHEN {boolean} THEN {T} END', 'coalesce({T}, {T}, {T})'],
  ...['CASE {int} WHEN {int} THEN {T} ELSE {T} END', 'nvl({T}, {T})', 'nvl2({any}, {T}, {T})'],
];

/** Their last digits depend on the maths library. Nothing is built on them, since that would magnify the difference. */
export const INEXACT = [
  ...each('exp expm1 ln log2 log10 log1p cbrt sin cos tan cot sec csc', '{floating}'),
  ...each('asin acos atan sinh cosh tanh asinh acosh atanh', '{floating}'),
  ...each('pow atan2 hypot log', '{floating}, {floating}'),
];

export const TYPE_VARIABLES = {
  T: 'boolean int integer decimal floating number string binary date timestamp moment duration int[] struct'.split(' '),
  E: ['int', 'string', 'double'],
};
