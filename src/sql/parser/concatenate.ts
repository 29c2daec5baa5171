import type { Concatenate } from '../ast/write.js';
import { acceptPartitionSpec } from './clause.js';
import { parseTableName } from './name.js';
import type { Parser } from './parser.js';

/** Whether the statement is `ALTER TABLE t [PARTITION (…)] CONCATENATE`. Elsewhere that word may be a name. */
export function seesConcatenate(parser: Parser): boolean {
  if (!parser.sees('ALTER', 'TABLE')) return false;
  let ahead = 3;
  while (parser.peek(ahead).key === '.') ahead += 2;
  if (parser.peek(ahead).key === 'PARTITION') {
    while (parser.peek(ahead - 1).key !== ')' && parser.peek(ahead).kind !== 'end') ahead++;
  }
  return parser.peek(ahead).key === 'CONCATENATE';
}

export function parseConcatenate(parser: Parser): Concatenate {
  const at = parser.position;
  parser.expect('ALTER', 'TABLE');
  const table = parseTableName(parser);
  const partition = acceptPartitionSpec(parser);
  parser.expect('CONCATENATE');
  return { kind: 'concatenate', table, partition, at };
}
