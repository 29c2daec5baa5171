/** Gives values the names and types under which Spark expects them in a Parquet file. */
import { duckType, fieldSql, quote } from '../../../functions/duckdb-syntax.js';
import { SPARK_SCHEMA } from '../../../storage/formats/parquet-footer.js';
import { schemaToJson } from '../../../storage/formats/schema-json.js';
import { type DataType, type Field, withoutLengths } from '../../../types/data-type.js';
import { SkepError } from '../../../types/error.js';
import { identifier } from './file-sql.js';
import { eachElement, eachEntry, entrySql, unlessNull } from './nested-sql.js';

/** DuckDB's name for each codec that Spark can read back without a library of its own, and the part of a file's name that shows it. */
const CODECS: ReadonlyMap<string, { readonly name: string; readonly infix: string }> = new Map([
  ['none', { name: 'uncompressed', infix: '' }],
  ['uncompressed', { name: 'uncompressed', infix: '' }],
  ['snappy', { name: 'snappy', infix: '.snappy' }],
  ['gzip', { name: 'gzip', infix: '.gz' }],
  ['zstd', { name: 'zstd', infix: '.zstd' }],
  ['lz4', { name: 'lz4_raw', infix: '.lz4raw' }],
  ['lz4_raw', { name: 'lz4_raw', infix: '.lz4raw' }],
]);

export function parquetCodec(name: string): { readonly name: string; readonly infix: string } {
  const codec = CODECS.get(name.toLowerCase());
  if (codec) return codec;
  throw new SkepError(
    'CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION',
    `Skep cannot write Parquet with the codec ${name}. Use one of ${[...CODECS.keys()].join(', ')}.`,
  );
}

/** The options of COPY. */
export function parquetOptionsSql(columns: readonly Field[], codec: string): string {
  const schema = schemaToJson(columns.map(({ name, type }) => ({ name, type: withoutLengths(type) })));
  // DuckDB would take a backslash in a string for the start of an escaped byte.
  const properties = `{${quote(SPARK_SCHEMA)}: encode(${quote(schema)})}`;
  return `FORMAT parquet, COMPRESSION ${parquetCodec(codec).name}, KV_METADATA ${properties}`;
}

export function parquetValueSql(value: string, type: DataType, depth = 0): string {
  const stored = (member: string, memberType: DataType): string => parquetValueSql(member, memberType, depth + 1);
  switch (type.kind) {
    case 'array':
      return eachElement(value, depth, (element) => stored(element, type.element));
    case 'map': {
      const entries = eachEntry(value, depth, (key, item) => entrySql(stored(key, type.key), stored(item, type.value)));
      return `map_from_entries(${entries})`;
    }
    case 'struct': {
      if (type.fields.length === 0) {
        throw new SkepError(
          'EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE',
          'Parquet cannot hold a struct with no fields.',
        );
      }
      const members = type.fields.map(
        (field, index) => `${identifier(field.name)} := ${stored(fieldSql(value, index), field.type)}`,
      );
      return unlessNull(value, `struct_pack(${members.join(', ')})`);
    }
    case 'timestamp':
      // Marks the column as holding instants, where a plain TIMESTAMP would be a TIMESTAMP_NTZ to Spark.
      return `make_timestamptz(epoch_us(${value}))`;
    default:
      return `CAST(${value} AS ${duckType(type)})`;
  }
}
