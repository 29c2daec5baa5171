import type { DataType } from '../data-type.js';
import { decimalText, scientificDecimalText } from '../decimal.js';
import type { TimeZone } from '../time/zone.js';
import type { CalendarInterval, MapEntry, Value } from '../value.js';
import { dateText, wallClockText } from './datetime-text.js';
import { doubleText, floatText } from './float-text.js';
import { calendarIntervalText, dayTimeText, yearMonthText } from './interval-text.js';

/** What CAST to STRING gives. Very small decimals have an exponent, unless they are `plain` as in ANSI mode. */
export function castText(value: Value, type: DataType, timeZone: TimeZone, plain = false): string {
  if (value === null) return 'null';
  switch (type.kind) {
    case 'float':
      return floatText(value as number);
    case 'double':
      return doubleText(value as number);
    case 'decimal':
      return (plain ? decimalText : scientificDecimalText)(value as bigint, type.scale);
    case 'binary':
      return Buffer.from(value as Uint8Array).toString('utf8');
    case 'date':
      return dateText(value as number);
    case 'timestamp':
      return wallClockText(timeZone.toWallClock(value as bigint));
    case 'timestamp_ntz':
      return wallClockText(value as bigint);
    case 'yearMonthInterval':
      return yearMonthText(value as number, type);
    case 'dayTimeInterval':
      return dayTimeText(value as bigint, type);
    case 'calendarInterval':
      return calendarIntervalText(value as CalendarInterval);
    case 'array':
      return `[${(value as Value[]).map((item) => castText(item, type.element, timeZone, plain)).join(', ')}]`;
    case 'map': {
      const entries = (value as MapEntry[]).map(
        ([key, item]) =>
          `${castText(key, type.key, timeZone, plain)} -> ${castText(item, type.value, timeZone, plain)}`,
      );
      return `{${entries.join(', ')}}`;
    }
    case 'struct': {
      const values = value as Value[];
      const fields = type.fields.map((field, index) => castText(values[index] ?? null, field.type, timeZone, plain));
      return `{${fields.join(', ')}}`;
    }
    default:
      return String(value);
  }
}
