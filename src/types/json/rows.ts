/** The rows and the columns of a JSON file's records. */
import { type DataType, type Field, STRING, structOf, VOID } from '../data-type.js';
import { textFormats } from '../records/field-text.js';
import { corruptColumn, type RecordColumns, type RecordReader } from '../records/malformed.js';
import type { Options } from '../records/options.js';
import type { TimeZone } from '../time/zone.js';
import type { Value } from '../value.js';
import { JsonInference, mergeJsonTypes } from './inference.js';
import { jsonReader } from './reader.js';
import { type Json, jsonDialect, parseJson } from './syntax.js';

/** A record is an object, which is a row, or an array of them. */
export function jsonRecordReader({ all, used }: RecordColumns, options: Options, sessionZone: TimeZone): RecordReader {
  const dialect = jsonDialect(options);
  const formats = { ...textFormats(options, sessionZone), keepsSource: true };
  const read = jsonReader(structOf(all), formats);
  const readUsed = jsonReader(structOf(used), formats);
  const unreadable = { value: [all.map(() => null)], malformed: true };
  return (text) => {
    const json = parseJson(text, dialect);
    if (json === 'malformed') return unreadable;
    const objects = objectsOf(json);
    if (objects.some(({ kind }) => kind !== 'object')) return unreadable;
    const rows = objects.map(read);
    const malformed = rows.some((row) => row.malformed) && objects.some((object) => readUsed(object).malformed);
    return { value: rows.map((row) => row.value as Value[]), malformed };
  };
}

function objectsOf(json: Json | 'blank'): readonly Json[] {
  if (json === 'blank') return [];
  return json.kind === 'array' ? json.items : [json];
}

/** Gathers the columns of all the records that it is shown. */
export class JsonColumns {
  private readonly dialect;
  private readonly inference: JsonInference;
  private type: DataType = VOID;

  constructor(
    private readonly options: Options,
    sessionZone: TimeZone,
  ) {
    this.dialect = jsonDialect(options);
    this.inference = new JsonInference(options, sessionZone);
  }

  /** Gives false for a malformed record, which adds nothing. */
  add(text: string): boolean {
    const json = parseJson(text, this.dialect);
    if (json === 'malformed') return false;
    const objects = objectsOf(json);
    if (objects.some(({ kind }) => kind !== 'object' && kind !== 'null')) return false;
    for (const object of objects) this.type = mergeJsonTypes(this.type, this.inference.typeOf(object));
    return true;
  }

  addCorruptColumn(): void {
    this.type = mergeJsonTypes(this.type, structOf([{ name: corruptColumn(this.options), type: STRING }]));
  }

  columns(): readonly Field[] {
    const settled = this.inference.settle(this.type);
    return settled?.kind === 'struct' ? settled.fields : [];
  }
}
