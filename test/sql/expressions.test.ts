import { describe, expect, it } from 'vitest';
import { parseExpression } from '../../src/sql/parse.js';
import { int, name, shape, text } from './trees.js';

const parse = (sql, options?) => shape(parseExpression(sql, options));
const [a, b, c] = [name('a'), name('b'), name('c')];

describe('expressions', () => {
  it.each([
    ['a.`b c`.1d2', name('a', 'b c', '1d2')],
    ['a <> b', { kind: 'binary', operator: '!=', left: a, right: b }],
    ['a>>>b', { kind: 'binary', operator: '>>>', left: a, right: b }],
    ['a -1', { kind: 'binary', operator: '-', left: a, right: int(1) }],
    ['- -1', { kind: 'unary', operator: '-', operand: int(-1) }],
    ['a or b or c', { kind: 'logical', operator: 'or', operands: [a, b, c] }],
    ['a is not unknown', { kind: 'is', operand: a, negated: true, test: 'unknown' }],
    ['a between b and c', { kind: 'between', operand: a, low: b, high: c }],
    ['a in (b, c)', { kind: 'inList', operand: a, list: [b, c] }],
    ["a ilike b escape '/'", { kind: 'like', operator: 'ilike', operand: a, pattern: b, escape: '/' }],
    [
      'a not like some (b)',
      { kind: 'quantifiedLike', operator: 'like', quantifier: 'any', negated: true, operand: a, patterns: [b] },
    ],
    ['a[1].b', { kind: 'field', base: { kind: 'subscript', base: a, index: int(1) }, name: 'b' }],
    ['try_cast(a as long)', { kind: 'cast', operand: a, type: { kind: 'bigint' }, lenient: true }],
    ["case a when 'x' then b end", { kind: 'case', operand: a, branches: [{ when: text('x'), result: b }] }],
    ['(a, b as c)', { kind: 'row', items: [{ expression: a }, { expression: b, alias: 'c' }] }],
    ['(a, b) -> c', { kind: 'lambda', parameters: ['a', 'b'], body: c }],
    ['a.* except (b)', { kind: 'star', qualifier: ['a'], except: [b] }],
    ['db.f(x => a)', { kind: 'call', name: ['db', 'f'], args: [{ parameter: 'x', expression: a }] }],
    ['struct(a b)', { kind: 'call', name: ['struct'], args: [{ expression: a, alias: 'b' }] }],
    [
      'f(distinct a) within group (order by b desc nulls first) filter (where c) ignore nulls over w',
      {
        kind: 'call',
        name: ['f'],
        args: [{ expression: a }],
        distinct: true,
        withinGroup: [{ expression: b, descending: true, nulls: 'first' }],
        filter: c,
        nulls: 'ignore',
        over: { kind: 'windowName', name: 'w' },
      },
    ],
  ])('parses %s', (sql, tree) => {
    expect(parse(sql)).toEqual(tree);
  });

  it.each([
    ['a = b | c ^ d & e << f + g * h', 'a = (b | (c ^ (d & (e << (f + (g * h))))))'],
    ['a - b || c + d', '((a - b) || c) + d'],
    ['a div b % c', '(a div b) % c'],
    ['a < b == c', '(a < b) = c'],
    ['a !> b', 'a <= b'],
    ['-a::int', '-(cast(a as int))'],
    ['-1::string', 'cast(-1 as string)'],
    ['a::array<array<int>> > b', '(cast(a as array<array<int> >)) > b'],
    ['! a = b && c or d', '((not (a = b)) and c) or d'],
    ['a between b and c and d', '(a between b and c) and d'],
    ['a = b is null', '(a = b) is null'],
    ['a not in (b)', 'not (a in (b))'],
    ['a not regexp b', 'not (a rlike b)'],
    ['a is distinct from b', 'not (a <=> b)'],
    ['a is not distinct from b', 'a <=> b'],
    ['interval + 1', '`interval` + 1'],
    ['(values * 2)', '`values` * 2'],
    ['(from is null)', '`from` is null'],
    ['a and from in (1)', 'a and `from` in (1)'],
    ['extract(Year from a)', "extract('Year', a)"],
    ['substr(a from 1 for 2)', 'substring(a, 1, 2)'],
    ['position(a in b)', 'locate(a, b)'],
    ['position(case when a in (1) then b end in c)', 'locate(case when a in (1) then b end, c)'],
    ['overlay(a placing b from 1 for 2)', 'overlay(a, b, 1, 2)'],
    ['trim(leading a from b)', 'ltrim(a, b)'],
    ['trim(both from a)', 'trim(a)'],
    ['first(a ignore nulls)', 'first(a) ignore nulls'],
    ['dateadd(day, 1, a)', "`timestampadd`('day', 1, a)"],
    ['datediff(day, a)', '`datediff`(`day`, a)'],
    ['count(all a)', 'count(a)'],
    ["identifier('a.' || '`b c`').d", 'a.`b c`.d'],
    ["identifier('abs')(a)", 'abs(a)'],
    ['a /* one /* two */ three */ + -- four \\\n five\n b', 'a + b'],
    ['{fn week({fn ucase(a)})}', 'weekofyear(ucase(a))'],
    ['{fn insert(a, 1, 2, b)}', 'overlay(a, b, 1, 2)'],
    ['{fn convert(a, SQL_VARCHAR)}', 'cast(a as string)'],
    ['{fn timestampdiff(SQL_TSI_DAY, a, b)}', 'timestampdiff(DAY, a, b)'],
    ["{d '2031-05-06'} < {ts '2031-05-06 07:08:09'}", "date '2031-05-06' < timestamp '2031-05-06 07:08:09'"],
    ["a like b {escape '/'}", "a like b escape '/'"],
  ])('reads %s as %s', (sql, plain) => {
    expect(parse(sql)).toEqual(parse(plain));
  });

  it('reads || as OR with pipesAsOr', () => {
    expect(parse('a = 1 || b and c', { pipesAsOr: true })).toEqual(parse('(a = 1) or (b and c)'));
  });

  it.each([
    ['((select 1) + 1)', 'binary'],
    ['((select 1), 2)', 'row'],
    ['((select 1) union (select 2))', 'scalarQuery'],
    ['a in ((select 1) limit 1)', 'inQuery'],
    ['a in ((select 1))', 'inList'],
    ['exists (from t select a)', 'exists'],
    ['exists(values, x -> x)', 'call'],
  ])('tells from what follows the bracket that %s is %s', (sql, kind) => {
    expect(parseExpression(sql).kind).toBe(kind);
  });

  it('ends a frame with one bound at the current row', () => {
    expect(parse('f() over (distribute by a sort by b rows 2 preceding)').over).toEqual({
      kind: 'windowSpec',
      partitionBy: [a],
      orderBy: [{ expression: b, descending: false }],
      frame: { unit: 'rows', start: { kind: 'preceding', offset: int(2) }, end: { kind: 'currentRow' } },
    });
  });

  it('records the line and column of each node', () => {
    expect(parseExpression("'x\ny' +\n  a").right.at).toEqual({ line: 3, column: 2 });
  });
});
