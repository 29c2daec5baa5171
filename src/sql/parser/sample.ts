import { type Position, SkepError, unsupported } from '../../types/error.js';
import type { Relation, Sample } from '../ast/query.js';
import { parseInteger } from './literal.js';
import type { Parser } from './parser.js';

export function acceptSample(parser: Parser, input: Relation): Sample | undefined {
  const at = parser.position;
  if (!parser.accept('TABLESAMPLE', '(') && !parser.accept('TABLESAMPLE', 'BERNOULLI', '(')) return undefined;
  const method = parseMethod(parser);
  parser.expect(')');
  const seed = parser.accept('REPEATABLE') ? parser.bracketed(() => parseSeed(parser)) : undefined;
  return { kind: 'sample', input, method, seed, at };
}

function parseMethod(parser: Parser): Sample['method'] {
  const at = parser.position;
  if (parser.accept('BUCKET')) return parseBucket(parser, at);
  if (parser.seesAt(parser.sees('-') ? 2 : 1, 'PERCENT')) return parsePercent(parser, at);
  if (/^\d+[BKMG]$/.test(parser.peek().key)) throw unsupported('TABLESAMPLE by size in bytes', at);
  if (parser.sees(')')) parser.fail('a percentage, a number of rows or BUCKET');
  const count = parser.expression();
  if (!parser.accept('ROWS')) parser.fail('PERCENT or ROWS');
  return { kind: 'rows', count };
}

function parsePercent(parser: Parser, at: Position): Sample['method'] {
  const sign = parser.accept('-') ? -1 : 1;
  const percent = sign * Number(parser.peek().value);
  if (parser.peek().kind !== 'number' || Number.isNaN(percent)) parser.fail('a number');
  parser.next();
  parser.expect('PERCENT');
  checkFraction(percent / 100, at);
  return { kind: 'percent', percent };
}

function parseBucket(parser: Parser, at: Position): Sample['method'] {
  const bucket = parseInteger(parser);
  parser.expect('OUT', 'OF');
  const outOf = parseInteger(parser);
  checkFraction(bucket / outOf, at);
  return { kind: 'bucket', bucket, outOf, on: parser.accept('ON') ? parser.expression() : undefined };
}

function checkFraction(fraction: number, at: Position): void {
  if (fraction >= 0 && fraction <= 1) return;
  throw new SkepError('INVALID_TABLESAMPLE_FRACTION', 'A sample must be from 0 to 100 percent of the rows.', at);
}

function parseSeed(parser: Parser): bigint {
  const { kind, value } = parser.peek();
  if (kind !== 'number' || !/^\d{1,19}$/.test(value) || BigInt(value) >= 2n ** 63n) parser.fail('a whole number');
  return BigInt(parser.next().value);
}
