import type { Refresh } from '../ast/table.js';
import { parseString } from './literal.js';
import { parseDottedName } from './name.js';
import type { Parser } from './parser.js';

const NAMED_TARGETS = { TABLE: 'table', FUNCTION: 'function' } as const;

export function parseRefresh(parser: Parser): Refresh {
  const kind = parser.acceptFrom(NAMED_TARGETS);
  if (kind) return { kind: 'refresh', target: { kind, name: parseDottedName(parser, `a ${kind} name`) } };
  const path = parser.sees('/') ? parseBarePath(parser) : parseString(parser, 'TABLE, FUNCTION or a path in quotes');
  return { kind: 'refresh', target: { kind: 'path', path } };
}

/** A path without quotes runs for as long as its tokens touch. */
function parseBarePath(parser: Parser): string {
  const [, path] = parser.withText(() => {
    let { end } = parser.next();
    while (parser.peek().start === end && !['end', 'invalid'].includes(parser.peek().kind)) end = parser.next().end;
  });
  return path;
}
