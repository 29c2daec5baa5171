import { SkepError, unsupported } from '../../types/error.js';
import type { LateralView, Query, Relation, Values } from '../ast/query.js';
import { isName } from '../lexer/token.js';
import { parseBareCall } from './call.js';
import { acceptJoin, commaJoin } from './join.js';
import { seesBracketedQuery, startsClause, startsExpression } from './lookahead.js';
import { parseDottedName, parseIdentifier, parseTableAlias, parseTableName, seesBareAlias } from './name.js';
import type { Parser } from './parser.js';
import { acceptPivot } from './pivot.js';
import { refuseUnsupported } from './refused.js';
import { acceptSample } from './sample.js';

/** As in Spark, a comma binds as tightly as JOIN: `a, b JOIN c` joins `c` to both. */
export function parseFrom(parser: Parser): Relation {
  parser.expect('FROM');
  let relation = parseJoined(parser);
  while (parser.accept(',')) relation = parseExtensions(parser, commaJoin(parser, relation, parsePrimary));
  const withViews = parseLateralViews(parser, relation);
  if (!parser.sees('PIVOT') && !parser.sees('UNPIVOT')) return withViews;
  const { key, at } = parser.peek();
  const detail = `${key} cannot follow LATERAL VIEW. Put the lateral view in a subquery.`;
  throw new SkepError(`NOT_ALLOWED_IN_FROM.LATERAL_WITH_${key}`, detail, at);
}

export function parseValues(parser: Parser): Values {
  const { at } = parser.next();
  return { kind: 'values', rows: parser.expressions(), alias: parseTableAlias(parser), at };
}

export function parseLateralViews(parser: Parser, first: Relation): Relation {
  let input = first;
  while (parser.sees('LATERAL', 'VIEW')) input = parseLateralView(parser, input);
  return input;
}

function parseLateralView(parser: Parser, input: Relation): LateralView {
  const at = parser.position;
  parser.expect('LATERAL', 'VIEW');
  const outer = parser.accept('OUTER');
  const callAt = parser.position;
  const call = parseBareCall(parser, parseDottedName(parser, 'a generator function'), callAt);
  // `explode(a) AS x` has no name for the view. It works, as in Spark, because AS is taken for that name.
  const name = parseIdentifier(parser, 'a name for the lateral view');
  const hasColumns = parser.accept('AS') || seesBareAlias(parser);
  const columns = hasColumns ? parser.list(() => parseIdentifier(parser, 'a column name')) : undefined;
  return { kind: 'lateralView', input, outer, call, alias: { name, columns }, at };
}

/** LATERAL means nothing on the first relation, which has none before it to refer to. */
function parseJoined(parser: Parser): Relation {
  parser.accept('LATERAL');
  return parseExtensions(parser, parsePrimary(parser));
}

function parseExtensions(parser: Parser, first: Relation): Relation {
  let relation = first;
  for (;;) {
    refuseUnsupported(parser, 'relationSuffix');
    const extended = acceptJoin(parser, relation, parsePrimary) ?? acceptPivot(parser, relation);
    if (!extended) return relation;
    relation = extended;
  }
}

function parsePrimary(parser: Parser): Relation {
  const at = parser.position;
  if (seesValues(parser)) return parseValues(parser);
  const source = parseSource(parser);
  refuseUnsupported(parser, 'relationSuffix');
  const input = acceptSample(parser, source) ?? source;
  const alias = parseTableAlias(parser);
  return alias ? { kind: 'aliased', input, alias, at } : input;
}

function seesValues(parser: Parser): boolean {
  return parser.sees('VALUES') && startsExpression(parser, 1) && !startsClause(parser, 1);
}

function parseSource(parser: Parser): Relation {
  const at = parser.position;
  if (parser.sees('(')) return parser.bracketed(() => parseInBrackets(parser));
  if (parser.accept('{', 'OJ')) {
    const join = parser.nested(parseJoined);
    parser.expect('}');
    return join;
  }
  if (parser.sees('STREAM', '(')) throw unsupported('streaming queries', at);
  if (parser.sees('JSON_TABLE', '(')) throw unsupported('JSON_TABLE', at);
  if (!isName(parser.peek())) parser.fail('a table, a table function or a subquery');
  const name = parseTableName(parser);
  if (parser.sees('(')) {
    const source = { kind: 'tableFunction', call: parseBareCall(parser, name, at), at } as const;
    const isUnnest = name.join('.').toLowerCase() === 'unnest';
    return isUnnest && parser.accept('WITH', 'ORDINALITY') ? { ...source, ordinality: true } : source;
  }
  refuseUnsupported(parser, 'tableModifier');
  return { kind: 'table', name, at };
}

function parseInBrackets(parser: Parser): Relation {
  if (!seesBracketedQuery(parser, -1)) return parser.nested(parseJoined);
  const query = parser.query();
  // Only now does `(VALUES … JOIN …)` turn out not to be a query.
  const values = parser.sees(')') ? undefined : bareValues(query);
  return values ? parser.nested(() => parseExtensions(parser, values)) : query;
}

function bareValues({ kind, at, body, ...clauses }: Query): Values | undefined {
  return body.kind === 'values' && !Object.values(clauses).some(Boolean) ? body : undefined;
}
