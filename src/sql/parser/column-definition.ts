import { SkepError, unsupported } from '../../types/error.js';
import { quoteName } from '../../types/type-name.js';
import type { ColumnDefinition, PartitionColumn } from '../ast/table.js';
import { isTypeWord, parseType } from './data-type.js';
import { acceptString, parseString } from './literal.js';
import { endsItem, keysInBracket, startsQuery } from './lookahead.js';
import { parseIdentifier } from './name.js';
import type { Parser } from './parser.js';
import { refuseUnsupported } from './refused.js';

type ColumnOption = Pick<ColumnDefinition, 'notNull' | 'comment' | 'default'>;

/** The bracketed columns of a table, if the statement lists any. */
export function parseColumnDefinitions(parser: Parser): ColumnDefinition[] {
  if (!parser.sees('(') || seesQuery(parser)) return [];
  return parser.bracketedList(() => parseColumn(parser));
}

/** The AS before a query may be left out, but `(from STRING, to STRING)` is a list of columns. */
function seesQuery(parser: Parser): boolean {
  return startsQuery(parser, 0) && (!isTypeWord(parser.peek(2).key) || keysInBracket(parser, 0).includes('FROM', 1));
}

export function parseColumn(parser: Parser): ColumnDefinition {
  const at = parser.position;
  if (seesConstraint(parser)) refuseUnsupported(parser, 'definition');
  const name = parseIdentifier(parser, 'a column name');
  let column: ColumnDefinition = { name, type: parseType(parser), at };
  for (;;) {
    const start = parser.peek();
    const option = acceptOption(parser);
    if (!option) return column;
    if (Object.keys(option).some((key) => key in column)) {
      const detail = `The column ${quoteName(name)} has ${start.key === 'NOT' ? 'NOT NULL' : start.key} twice.`;
      throw new SkepError('CREATE_TABLE_COLUMN_DESCRIPTOR_DUPLICATE', detail, start.at);
    }
    column = { ...column, ...option };
  }
}

/** A column may be named `unique` or `constraint`, but then its type follows. */
function seesConstraint(parser: Parser): boolean {
  const isNamed = parser.sees('CONSTRAINT') && ['CHECK', 'UNIQUE', 'PRIMARY', 'FOREIGN'].includes(parser.peek(2).key);
  return isNamed || parser.seesAt(1, 'KEY') || parser.seesAt(1, '(');
}

function acceptOption(parser: Parser): ColumnOption | undefined {
  refuseUnsupported(parser, 'definition');
  if (parser.accept('NOT', 'NULL')) return { notNull: true };
  if (parser.accept('COMMENT')) return { comment: parseString(parser) };
  if (!parser.accept('DEFAULT')) return undefined;
  const [expression, text] = parser.withText(() => parser.expression());
  return { default: { expression, text } };
}

export function parsePartitionColumns(parser: Parser): PartitionColumn[] {
  const at = parser.position;
  const columns = parser.bracketedList(() => parsePartitionColumn(parser));
  if (columns.every(({ type }) => type) || columns.every(({ type }) => !type)) return columns;
  throw new SkepError('INVALID_STATEMENT', 'In PARTITIONED BY, give types to all the columns or to none.', at);
}

function parsePartitionColumn(parser: Parser): PartitionColumn {
  const at = parser.position;
  const name = parseIdentifier(parser, 'a partition column');
  if (parser.sees('(')) throw unsupported(`partition transforms such as ${name}(…)`, at);
  if (endsItem(parser, 0)) return { name, at };
  const type = parseType(parser);
  if (parser.sees('NOT', 'NULL')) throw unsupported('NOT NULL on a partition column', parser.position);
  return { name, type, comment: acceptString(parser, 'COMMENT'), at };
}
