import { describe, expect, it } from 'vitest';
import { parseStatement } from '../../src/sql/parse.js';
import { errorOf } from './trees.js';

const joined = (count, item, separator) => Array(count).fill(item).join(separator);
const nest = (depth, open, core, close) => open.repeat(depth) + core + close.repeat(depth);
const firstItem = (sql) => parseStatement(`select ${sql}`).body.items[0].expression;

const NESTINGS = {
  brackets: (depth) => `select ${nest(depth, '(', '1', ')')}`,
  calls: (depth) => `select ${nest(depth, 'trim(', 'a', ')')}`,
  operators: (depth) => `select ${nest(depth, 'a or b and 1 = 1 | 1 ^ 1 & 1 << 1 + 1 * (', '1', ')')}`,
  cases: (depth) => `select ${nest(depth, 'case when a then ', '1', ' end')}`,
  negations: (depth) => `select ${'not '.repeat(depth)}a`,
  signs: (depth) => `select ${'- '.repeat(depth)}a`,
  types: (depth) => `select a::${nest(depth, 'array<', 'int', '>')}`,
  subqueries: (depth) => nest(depth, 'select * from (', 'select 1', ')'),
  'bracketed queries': (depth) => nest(depth, '(', 'select 1', ')'),
  'bracketed joins': (depth) => `from ${nest(depth, '(t join ', 'u', ')')}`,
  'grouping sets': (depth) => `select 1 group by ${nest(depth, 'grouping sets (', 'a', ')')}`,
  'shared FROM clauses': (depth) => nest(depth, 'from (', 'select 1', ') select a, b, c select d, e, f'),
  explains: (depth) => `${'explain '.repeat(depth)}select 1`,
};

const CHAINS = {
  sums: (length) => `select ${joined(length, 'a', ' + ')}`,
  unions: (length) => joined(length, 'select 1', ' union all '),
  joins: (length) => `from ${joined(length, 't', ', ')}`,
  subscripts: (length) => `select a${'[0]'.repeat(length)}`,
};

describe('large statements', () => {
  it('keeps long lists and runs of OR flat', () => {
    expect(firstItem(`a in (${joined(20_000, '1', ', ')})`).list).toHaveLength(20_000);
    expect(firstItem(joined(5000, 'a = 1', ' or ')).operands).toHaveLength(5000);
  });

  it.each(Object.entries(NESTINGS))('nests %s up to the limit', (_, statement) => {
    expect(parseStatement(statement(195))).toHaveProperty('kind');
    expect(errorOf(() => parseStatement(statement(5000))).errorClass).toBe('LIMIT_EXCEEDED');
  });

  it.each(Object.entries(CHAINS))('chains %s up to the limit', (_, statement) => {
    expect(parseStatement(statement(2000)).kind).toBe('query');
    expect(errorOf(() => parseStatement(statement(2002))).errorClass).toBe('LIMIT_EXCEEDED');
  });

  it('adds up chains that lie inside one another', () => {
    const sum = ' + 1'.repeat(1500);
    expect(errorOf(() => parseStatement(`select (a${sum})${sum}`)).errorClass).toBe('LIMIT_EXCEEDED');
  });
});
