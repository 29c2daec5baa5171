// Random queries. One is `{ sql, columns, inputs }`, and its rows never depend on the order of its inputs' rows.
// Their expressions cannot fail, since whether a row reaches an expression is the optimiser's choice.
import { TOLERANCES } from '../../../scripts/peers/rows.mjs';
import { randomLiteral } from './expressions.js';

const KINDS = ['int', 'bigint', 'double', 'money', 'string', 'date', 'timestamp', 'boolean'];
const DEEPEST = 3;

/** As in signatures.ts, but a hole is filled with a column. Each entry is a template and the kind of its result. */
const SCALARS = [
  ...[
    ['coalesce({T}, {T})', 'T'],
    ['nullif({T}, {T})', 'T'],
    ['greatest({T}, {T})', 'T'],
    ['{T} <=> {T}', 'boolean'],
  ],
  ...[
    ['{int} % 3', 'int'],
    ['upper({string})', 'string'],
    ['year({date})', 'int'],
    ['CAST({timestamp} AS DATE)', 'date'],
  ],
];
const AGGREGATES = [
  ...[
    ['count(*)', 'bigint'],
    ['count({T})', 'bigint'],
    ['min({T})', 'T'],
    ['max({T})', 'T'],
    ['sum({int})', 'bigint'],
  ],
  ...[
    ['sum({money})', 'money'],
    ['avg({money})', 'money'],
    ['avg({int})', 'double'],
    ['bool_and({boolean})', 'boolean'],
  ],
  ...[
    ['count_if({boolean})', 'bigint'],
    ['bit_xor({bigint})', 'bigint'],
  ],
];
const GROUP_AGGREGATES = [
  ...AGGREGATES,
  ...[
    ['count(DISTINCT {T})', 'bigint'],
    ['sum(DISTINCT {int})', 'bigint'],
    ['median({int})', 'double'],
  ],
  ['max({T}) FILTER (WHERE {string} IS NOT NULL)', 'T'],
  ["array_join(sort_array(collect_list({string})), '|')", 'string'],
];
const MOMENTS = ['stddev({int})', 'var_pop({money})', 'var_samp({int})'].map((template) => [template, 'double']);
const RANKS = [
  ['rank()', 'int'],
  ['dense_rank()', 'int'],
  ['percent_rank()', 'double'],
  ['cume_dist()', 'double'],
];
const POSITIONALS = [
  ...[
    ['row_number()', 'int'],
    ['ntile(3)', 'int'],
    ['lag({T})', 'T'],
    ['lead({T}, 2, {T})', 'T'],
  ],
  ...[
    ['nth_value({T}, 2)', 'T'],
    ['last_value({T}) IGNORE NULLS', 'T'],
    ['first_value({T})', 'T'],
  ],
];
const ROW_FRAMES = [
  '1 PRECEDING AND 1 FOLLOWING',
  'CURRENT ROW AND UNBOUNDED FOLLOWING',
  '3 PRECEDING AND 2 PRECEDING',
];
const JOINS = ['INNER', 'LEFT', 'RIGHT', 'FULL', 'LEFT SEMI', 'LEFT ANTI'];
const SET_OPERATORS = ['UNION', 'UNION ALL', 'INTERSECT', 'INTERSECT ALL', 'EXCEPT', 'EXCEPT ALL'];
const COMPARISONS = ['=', '=', '<=>', '<', '>=', '<>'];
const DIRECTIONS = ['', ' DESC', ' NULLS LAST', ' DESC NULLS FIRST'];

const names = (columns) => columns.map(({ name }) => name).join(', ');
const times = (count, make) => Array.from({ length: count }, make);

export function randomQuery(random) {
  // Few values of each kind, so that keys meet.
  const pools = Object.fromEntries(KINDS.map((kind) => [kind, times(4, () => randomLiteral(random, kind))]));
  const kinds = random.sample(KINDS, 3);
  let serial = 0;
  const context = { random, kinds, literal: (kind) => random.pick(pools[kind]), newName: () => `c${++serial}` };
  const query = relation(context, random.integer(1, DEEPEST));
  return random.bool(0.1) ? moments(context, query) : query;
}

function relation(context, depth) {
  if (depth === 0) return inlineTable(context);
  const construct = context.random.pick([
    project,
    filter,
    join,
    join,
    group,
    group,
    window,
    window,
    subquery,
    subquery,
    combine,
    top,
  ]);
  return construct(context, relation(context, depth - 1), () =>
    relation(context, context.random.integer(0, depth - 1)),
  );
}

function inlineTable({ random, kinds, literal, newName }) {
  const columns = [...kinds, random.pick(kinds)].map((kind) => ({ name: newName(), kind }));
  const rows = times(random.integer(1, 8), () => `(${columns.map(({ kind }) => literal(kind)).join(', ')})`);
  return { sql: `SELECT * FROM VALUES ${rows.join(', ')} AS t(${names(columns)})`, columns, inputs: [] };
}

/** A column of the kind, or a constant if there is none. */
function operand({ random, literal }, columns, kind) {
  const fitting = columns.filter((column) => column.kind === kind);
  return fitting.length > 0 ? random.pick(fitting).name : literal(kind);
}

function computed(context, columns, templates, suffix = '') {
  const { random, newName } = context;
  const [template, result] = random.pick(templates);
  const variable = random.pick(columns).kind;
  const bound = (kind) => (kind === 'T' ? variable : kind);
  const sql = template.replace(/\{(\w+)\}/g, (_, kind) => operand(context, columns, bound(kind)));
  const name = newName();
  return { name, kind: bound(result), item: `${sql}${suffix} AS ${name}` };
}

