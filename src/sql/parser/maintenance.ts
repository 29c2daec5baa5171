/** ANALYZE and REPAIR. */
import type { AnalyzeTable, AnalyzeTables, Repair } from '../ast/alter.js';
import { acceptPartitionSpec } from './clause.js';
import { parseDatabaseName } from './database.js';
import { parseIdentifier, parseTableName } from './name.js';
import type { Parser } from './parser.js';

const REPAIR_MODES = { ADD: 'add', DROP: 'drop', SYNC: 'sync' } as const;

export function parseMsck(parser: Parser): Repair {
  parser.expect('REPAIR');
  return parseRepair(parser);
}

export function parseRepair(parser: Parser): Repair {
  parser.expect('TABLE');
  const name = parseTableName(parser);
  const mode = parser.acceptFrom(REPAIR_MODES);
  if (mode) parser.expect('PARTITIONS');
  return { kind: 'repair', name, mode: mode ?? 'add' };
}

export function parseAnalyze(parser: Parser): AnalyzeTable | AnalyzeTables {
  if (parser.accept('TABLES')) {
    const database = parser.acceptAny('FROM', 'IN') ? parseDatabaseName(parser) : undefined;
    parser.expect('COMPUTE', 'STATISTICS');
    return { kind: 'analyzeTables', database, noScan: parser.accept('NOSCAN') };
  }
  parser.expect('TABLE');
  const name = parseTableName(parser);
  const partition = acceptPartitionSpec(parser);
  parser.expect('COMPUTE', 'STATISTICS');
  const noScan = parser.accept('NOSCAN');
  const columns = !noScan && parser.accept('FOR') ? parseColumns(parser) : undefined;
  return { kind: 'analyzeTable', name, partition, noScan, columns };
}

function parseColumns(parser: Parser): AnalyzeTable['columns'] {
  if (parser.accept('ALL', 'COLUMNS')) return 'all';
  parser.expect('COLUMNS');
  // Hive's form lists none.
  return parser.peek().kind === 'end' ? 'all' : parser.list(() => parseIdentifier(parser, 'a column name'));
}
