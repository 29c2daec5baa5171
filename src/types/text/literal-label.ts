import type { DataType } from '../data-type.js';
import type { TimeZone } from '../time/zone.js';
import type { Value } from '../value.js';
import { castText } from './cast-text.js';

/** A literal as the name of a result column shows it: strings have no quotes, and numbers no suffix. */
export function literalLabel(value: Value, type: DataType, timeZone: TimeZone): string {
  if (value === null) return 'NULL';
  switch (type.kind) {
    case 'binary':
      return `X'${Buffer.from(value as Uint8Array)
        .toString('hex')
        .toUpperCase()}'`;
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
      return `${type.kind.toUpperCase()} '${castText(value, type, timeZone)}'`;
    case 'calendarInterval':
      return `INTERVAL '${castText(value, type, timeZone)}'`;
    default:
      return castText(value, type, timeZone);
  }
}
