import { expect, test } from 'vitest';
import { formatAnswers, parseAnswers } from '../../../scripts/golden/answers.mjs';
import { parseStatements } from '../../../scripts/golden/statements.mjs';
import { SkepError } from '../../../src/types/error.js';
import { alignAnswer, alignError } from './compare.js';

const statement = (sql) => parseStatements(`${sql};`)[0];
const answer = (type, values, name = 'a') => ({ columns: [[name, type]], rows: values.map((value) => [value]) });

test.each([
  ['another order', 'SELECT a', answer('int', [2, 1]), answer('int', [1, 2])],
  ['a rounding error', 'SELECT a ORDER BY a', answer('double', [0.1 + 0.2]), answer('double', [0.3])],
  ['other rows, if so marked', '-- @columns-only\nSELECT a', answer('int', [5]), answer('int', [])],
])('an answer may have %s', (_, sql, ours, spark) => {
  expect(alignAnswer(ours, spark, statement(sql))).toEqual(spark);
});

test.each([
  ['another order when sorted', 'SELECT a ORDER BY a', answer('int', [2, 1]), answer('int', [1, 2])],
  ['other duplicates', 'SELECT a', answer('int', [1, 1, 2]), answer('int', [1, 2, 2])],
  ['a row too few', 'SELECT a', answer('int', [1]), answer('int', [1, 1])],
  ['a row too many', 'SELECT a', answer('int', [1, 1]), answer('int', [1])],
  ['an integer that is nearly right', 'SELECT a', answer('bigint', [1e15]), answer('bigint', [1e15 + 1])],
  ['a double that is further off', 'SELECT a', answer('double', [1.00000001]), answer('double', [1])],
  ['another type', 'SELECT a', answer('int', [1]), answer('bigint', [1])],
  ['another name', 'SELECT a', answer('int', [1], 'A'), answer('int', [1])],
  ['rows where Spark refuses', 'SELECT a', answer('int', [1]), { error: '_UNNAMED' }],
])('an answer may not have %s', (_, sql, ours, spark) => {
  expect(alignAnswer(ours, spark, statement(sql))).not.toEqual(spark);
});

test.each([
  ['UNRESOLVED_COLUMN', { error: 'UNRESOLVED_COLUMN.WITH_SUGGESTION' }, true],
  ['INVALID_ARGUMENT', { error: '_LEGACY_ERROR_TEMP_1000' }, true],
  ['INVALID_ARGUMENT', { error: 'UNRESOLVED_COLUMN' }, false],
  ['INTERNAL_ERROR', { error: '_UNNAMED' }, false],
  ['INVALID_ARGUMENT', answer('int', [1]), false],
])('the error %s agrees with %j: %s', (errorClass, spark, agrees) => {
  expect(alignError(new SkepError(errorClass, 'Why.'), spark, statement('SELECT a')) === spark).toBe(agrees);
});

test('only an outermost ORDER BY makes order count', () => {
  expect(statement("SELECT rank() OVER (ORDER BY a), 'order by' -- order by\nFROM t").isOrdered).toBe(false);
  expect(statement("SELECT '(' FROM (SELECT 1) order\nby 1").isOrdered).toBe(true);
});

test('answers are read back as they were written', () => {
  const recorded = [
    { sql: "SELECT\n\n  '> x'", answer: answer('string', ['> x\n\ny', null]) },
    { sql: 'USE d', answer: { columns: [], rows: [] } },
    { sql: 'SELEC', answer: { error: 'PARSE_SYNTAX_ERROR' } },
  ];
  expect(parseAnswers(formatAnswers(recorded))).toEqual(recorded);
});