function comparison(context, left, right, operators = COMPARISONS) {
  const { name, kind } = context.random.pick(left);
  return `${name} ${context.random.pick(operators)} ${operand(context, right, kind)}`;
}

function condition(context, left, right) {
  const { random } = context;
  const first = comparison(context, left, right);
  if (random.bool()) return first;
  const second = random.pick([comparison(context, left, right), `${random.pick(left).name} IS NULL`]);
  return `${first} ${random.pick(['AND', 'OR', 'OR NOT'])} ${second}`;
}

function select(input, kept, added, clauses = '', quantifier = '') {
  const items = [...kept.map(({ name }) => name), ...added.map(({ item }) => item)];
  const sql = `SELECT ${quantifier}${items.join(', ')} FROM (${input.sql}) ${clauses}`.trimEnd();
  return { sql, columns: [...kept, ...added], inputs: [input] };
}

function someOf({ random }, columns, least, most) {
  return random.sample(columns, random.integer(least, Math.min(most, columns.length)));
}

function sortKeys({ random }, columns) {
  return random.shuffle(columns.map(({ name }) => name + random.pick(DIRECTIONS))).join(', ');
}

function project(context, input) {
  const added = times(2, () => computed(context, input.columns, SCALARS));
  return select(input, someOf(context, input.columns, 1, 3), added, '', context.random.pick(['', 'DISTINCT ']));
}

function filter(context, input) {
  return select(input, input.columns, [], `WHERE ${condition(context, input.columns, [])}`);
}

function top(context, input) {
  const limit = `LIMIT ${context.random.integer(1, 5)}${context.random.pick(['', ' OFFSET 1'])}`;
  return select(input, input.columns, [], `ORDER BY ${sortKeys(context, input.columns)} ${limit}`);
}

function join(context, left, another) {
  const right = another();
  const type = context.random.pick(JOINS);
  const columns = /SEMI|ANTI/.test(type) ? left.columns : [...left.columns, ...right.columns];
  const clause = `${type} JOIN (${right.sql}) ON ${condition(context, left.columns, right.columns)}`;
  return { ...select(left, columns, [], clause), inputs: [left, right] };
}

function group(context, input) {
  const { random } = context;
  const keys = someOf(context, input.columns, 0, 2);
  const measures = times(3, () => computed(context, input.columns, GROUP_AGGREGATES));
  const list = names(keys);
  const grouping = random.pick([
    list,
    list,
    'ALL',
    `ROLLUP(${list})`,
    `CUBE(${list})`,
    `GROUPING SETS ((${list}), ())`,
  ]);
  const having = random.bool(0.2) ? ' HAVING count(*) > 1' : '';
  return select(input, keys, measures, (keys.length > 0 ? `GROUP BY ${grouping}` : '') + having);
}

/** Their last digits depend on the order of rows, so nothing is built on them. */
function moments(context, input) {
  const measure = { ...computed(context, input.columns, MOMENTS), tolerance: TOLERANCES.summationOrder };
  return select(input, someOf(context, input.columns, 0, 1), [measure], 'GROUP BY ALL');
}

function window(context, input) {
  const { random } = context;
  const keys = someOf(context, input.columns, 0, 1);
  const partition = keys.length > 0 ? `PARTITION BY ${names(keys)} ` : '';
  const withTies = `ORDER BY ${sortKeys(context, someOf(context, input.columns, 1, 2))}`;
  // Rows that tie on every column are alike, so it does not matter which is first.
  const total = `ORDER BY ${sortKeys(context, input.columns)}`;
  const [templates, rest] = random.pick([
    [RANKS, withTies],
    [POSITIONALS, total],
    [AGGREGATES, ''],
    [AGGREGATES, withTies],
    [AGGREGATES, `${total} ROWS BETWEEN ${random.pick(ROW_FRAMES)}`],
  ]);
  const added = times(2, () => computed(context, input.columns, templates, ` OVER (${partition}${rest})`));
  return select(input, input.columns, added);
}

function subquery(context, outer, another) {
  const { random, newName } = context;
  const inner = another();
  const correlation = `WHERE ${comparison(context, inner.columns, outer.columns)}`;
  const from = `FROM (${inner.sql}) ${random.bool(0.7) ? correlation : ''}`;
  const { name, kind } = random.pick(inner.columns);
  const not = random.pick(['', 'NOT ']);
  const measure = computed(context, inner.columns, AGGREGATES.slice(0, 4));
  const alias = newName();
  const scalar = { name: alias, kind: measure.kind, item: `(SELECT ${measure.item} ${from}) AS ${alias}` };
  const [added, clause] = random.pick([
    [[], `WHERE ${not}EXISTS (SELECT 1 ${from})`],
    [[], `WHERE ${operand(context, outer.columns, kind)} ${not}IN (SELECT ${name} ${from})`],
    [[scalar], ''],
  ]);
  return { ...select(outer, outer.columns, added, clause), inputs: [outer, inner] };
}

function combine(context, left, another) {
  const right = another();
  const columns = someOf(context, left.columns, 1, 2);
  const matching = columns.map(({ kind }) => operand(context, right.columns, kind));
  const clause = `${context.random.pick(SET_OPERATORS)} SELECT ${matching.join(', ')} FROM (${right.sql})`;
  return { ...select(left, columns, [], clause), inputs: [left, right] };
}
