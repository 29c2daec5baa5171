import { SkepError } from '../../types/error.js';
import type { Join, Relation } from '../ast/query.js';
import { parseIdentifierList } from './name.js';
import type { Parser } from './parser.js';
import { refuseUnsupported } from './refused.js';

type RelationRule = (parser: Parser) => Relation;

const TYPES: Readonly<Record<string, Join['type']>> = {
  INNER: 'inner',
  CROSS: 'cross',
  LEFT: 'left',
  RIGHT: 'right',
  FULL: 'full',
  SEMI: 'semi',
  ANTI: 'anti',
};
const LEFT_VARIANTS: Readonly<Record<string, Join['type']>> = { SEMI: 'semi', ANTI: 'anti' };

/** The join that a comma has just asked for. */
export function commaJoin(parser: Parser, left: Relation, parseRight: RelationRule): Join {
  const at = parser.position;
  const lateral = parser.accept('LATERAL') || undefined;
  return checked({ kind: 'join', type: 'inner', left, right: parseRight(parser), lateral, at });
}

export function acceptJoin(parser: Parser, left: Relation, parseRight: RelationRule): Join | undefined {
  const { key, at } = parser.peek();
  if (key !== 'JOIN' && key !== 'NATURAL' && !TYPES[key]) return undefined;
  const natural = parser.accept('NATURAL') || undefined;
  const type = parseType(parser);
  parser.expect('JOIN');
  const lateral = parser.accept('LATERAL') || undefined;
  const right = parseRight(parser);
  refuseUnsupported(parser, 'relationSuffix');
  const criteria = natural ? {} : parseCriteria(parser);
  return checked({ kind: 'join', type, left, right, lateral, natural, ...criteria, at });
}

function parseType(parser: Parser): Join['type'] {
  const type = parser.acceptFrom(TYPES) ?? 'inner';
  const variant = type === 'left' ? parser.acceptFrom(LEFT_VARIANTS) : undefined;
  if (variant) return variant;
  if (type === 'left' || type === 'right' || type === 'full') parser.accept('OUTER');
  return type;
}

function parseCriteria(parser: Parser): Pick<Join, 'on' | 'using'> {
  if (parser.accept('ON')) return { on: parser.expression() };
  return parser.accept('USING') ? { using: parseIdentifierList(parser) } : {};
}

function checked(join: Join): Join {
  const { type, natural, lateral, at } = join;
  if (natural && (lateral || type === 'cross')) {
    const detail = `A join cannot be both NATURAL and ${lateral ? 'LATERAL' : 'CROSS'}.`;
    throw new SkepError('INCOMPATIBLE_JOIN_TYPES', detail, at);
  }
  if (lateral) checkLateral(join);
  return join;
}

function checkLateral({ type, right, using, at }: Join): void {
  const aliased = right.kind === 'aliased' ? right.input : right;
  const { kind } = aliased.kind === 'sample' ? aliased.input : aliased;
  if (kind !== 'query' && kind !== 'tableFunction') {
    const detail = 'LATERAL must be followed by a subquery or a table function.';
    throw new SkepError('INVALID_SQL_SYNTAX.LATERAL_WITHOUT_SUBQUERY_OR_TABLE_VALUED_FUNC', detail, at);
  }
  if (using) throw new SkepError('UNSUPPORTED_FEATURE.LATERAL_JOIN_USING', 'A LATERAL join takes ON, not USING.', at);
  if (type !== 'inner' && type !== 'cross' && type !== 'left') {
    const detail = `A LATERAL join must be INNER, CROSS or LEFT, not ${type.toUpperCase()}.`;
    throw new SkepError('INVALID_LATERAL_JOIN_TYPE', detail, at);
  }
}
