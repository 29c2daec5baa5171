import type { DataType, DayTimeIntervalType, YearMonthIntervalType } from './data-type.js';

/** The name that DESCRIBE and `typeof` print, such as `map<string,decimal(10,2)>`. */
export function typeName(type: DataType): string {
  switch (type.kind) {
    case 'decimal':
      return `decimal(${type.precision},${type.scale})`;
    case 'char':
    case 'varchar':
      return `${type.kind}(${type.length})`;
    case 'calendarInterval':
      return 'interval';
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return `interval ${intervalUnits(type)}`;
    case 'array':
      return `array<${typeName(type.element)}>`;
    case 'map':
      return `map<${typeName(type.key)},${typeName(type.value)}>`;
    case 'struct':
      return `struct<${type.fields.map((field) => `${field.name}:${typeName(field.type)}`).join(',')}>`;
    default:
      return type.kind;
  }
}

/** The name as SQL that parses back to the type, such as `MAP<STRING, DECIMAL(10,2)>`. */
export function typeSql(type: DataType): string {
  switch (type.kind) {
    case 'array':
      return `ARRAY<${typeSql(type.element)}>`;
    case 'map':
      return `MAP<${typeSql(type.key)}, ${typeSql(type.value)}>`;
    case 'struct':
      return `STRUCT<${type.fields.map((field) => `${quoteIfNeeded(field.name)}: ${typeSql(field.type)}`).join(', ')}>`;
    default:
      return typeName(type).toUpperCase();
  }
}

export function intervalUnits({ start, end }: YearMonthIntervalType | DayTimeIntervalType): string {
  return start === end ? start : `${start} to ${end}`;
}

export function sameType(left: DataType, right: DataType): boolean {
  return left === right || (left.kind === right.kind && typeSql(left) === typeSql(right));
}

export function quoteName(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``;
}

/** A dotted name as Spark's messages print it. */
export function quoteNames(parts: readonly string[]): string {
  return parts.map(quoteName).join('.');
}

export function quoteIfNeeded(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : quoteName(name);
}
