/** What becomes of a record that does not fit its schema. */
import type { Field } from '../data-type.js';
import { SkepError } from '../error.js';
import type { Value } from '../value.js';
import type { Options } from './options.js';

const MODES = ['PERMISSIVE', 'DROPMALFORMED', 'FAILFAST'] as const;
const SHOWN_LENGTH = 200;

export type ParseMode = (typeof MODES)[number];

/** A record's value, with null for the parts that could not be read. */
export interface Parsed<T extends Value = Value> {
  readonly value: T;
  readonly malformed: boolean;
}

/** As in Spark, a value that does not fit makes its record malformed only if the query uses its column. */
export interface RecordColumns {
  readonly all: readonly Field[];
  readonly used: readonly Field[];
}

/** Gives the rows that the text of one record holds. */
export type RecordReader = (text: string) => Parsed<readonly (readonly Value[])[]>;

/** Spark takes a mode that it does not know for PERMISSIVE. */
export function parseMode(options: Options): ParseMode {
  return MODES.find((mode) => mode === options.text('mode')?.toUpperCase()) ?? 'PERMISSIVE';
}

/** As much of a record as a message shows. */
export function excerptOf(text: string): string {
  return text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text;
}

export function malformedRecord(text: string, path?: string): SkepError {
  const record = path === undefined ? 'this record' : `this record of ${path}`;
  const detail = `The mode is FAILFAST, and ${record} does not fit the schema: ${excerptOf(text)}. PERMISSIVE reads what it can.`;
  return new SkepError('MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION', detail);
}

/** A schema may have a column that receives the text of each malformed record. */
export interface RecordLayout {
  /** The fields that are read from the record. */
  readonly dataFields: readonly Field[];
  row(values: readonly Value[], corruptText: string | null): readonly Value[];
}

export function corruptColumn(options: Options): string {
  return options.text('columnNameOfCorruptRecord') ?? '_corrupt_record';
}

export function recordLayout(fields: readonly Field[], options: Options): RecordLayout {
  const name = corruptColumn(options);
  const at = fields.findIndex((field) => field.name === name);
  if (at < 0) return { dataFields: fields, row: (values) => values };
  if (fields[at]?.type.kind !== 'string') {
    throw new SkepError(
      'INVALID_CORRUPT_RECORD_TYPE',
      `\`${name}\` receives malformed records, so it must be a STRING.`,
    );
  }
  return {
    dataFields: fields.filter((_, index) => index !== at),
    row: (values, corruptText) => [...values.slice(0, at), corruptText, ...values.slice(at)],
  };
}
