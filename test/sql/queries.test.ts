import { describe, expect, it } from 'vitest';
import { KEYWORDS } from '../../src/sql/keywords.js';
import { parseQuery, parseStatement } from '../../src/sql/parse.js';
import { int, name, shape, table } from './trees.js';

const parse = (sql) => shape(parseStatement(sql));
const [a, b] = [name('a'), name('b')];
const [t, u] = [table('t'), table('u')];
const keys = (...expressions) => ({ kind: 'keys', expressions });

describe('queries', () => {
  it('keeps every clause', () => {
    const sql = `with recursive r(n) max recursion level 5 as (values 1)
      select distinct a x, f() as (k, v) from t where a group by b having b qualify a order by a limit 1 offset 2`;
    expect(shape(parseQuery(sql))).toEqual({
      kind: 'query',
      with: {
        recursive: true,
        tables: [
          {
            name: 'r',
            columns: ['n'],
            maxRecursion: 5,
            query: { kind: 'query', body: { kind: 'values', rows: [int(1)] } },
          },
        ],
      },
      body: {
        kind: 'select',
        distinct: true,
        items: [
          { expression: a, alias: 'x' },
          { expression: { kind: 'call', name: ['f'], args: [] }, aliases: ['k', 'v'] },
        ],
        from: t,
        where: a,
        groupBy: { elements: [keys(b)] },
        having: b,
        qualify: a,
      },
      orderBy: [{ expression: a, descending: false }],
      limit: int(1),
      offset: int(2),
    });
  });

  it.each([
    ['table t;;', 'select * from t'],
    ['from t', 'select * from t'],
    ['from t select a where b order by a limit 1', 'select a from t where b order by a limit 1'],
    ['from t select a select b limit 1', '(select a from t) union all (select b from t limit 1)'],
    ['select /*+ repartition(3) */ all a from t limit all', 'select a from t'],
    ['select a from t cluster by a', 'select a from t distribute by a sort by a'],
    ['select a from t order by a window w as ()', 'select a from t window w as () order by a'],
    ['table t minus distinct table u', 'table t except table u'],
    ['select 1 from t group by a, b with cube', 'select 1 from t group by cube(a, b)'],
    ['select 1 from t, u join v on a', 'select 1 from (t join u) join v on a'],
    ['select 1 from {oj t left outer join u on a}', 'select 1 from t left join u on a'],
    ['select 1 limit, 2 from', 'select 1 as `limit`, 2 as `from`'],
    ['select from, to from t where from is null', 'select `from`, `to` from t where `from` is null'],
    ['select from f from t', 'select `from` as f from t'],
    ['select all from (table t) window', 'select `all` from (table t) as `window`'],
    ['select 1 from values order by 1', 'select 1 from `values` order by 1'],
    ["select 1 from identifier('d.t') identifier('x')", 'select 1 from d.t x'],
  ])('reads %s as %s', (sql, plain) => {
    expect(parse(sql)).toEqual(parse(plain));
  });

  it('takes any keyword as the alias of a column', () => {
    const words = KEYWORDS.filter((word) => word !== 'AS');
    const aliases = words.map((word) =>
      parse(`select a ${word}, b ${word} from t`).body.items.map((item) => item.alias),
    );
    expect(aliases).toEqual(words.map((word) => [word, word]));
  });

  it('binds INTERSECT tighter than UNION and EXCEPT', () => {
    expect(parse('table t except all table u intersect table v union table w').body).toMatchObject({
      operator: 'union',
      all: false,
      left: { operator: 'except', all: true, right: { operator: 'intersect' } },
    });
  });

  it.each([
    ['t left semi join u using (a)', { kind: 'join', type: 'semi', left: t, right: u, using: ['a'] }],
    ['t natural full outer join u', { kind: 'join', type: 'full', left: t, right: u, natural: true }],
    ['t, lateral (select a)', { kind: 'join', type: 'inner', lateral: true, right: { kind: 'query' } }],
    ['((select a) x join u)', { kind: 'join', left: { kind: 'aliased', input: { kind: 'query' } }, right: u }],
    ['(values 1 x join u)', { kind: 'join', left: { kind: 'values', alias: { name: 'x' } }, right: u }],
    ['range(3) r(n)', { input: { kind: 'tableFunction' }, alias: { name: 'r', columns: ['n'] } }],
    [
      't tablesample (2.5 percent) repeatable (7) x',
      { kind: 'aliased', input: { kind: 'sample', input: t, method: { kind: 'percent', percent: 2.5 }, seed: 7n } },
    ],
    ['t tablesample (bucket 1 out of 4 on a)', { method: { kind: 'bucket', bucket: 1, outOf: 4, on: a } }],
    ['t tablesample (3 rows)', { method: { kind: 'rows', count: int(3) } }],
    [
      't lateral view outer explode(a) e as k, v',
      { kind: 'lateralView', input: t, outer: true, alias: { name: 'e', columns: ['k', 'v'] } },
    ],
    ['t lateral view explode(a) as k', { kind: 'lateralView', alias: { columns: ['k'] } }],
    [
      't pivot (sum(a) s, max(a) for b in (1 one, 2))',
      { kind: 'pivot', aggregates: [{ alias: 's' }, {}], columns: [b], values: [{ alias: 'one' }, {}] },
    ],
    [
      't unpivot include nulls ((x, y) for n in ((a, b) as ab))',
      { includeNulls: true, valueColumns: ['x', 'y'], nameColumn: 'n', groups: [{ columns: [a, b], alias: 'ab' }] },
    ],
  ])('parses FROM %s', (sql, relation) => {
    expect(parse(`select * from ${sql}`).body.from).toMatchObject(relation);
  });

  it.each([
    ['all', { elements: [keys(name('all'))] }],
    ['(a, b)', { elements: [keys({ kind: 'row', items: [{ expression: a }, { expression: b }] })] }],
    ['a, rollup((a, b), b)', { elements: [keys(a), { kind: 'rollup', elements: [keys(a, b), keys(b)] }] }],
    [
      'grouping sets ((), cube(a))',
      { elements: [{ kind: 'sets', elements: [keys(), { kind: 'cube', elements: [keys(a)] }] }] },
    ],
    ['b, a grouping sets (a)', { elements: [{ kind: 'sets', elements: [keys(a)] }], declaredKeys: [b, a] }],
  ])('parses GROUP BY %s', (sql, groupBy) => {
    expect(parse(`select 1 from t group by ${sql}`).body.groupBy).toEqual(groupBy);
  });
});
