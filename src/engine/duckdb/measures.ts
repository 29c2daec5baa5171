/** The SQL of aggregate and window calls, and of the clauses around them. */
import { and, isNotNull } from '../../functions/operators/logic.js';
import { orderable } from '../../functions/ordering.js';
import type { Expression, SortKey } from '../../plan/expression.js';
import type { Aggregate, Frame, FrameBound, Measure, WindowBinding } from '../../plan/plan.js';
import { columnName, type SqlWriter } from './sql-writer.js';

export function orderSql(keys: readonly SortKey[], writer: SqlWriter): string {
  const keySql = ({ expression, descending, nullsFirst }: SortKey): string =>
    `${writer.expression(orderable(expression))} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
  return keys.map(keySql).join(', ');
}

export function measureSql(measure: Measure, writer: SqlWriter, over = ''): string {
  const args = measure.args.map((arg) => writer.expression(arg)).join(', ');
  const order = measure.orderBy?.length ? ` ORDER BY ${orderSql(measure.orderBy, writer)}` : '';
  const inside = `${measure.distinct ? 'DISTINCT ' : ''}${args}${order}${measure.ignoreNulls ? ' IGNORE NULLS' : ''}`;
  const filter = measure.filter ? ` FILTER (WHERE ${writer.expression(measure.filter)})` : '';
  const call = `${measure.function}(${inside})${filter}${over}`;
  return measure.finish ? measure.finish(`(${call})`) : call;
}

export function windowSql({ measure, window }: WindowBinding, writer: SqlWriter): string {
  const { partitionBy, orderBy, frame } = window;
  const clauses = [
    partitionBy.length > 0 && `PARTITION BY ${partitionBy.map((key) => writer.expression(key)).join(', ')}`,
    orderBy.length > 0 && `ORDER BY ${orderSql(orderBy, writer)}`,
    frame && frameSql(frame, writer),
  ];
  const over = ` OVER (${clauses.filter(Boolean).join(' ')})`;
  if (measure.filter && PICKS_A_ROW.has(measure.function))
    return filteredPickSql(measure, measure.filter, writer, over);
  return measureSql(measure, writer, over);
}

const PICKS_A_ROW = new Set(['first_value', 'last_value']);

/** DuckDB takes no FILTER on these, so a row that passes gives a list of its value, and the rest an ignored null. */
function filteredPickSql(measure: Measure, filter: Expression, writer: SqlWriter, over: string): string {
  const value = measure.args[0] as Expression;
  const passes = writer.expression(measure.ignoreNulls ? and([filter, isNotNull(value)]) : filter);
  return `(${measure.function}(CASE WHEN ${passes} THEN [${writer.expression(value)}] END IGNORE NULLS)${over})[1]`;
}

function frameSql({ unit, start, end }: Frame, writer: SqlWriter): string {
  // DuckDB refuses a frame that runs backwards from or to CURRENT ROW, but not one with an offset of zero there.
  const zero = (offset: Expression): string => `(${writer.expression(offset)} * 0)`;
  const from =
    start.kind === 'currentRow' && end.kind === 'preceding' ? `${zero(end.offset)} PRECEDING` : boundSql(start, writer);
  const to =
    end.kind === 'currentRow' && start.kind === 'following' ? `${zero(start.offset)} FOLLOWING` : boundSql(end, writer);
  return `${unit.toUpperCase()} BETWEEN ${from} AND ${to}`;
}

function boundSql(bound: FrameBound, writer: SqlWriter): string {
  switch (bound.kind) {
    case 'unboundedPreceding':
      return 'UNBOUNDED PRECEDING';
    case 'currentRow':
      return 'CURRENT ROW';
    case 'unboundedFollowing':
      return 'UNBOUNDED FOLLOWING';
    default:
      return `${writer.expression(bound.offset)} ${bound.kind.toUpperCase()}`;
  }
}

/** The GROUP BY clause, and the select item of the grouping id if there are grouping sets. */
export function groupingSql({ keys, grouping }: Aggregate): { clause: string; idItem?: string } {
  const names = keys.map((key) => columnName(key.column));
  if (!grouping) return { clause: names.length > 0 ? ` GROUP BY ${names.join(', ')}` : '' };
  const sets = grouping.sets.map((set) => `(${set.map((index) => names[index]).join(', ')})`);
  const bits = names.map((name, index) => `GROUPING(${name}) * ${2n ** BigInt(names.length - 1 - index)}`);
  // DuckDB wants every key in some set. A key that is in none gets a set of its own, whose rows are then dropped.
  const used = new Set(grouping.sets.flat());
  const unused = names.filter((_, index) => !used.has(index));
  // Spark gives no total row for an empty input, unless that is the only set.
  const conditions = [
    ...(names.length > 0 || sets.length > 1 ? ['count(*) > 0'] : []),
    ...unused.map((name) => `GROUPING(${name}) = 1`),
  ];
  const allSets = unused.length > 0 ? [...sets, `(${unused.join(', ')})`] : sets;
  return {
    clause: ` GROUP BY GROUPING SETS (${allSets.join(', ')}) HAVING ${conditions.join(' AND ') || 'true'}`,
    idItem: `(${bits.join(' + ') || '0'})::BIGINT AS ${columnName(grouping.id)}`,
  };
}
