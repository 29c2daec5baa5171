/** The forms of ALTER TABLE that change columns. */
import { unsupported } from '../../types/error.js';
import type { AddedColumn, ColumnChange, ColumnEdit, ColumnPosition } from '../ast/alter.js';
import { parseColumn } from './column-definition.js';
import { isTypeWord, parseType } from './data-type.js';
import { acceptString } from './literal.js';
import { parseIdentifier } from './name.js';
import type { Parser } from './parser.js';

const EDIT_WORDS = ['TYPE', 'COMMENT', 'FIRST', 'AFTER', 'SET', 'DROP'];

export function acceptColumnChange(parser: Parser): ColumnChange | undefined {
  if (acceptVerb(parser, 'ADD')) return { kind: 'add', columns: parseItems(parser, parseAdded) };
  if (acceptVerb(parser, 'REPLACE')) return { kind: 'replace', columns: parseItems(parser, parseAdded) };
  if (acceptVerb(parser, 'DROP')) {
    const ifExists = parser.accept('IF', 'EXISTS');
    return { kind: 'drop', ifExists, columns: parseItems(parser, parseName) };
  }
  if (acceptVerb(parser, 'RENAME')) {
    const column = parseName(parser);
    parser.expect('TO');
    return { kind: 'edit', edits: [{ column, name: parseName(parser) }] };
  }
  if (!parser.acceptAny('ALTER', 'CHANGE')) return undefined;
  parser.accept('COLUMN');
  return { kind: 'edit', edits: parser.list(() => parseEdit(parser)) };
}

function acceptVerb(parser: Parser, verb: string): boolean {
  return parser.accept(verb, 'COLUMNS') || parser.accept(verb, 'COLUMN');
}

function parseItems<T>(parser: Parser, item: (parser: Parser) => T): T[] {
  return parser.sees('(') ? parser.bracketedList(() => item(parser)) : parser.list(() => item(parser));
}

function parseName(parser: Parser): string {
  refuseNested(parser);
  return parseIdentifier(parser, 'a column name');
}

function refuseNested(parser: Parser): void {
  if (parser.seesAt(1, '.')) throw unsupported('changes to one field of a struct column', parser.position);
}

function parseAdded(parser: Parser): AddedColumn {
  refuseNested(parser);
  return { ...parseColumn(parser), position: acceptPosition(parser) };
}

function acceptPosition(parser: Parser): ColumnPosition | undefined {
  if (parser.accept('FIRST')) return 'first';
  return parser.accept('AFTER') ? { after: parseName(parser) } : undefined;
}

/** Spark's `column TYPE …` and its kin, or Hive's `column new_name type`. */
function parseEdit(parser: Parser): ColumnEdit {
  const column = parseName(parser);
  if (parser.accept('DROP', 'NOT', 'NULL')) return { column, notNull: false };
  if (parser.sees('SET') || parser.sees('DROP')) {
    throw unsupported('SET NOT NULL and defaults in ALTER COLUMN', parser.position);
  }
  const isHiveForm = !EDIT_WORDS.includes(parser.peek().key) || repeatsName(parser, column);
  const name = isHiveForm ? parseName(parser) : undefined;
  const type = isHiveForm || parser.accept('TYPE') ? parseType(parser) : undefined;
  return { column, name, type, comment: acceptString(parser, 'COMMENT'), position: acceptPosition(parser) };
}

/** As in `CHANGE comment comment STRING`, where the column is named like a keyword. */
function repeatsName(parser: Parser, column: string): boolean {
  return parser.sees(column.toUpperCase()) && isTypeWord(parser.peek(1).key);
}
