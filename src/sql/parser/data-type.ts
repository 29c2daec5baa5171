import {
  arrayOf,
  BIGINT,
  BINARY,
  BOOLEAN,
  CALENDAR_INTERVAL,
  DATE,
  type DataType,
  DOUBLE,
  decimal,
  type Field,
  FLOAT,
  INT,
  MAX_PRECISION,
  mapOf,
  SMALLINT,
  STRING,
  structOf,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
  VOID,
} from '../../types/data-type.js';
import { SkepError, unsupported } from '../../types/error.js';
import type { Token } from '../lexer/token.js';
import { acceptIntervalFields } from './interval.js';
import { acceptString, parseInteger } from './literal.js';
import { parseIdentifier } from './name.js';
import type { Parser } from './parser.js';
import { refuseUnsupported } from './refused.js';

export const PLAIN_TYPES: Readonly<Record<string, DataType>> = {
  BOOLEAN,
  TINYINT,
  BYTE: TINYINT,
  SMALLINT,
  SHORT: SMALLINT,
  INT,
  INTEGER: INT,
  BIGINT,
  LONG: BIGINT,
  FLOAT,
  REAL: FLOAT,
  DOUBLE,
  STRING,
  BINARY,
  DATE,
  TIMESTAMP,
  TIMESTAMP_LTZ: TIMESTAMP,
  TIMESTAMP_NTZ,
  VOID,
};

const NESTED_SAMPLES: Readonly<Record<string, string>> = {
  ARRAY: 'ARRAY<INT>',
  MAP: 'MAP<STRING, INT>',
  STRUCT: 'STRUCT<name: STRING>',
};

export function parseType(parser: Parser): DataType {
  refuseUnsupported(parser, 'type');
  if (parser.peek().kind !== 'word') parser.fail('a data type');
  const type = parseTypeAfter(parser, parser.next());
  // SHOW CREATE TABLE spells out the collation that every string has.
  if (['string', 'char', 'varchar'].includes(type.kind)) parser.accept('COLLATE', 'UTF8_BINARY');
  refuseUnsupported(parser, 'typeSuffix');
  return type;
}

/** Whether the word can open a type. */
export function isTypeWord(key: string): boolean {
  return key in PLAIN_TYPES || key in NESTED_SAMPLES || /^(DEC|DECIMAL|NUMERIC|CHAR|CHARACTER|VARCHAR)$/.test(key);
}

/** `name: type`, where the colon may be left out. */
export function parseField(parser: Parser): Field {
  const name = parseIdentifier(parser, 'a field name');
  parser.accept(':');
  const type = parseType(parser);
  const notNull = parser.accept('NOT', 'NULL');
  const comment = acceptString(parser, 'COMMENT');
  return { name, type, ...(notNull && { notNull }), ...(comment !== undefined && { comment }) };
}

function parseTypeAfter(parser: Parser, word: Token): DataType {
  switch (word.key) {
    case 'ARRAY':
    case 'MAP':
    case 'STRUCT':
      return parser.nested(() => parseNested(parser, word));
    case 'DECIMAL':
    case 'DEC':
    case 'NUMERIC':
      return parseDecimal(parser, word);
    case 'CHAR':
    case 'CHARACTER':
      return { kind: 'char', length: parseLength(parser, word) };
    case 'VARCHAR':
      return { kind: 'varchar', length: parseLength(parser, word) };
    case 'INTERVAL':
      return acceptIntervalFields(parser) ?? CALENDAR_INTERVAL;
    default:
      return parsePlain(parser, word);
  }
}

function parsePlain(parser: Parser, { key, at }: Token): DataType {
  const type = PLAIN_TYPES[key];
  if (!type) throw new SkepError('UNSUPPORTED_DATATYPE', `There is no data type "${key}".`, at);
  if (parser.sees('(')) {
    if (!key.startsWith('TIMESTAMP')) throw new SkepError('UNSUPPORTED_DATATYPE', `"${key}" takes no size.`, at);
    const precision = parser.bracketed(() => parseInteger(parser));
    if (precision !== 6) throw unsupported('timestamps with a precision other than 6 (microseconds)', at);
  }
  if (key !== 'TIMESTAMP') return type;
  if (parser.accept('WITHOUT', 'TIME', 'ZONE')) return TIMESTAMP_NTZ;
  parser.accept('WITH', 'LOCAL', 'TIME', 'ZONE');
  return type;
}

function parseNested(parser: Parser, { key, at }: Token): DataType {
  if (key === 'STRUCT' && (parser.accept('<>') || parser.accept('<', '>'))) return structOf([]);
  if (!parser.accept('<')) {
    const detail = `"${key}" needs the types of its contents, as in ${NESTED_SAMPLES[key]}.`;
    throw new SkepError(`INCOMPLETE_TYPE_DEFINITION.${key}`, detail, at);
  }
  const type = parseMembers(parser, key);
  parser.expect('>');
  return type;
}

function parseMembers(parser: Parser, container: string): DataType {
  if (container === 'STRUCT') return structOf(parser.list(() => parseField(parser)));
  const first = parseType(parser);
  if (container === 'ARRAY') return arrayOf(first);
  parser.expect(',');
  return mapOf(first, parseType(parser));
}

function parseDecimal(parser: Parser, { at }: Token): DataType {
  if (!parser.accept('(')) return decimal(10, 0);
  const precision = parseInteger(parser);
  const scale = parser.accept(',') ? parseInteger(parser) : 0;
  parser.expect(')');
  if (precision > MAX_PRECISION) {
    const detail = `A DECIMAL holds at most ${MAX_PRECISION} digits, not ${precision}.`;
    throw new SkepError('DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', detail, at);
  }
  if (scale > precision) {
    const detail = `The scale of DECIMAL(${precision},${scale}) is greater than its precision.`;
    throw new SkepError('DECIMAL_SCALE_EXCEEDS_PRECISION', detail, at);
  }
  if (precision === 0) throw unsupported('a DECIMAL with no digits', at);
  return decimal(precision, scale);
}

function parseLength(parser: Parser, { key, at }: Token): number {
  if (parser.sees('(')) return parser.bracketed(() => parseInteger(parser));
  throw new SkepError('DATATYPE_MISSING_SIZE', `"${key}" needs a length, as in ${key}(10).`, at);
}
