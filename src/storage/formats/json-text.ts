import { type DataType, isNumeric } from '../../types/data-type.js';
import type { TimeZone } from '../../types/time/zone.js';
import type { MapEntry, Value } from '../../types/value.js';
import { isoText } from './iso-text.js';

/** A value as Spark writes it to a JSON file. A struct's null fields are left out. */
export function jsonText(value: Value, type: DataType, zone: TimeZone): string {
  if (value === null) return 'null';
  const member = (name: string, item: Value, itemType: DataType): string =>
    `${JSON.stringify(name)}:${jsonText(item, itemType, zone)}`;
  switch (type.kind) {
    case 'array':
      return `[${(value as Value[]).map((item) => jsonText(item, type.element, zone))}]`;
    case 'map':
      return `{${(value as MapEntry[]).map(([key, item]) => member(isoText(key, type.key, zone), item, type.value))}}`;
    case 'struct': {
      const members = type.fields.flatMap((field, index) => {
        const item = (value as Value[])[index] ?? null;
        return item === null ? [] : member(field.name, item, field.type);
      });
      return `{${members}}`;
    }
    case 'binary':
      return `"${Buffer.from(value as Uint8Array).toString('base64')}"`;
    default: {
      const text = isoText(value, type, zone);
      const isBare = type.kind === 'boolean' || (isNumeric(type) && Number.isFinite(Number(value)));
      return isBare ? text : JSON.stringify(text);
    }
  }
}
