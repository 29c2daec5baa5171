/** Writes values as JSON. */
import { type DataType, type Field, isNumeric, type MapType } from '../data-type.js';
import { unsupported } from '../error.js';
import { type TextFormats, type TextWriter, textFormats, textWriter } from '../records/field-text.js';
import type { Options } from '../records/options.js';
import { castText } from '../text/cast-text.js';
import type { TimeZone } from '../time/zone.js';
import { typeSql } from '../type-name.js';
import type { MapEntry, Value } from '../value.js';
import { byName, type Escaping, jsonString } from './text.js';

interface Style {
  readonly formats: TextFormats;
  readonly escaping: Escaping;
  readonly sortsKeys: boolean;
  readonly skipsNullFields: boolean;
  /** Undefined for output on one line. */
  readonly indent: string | undefined;
}

export function jsonWriter(type: DataType, options: Options, sessionZone: TimeZone): TextWriter {
  return writerFor(type, {
    formats: textFormats(options, sessionZone),
    escaping: options.flag('writeNonAsciiCharacterAsCodePoint', false) ? 'nonAscii' : 'none',
    sortsKeys: options.flag('sortKeys', false),
    skipsNullFields: options.flag('ignoreNullFields', true),
    indent: options.flag('pretty', false) ? '' : undefined,
  });
}

function writerFor(type: DataType, style: Style): TextWriter {
  const write = presentWriter(type, style);
  return (value) => (value === null ? 'null' : write(value));
}

function presentWriter(type: DataType, style: Style): TextWriter {
  switch (type.kind) {
    case 'array': {
      const write = writerFor(type.element, style);
      return (items) => arrayText((items as Value[]).map(write), style);
    }
    case 'map':
      return mapWriter(type, style);
    case 'struct':
      return structWriter(type.fields, style);
    case 'binary':
      return (bytes) => `"${Buffer.from(bytes as Uint8Array).toString('base64')}"`;
    default: {
      const write = textWriter(type, style.formats);
      if (!isNumeric(type) && type.kind !== 'boolean') return (value) => jsonString(write(value), style.escaping);
      return (value) => (typeof value === 'number' && !Number.isFinite(value) ? `"${value}"` : write(value));
    }
  }
}

function structWriter(fields: readonly Field[], style: Style): TextWriter {
  const members = fields.map(({ name, type }, index) => ({
    name,
    index,
    key: keyText(name, style),
    write: writerFor(type, inner(style)),
  }));
  if (style.sortsKeys) members.sort(byName);
  return (struct) => {
    const texts: string[] = [];
    for (const { index, key, write } of members) {
      const value = (struct as Value[])[index] ?? null;
      if (value !== null || !style.skipsNullFields) texts.push(key + write(value));
    }
    return objectText(texts, style);
  };
}

function mapWriter(type: MapType, style: Style): TextWriter {
  const nameOf = keyNamer(type.key, style.formats.zone);
  const write = writerFor(type.value, inner(style));
  return (map) => {
    const members = (map as MapEntry[]).map(([key, value]) => ({ name: nameOf(key), value }));
    if (style.sortsKeys) members.sort(byName);
    return objectText(
      members.map(({ name, value }) => keyText(name, style) + write(value)),
      style,
    );
  };
}

/** Spark names a member by the key's inner form, so a date is its number of days. */
function keyNamer(type: DataType, zone: TimeZone): TextWriter {
  if (isNumeric(type) || type.kind === 'calendarInterval') return (key) => castText(key, type, zone);
  if (type.kind === 'binary' || type.kind === 'map')
    throw unsupported(`writing a map key of the type ${typeSql(type)} as JSON`);
  if (type.kind === 'array') {
    const nameOf = keyNamer(type.element, zone);
    return (key) => (key === null ? 'null' : `[${(key as Value[]).map(nameOf).join(',')}]`);
  }
  if (type.kind !== 'struct') return String;
  const namers = type.fields.map((field) => keyNamer(field.type, zone));
  return (key) =>
    key === null ? 'null' : `[${namers.map((nameOf, at) => nameOf((key as Value[])[at] ?? null)).join(',')}]`;
}

function inner(style: Style): Style {
  return style.indent === undefined ? style : { ...style, indent: `${style.indent}  ` };
}

function keyText(name: string, { escaping, indent }: Style): string {
  return jsonString(name, escaping) + (indent === undefined ? ':' : ' : ');
}

function arrayText(items: readonly string[], { indent }: Style): string {
  if (indent === undefined) return `[${items.join(',')}]`;
  return items.length === 0 ? '[ ]' : `[ ${items.join(', ')} ]`;
}

function objectText(members: readonly string[], { indent }: Style): string {
  if (indent === undefined) return `{${members.join(',')}}`;
  return members.length === 0 ? '{ }' : `{${members.map((member) => `\n${indent}  ${member}`).join(',')}\n${indent}}`;
}
