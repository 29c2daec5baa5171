/** Splits the lines of a Hive text file into columns, and those into the members of nested values. */
import { tryCastSql } from '../../../functions/cast/cast-form.js';
import { duckType, quote, structSql } from '../../../functions/duckdb-syntax.js';
import type { HiveTextFormat, LineFiles } from '../../../plan/table-source.js';
import { type DataType, type Field, isNested, type MapType } from '../../../types/data-type.js';
import { SkepError } from '../../../types/error.js';
import { characterPattern, type FileContext, type FileRows, firstOf, isUsed, usedValues } from './file-sql.js';
import { formattedTimestampSql, parseValueSql } from './hive-text-values.js';
import { linesSql } from './lines.js';
import { eachElement, entrySql } from './nested-sql.js';
import { usualTestOf } from './usual-text.js';

export function hiveTextRows(
  group: Pick<LineFiles, 'files'>,
  format: HiveTextFormat,
  columns: readonly Field[],
  context: FileContext,
  lines = linesSql(group, format.headerLines),
): FileRows {
  const reader = new HiveTextReader(format, context);
  const fields = `(SELECT ${reader.split('line', 0)} AS fields, file_index FROM ${lines})`;
  const texts = columns.map((_, index) => reader.member('fields', index, columns.length, 0));
  return hiveFieldRows(fields, texts, format, columns, context);
}

/** Rows whose fields are apart already. `texts` has the SQL of each over `from`, whose own columns are kept. */
export function hiveFieldRows(
  from: string,
  texts: readonly string[],
  format: HiveTextFormat,
  columns: readonly Field[],
  context: FileContext,
): FileRows {
  const reader = new HiveTextReader(format, context);
  const named = texts.flatMap((text, index) => (isUsed(index, context) ? [`${text} AS text${index}`] : []));
  // These have a SELECT of their own, since DuckDB would convert again for each mention within a CASE.
  const guesses = columns.flatMap(({ type }, index) =>
    isUsed(index, context) && usualTestOf(type) ? [`${tryCastSql(`text${index}`, type)} AS guess${index}`] : [],
  );
  return {
    from: `(SELECT ${['*', ...guesses].join(', ')} FROM (SELECT ${['*', ...named].join(', ')} FROM ${from}))`,
    columns: usedValues(columns, context, ({ type }, index) => reader.column(`text${index}`, `guess${index}`, type)),
  };
}

/** The value of a column whose text is already apart from the others'. */
export function hiveColumnSql(text: string, type: DataType, format: HiveTextFormat, context: FileContext): string {
  return new HiveTextReader(format, context).value(text, type, 1);
}

export function separatorAt({ separators }: HiveTextFormat, level: number): string {
  const separator = separators[level];
  if (separator !== undefined) return separator;
  throw new SkepError('LIMIT_EXCEEDED', `A text table holds at most ${separators.length} levels of nesting.`);
}

/** A `level` says which separator parts the members of a value. */
class HiveTextReader {
  constructor(
    private readonly format: HiveTextFormat,
    private readonly context: FileContext,
  ) {}

  /** The parts keep their escapes. */
  split(text: string, level: number): string {
    const separator = separatorAt(this.format, level);
    if (this.format.escape === undefined) return `string_split(${text}, ${quote(separator)})`;
    const [between, escaping] = [separator, this.format.escape].map(characterPattern);
    return `regexp_extract_all(${quote(separator)} || ${text}, '(?s)${between}((?:${escaping}.|[^${between}])*)', 1)`;
  }

  /** One of the parts of a row or struct. It is null if there are too few. */
  member(parts: string, index: number, count: number, level: number): string {
    const takesRest = this.format.lastColumnTakesRest && index === count - 1;
    return takesRest ? this.rest(parts, index, level) : `${parts}[${index + 1}]`;
  }

  /** `guess` is DuckDB's own reading of the text, which stands where the spelling is the usual one. */
  column(text: string, guess: string, type: DataType): string {
    const general = this.value(text, type, 1);
    const isUsual = usualTestOf(type)?.(text, guess);
    if (!isUsual) return general;
    return `CASE WHEN ${isUsual} AND ${text} <> ${quote(this.format.nullText)} THEN ${guess} ELSE ${general} END`;
  }

  value(text: string, type: DataType, level: number): string {
    return firstOf([`${text} <> ${quote(this.format.nullText)}`, this.presentValue(text, type, level)]);
  }

  private presentValue(text: string, type: DataType, level: number): string {
    const { timestampFormats: formats } = this.format;
    if (formats && type.kind === 'timestamp') return formattedTimestampSql(text, formats, this.context);
    if (!isNested(type)) return parseValueSql(this.unescaped(text, type), type, this.context);
    const parts = this.split(text, level);
    if (type.kind === 'struct') {
      const texts = type.fields.map((_, index) => this.member(parts, index, type.fields.length, level));
      return structSql(type.fields.map((field, index) => this.value(texts[index] as string, field.type, level + 1)));
    }
    const collection =
      type.kind === 'map'
        ? this.map(parts, type, level)
        : eachElement(parts, level, (element) => this.value(element, type.element, level + 1));
    const empty = `${type.kind === 'map' ? 'MAP {}' : '[]'}::${duckType(type)}`;
    return `CASE WHEN ${text} = '' THEN ${empty} ELSE ${collection} END`;
  }

  /** Hive drops an entry whose key is null or has come before. */
  private map(parts: string, type: MapType, level: number): string {
    const pairs = eachElement(parts, level, (entry) => this.split(entry, level + 1));
    const entries = eachElement(pairs, level, (pair) =>
      entrySql(
        this.value(`${pair}[1]`, type.key, level + 2),
        this.value(this.rest(pair, 1, level + 1), type.value, level + 2),
      ),
    );
    const isFirst =
      "entry['key'] IS NOT NULL AND list_position(list_transform(entries, lambda x: x['key']), entry['key']) = i";
    return `list_transform([${entries}], lambda entries: map_from_entries(list_filter(entries, lambda entry, i: ${isFirst})))[1]`;
  }

  private rest(parts: string, index: number, level: number): string {
    const joined = `array_to_string(${parts}[${index + 1}:], ${quote(separatorAt(this.format, level))})`;
    return firstOf([`len(${parts}) > ${index}`, joined]);
  }

  private unescaped(text: string, { kind }: DataType): string {
    const { escape: escaping } = this.format;
    if (escaping === undefined || !['string', 'char', 'varchar'].includes(kind)) return text;
    const pattern = characterPattern(escaping);
    const pieces = `regexp_extract_all(${text}, '(?s)${pattern}.?|[^${pattern}]+')`;
    const plain = `CASE WHEN piece[1] <> ${quote(escaping)} OR length(piece) = 1 THEN piece
      WHEN piece[2] = 'n' THEN chr(10) WHEN piece[2] = 'r' THEN chr(13) ELSE piece[2] END`;
    const joined = `array_to_string(list_transform(${pieces}, lambda piece: ${plain}), '')`;
    return `CASE WHEN contains(${text}, ${quote(escaping)}) THEN ${joined} ELSE ${text} END`;
  }
}
