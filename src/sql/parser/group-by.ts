import { SkepError } from '../../types/error.js';
import type { Expression } from '../ast/expression.js';
import type { GroupBy, GroupingElement } from '../ast/query.js';
import { endsItem, seesBracketedQuery } from './lookahead.js';
import type { Parser } from './parser.js';

const ANALYTICS = { ROLLUP: 'rollup', CUBE: 'cube' } as const;

export function acceptGroupBy(parser: Parser): GroupBy | undefined {
  if (!parser.accept('GROUP')) return undefined;
  parser.expect('BY');
  const elements = parser.list(() => acceptAnalytics(parser) ?? parseKey(parser));
  if (!parser.sees('WITH') && !parser.sees('GROUPING', 'SETS')) return { elements };
  const keys = elements.flatMap((element) => plainKeys(parser, element));
  if (parser.accept('WITH')) return { elements: [{ kind: parser.expectFrom(ANALYTICS), elements }] };
  return { elements: [parseSets(parser)], declaredKeys: keys };
}

function plainKeys(parser: Parser, element: GroupingElement): readonly Expression[] {
  if (element.kind === 'keys') return element.expressions;
  const detail = 'ROLLUP, CUBE and GROUPING SETS cannot be among the keys that this clause applies to.';
  throw new SkepError('UNSUPPORTED_GROUPING_EXPRESSION', detail, parser.position);
}

function acceptAnalytics(parser: Parser): GroupingElement | undefined {
  if (parser.sees('GROUPING', 'SETS')) return parser.nested(parseSets);
  const kind = parser.seesAt(1, '(') ? parser.acceptFrom(ANALYTICS) : undefined;
  return kind && { kind, elements: parser.bracketedList(() => parseNonEmptySet(parser)) };
}

function parseSets(parser: Parser): GroupingElement {
  parser.expect('GROUPING', 'SETS');
  return { kind: 'sets', elements: parser.bracketedList(() => acceptAnalytics(parser) ?? parseSet(parser)) };
}

function parseNonEmptySet(parser: Parser): GroupingElement {
  if (!parser.sees('(', ')')) return parseSet(parser);
  throw new SkepError('INVALID_STATEMENT', 'ROLLUP and CUBE cannot hold an empty set.', parser.position);
}

function parseSet(parser: Parser): GroupingElement {
  if (parser.accept('(', ')')) return { kind: 'keys', expressions: [] };
  const isList = parser.sees('(') && endsItem(parser, parser.pastBracket(0)) && !seesBracketedQuery(parser);
  return isList ? { kind: 'keys', expressions: parser.bracketedList(() => parser.expression()) } : parseKey(parser);
}

/** Outside ROLLUP, CUBE and GROUPING SETS, `(a, b)` is one key: a struct. */
function parseKey(parser: Parser): GroupingElement {
  return { kind: 'keys', expressions: [parser.expression()] };
}
