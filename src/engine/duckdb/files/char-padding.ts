import { fieldSql, structSql } from '../../../functions/duckdb-syntax.js';
import { containsType, type DataType } from '../../../types/data-type.js';
import { eachElement, eachEntry, entrySql, unlessNull } from './nested-sql.js';

/** Pads each CHAR in a value to its length, since a file from another writer may hold shorter ones. */
export function paddedSql(value: string, type: DataType, depth = 0): string {
  if (!containsType(type, ({ kind }) => kind === 'char')) return value;
  const padded = (member: string, memberType: DataType): string => paddedSql(member, memberType, depth + 1);
  switch (type.kind) {
    case 'char':
      return `rpad(${value}, greatest(length(${value}), ${type.length})::INTEGER, ' ')`;
    case 'array':
      return eachElement(value, depth, (element) => padded(element, type.element));
    case 'map':
      return `map_from_entries(${eachEntry(value, depth, (key, item) => entrySql(padded(key, type.key), padded(item, type.value)))})`;
    case 'struct':
      return unlessNull(
        value,
        structSql(type.fields.map((field, index) => padded(fieldSql(value, index), field.type))),
      );
    default:
      return value;
  }
}
