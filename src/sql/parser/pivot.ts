import type { Aliased, Name } from '../ast/expression.js';
import type { Pivot, Relation, Unpivot } from '../ast/query.js';
import { parseAlias, parseAliased, parseColumnName, parseIdentifier, parseTableAlias } from './name.js';
import type { Parser } from './parser.js';

/** PIVOT or UNPIVOT with its alias, if one comes next. */
export function acceptPivot(parser: Parser, input: Relation): Relation | undefined {
  const { key, at } = parser.peek();
  if (key !== 'PIVOT' && key !== 'UNPIVOT') return undefined;
  const pivoted = key === 'PIVOT' ? parsePivot(parser, input) : parseUnpivot(parser, input);
  const alias = parseTableAlias(parser);
  return alias ? { kind: 'aliased', input: pivoted, alias, at } : pivoted;
}

function parsePivot(parser: Parser, input: Relation): Pivot {
  const at = parser.position;
  parser.expect('PIVOT', '(');
  const aggregates = parser.list(() => parseAggregate(parser));
  parser.expect('FOR');
  const columns = parseColumns(parser);
  parser.expect('IN');
  const values = parser.bracketedList(() => parseAliased(parser));
  parser.expect(')');
  return { kind: 'pivot', input, aggregates, columns, values, at };
}

function parseAggregate(parser: Parser): Aliased {
  return { expression: parser.expression(), alias: parser.sees('FOR') ? undefined : parseAlias(parser) };
}

function parseUnpivot(parser: Parser, input: Relation): Unpivot {
  const { at } = parser.next();
  const includeNulls = !parser.accept('EXCLUDE', 'NULLS') && parser.accept('INCLUDE', 'NULLS');
  parser.expect('(');
  const valueColumns = oneOrBracketed(parser, () => parseIdentifier(parser, 'a name for the value column'));
  parser.expect('FOR');
  const nameColumn = parseIdentifier(parser, 'a name for the name column');
  parser.expect('IN');
  const groups = parser.bracketedList(() => ({ columns: parseColumns(parser), alias: parseAlias(parser) }));
  parser.expect(')');
  return { kind: 'unpivot', input, includeNulls, valueColumns, nameColumn, groups, at };
}

function parseColumns(parser: Parser): Name[] {
  return oneOrBracketed(parser, () => parseColumnName(parser));
}

function oneOrBracketed<T>(parser: Parser, item: () => T): T[] {
  return parser.sees('(') ? parser.bracketedList(item) : [item()];
}
