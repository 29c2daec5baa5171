/** Every cast in JavaScript. These converters are the reference that the DuckDB forms must agree with. */
import {
  type DataType,
  isAnsiInterval,
  isIntegral,
  isNested,
  type MapType,
  withoutLengths,
} from '../../types/data-type.js';
import { SkepError } from '../../types/error.js';
import { INTEGRAL_BITS } from '../../types/integer.js';
import { castText } from '../../types/text/cast-text.js';
import { sameType, typeSql } from '../../types/type-name.js';
import type { MapEntry, Value } from '../../types/value.js';
import type { CastOptions, Conversion, Converter } from './conversion.js';
import { fromString } from './from-string.js';
import { memberPairs } from './rules.js';
import { toDate, toInterval, toTimestamp, toTimestampNtz } from './to-datetime.js';
import { toDecimal, toDouble, toFloat, toIntegral } from './to-number.js';

export type ValueCaster = (value: Value) => Value;

/** The cast must be one that `canCast` allows. Null gives null. */
export function valueCaster(from: DataType, to: DataType, { mode, timeZone }: CastOptions): ValueCaster {
  const convert = converter({ from: withoutLengths(from), to: withoutLengths(to), mode, timeZone });
  return (value) => (value === null ? null : convert(value as never));
}

function converter(conversion: Conversion): Converter {
  const { from, to, mode, timeZone } = conversion;
  if (from.kind === 'void' || sameType(from, to)) return (value: Value) => value;
  if (to.kind === 'string') return (value: Value) => castText(value, from, timeZone, mode !== 'legacy');
  if (from.kind === 'string') return fromString(conversion);
  if (isNested(from)) return nestedConverter(conversion);
  if (to.kind === 'timestamp') return toTimestamp(conversion);
  if (to.kind === 'timestamp_ntz') return toTimestampNtz(conversion);
  // As in Hive, a date is no number and no boolean.
  if (from.kind === 'date') return () => null;
  if (to.kind === 'date') return toDate(conversion);
  if (to.kind === 'boolean') return (value: number | bigint) => Number(value) !== 0;
  if (to.kind === 'binary' && isIntegral(from)) return bigEndian(INTEGRAL_BITS[from.kind] / 8);
  if (to.kind === 'decimal') return toDecimal({ ...conversion, to });
  if (isIntegral(to)) return toIntegral({ ...conversion, to });
  if (isAnsiInterval(to)) return toInterval({ ...conversion, to });
  return to.kind === 'float' ? toFloat(conversion) : toDouble(conversion);
}

function bigEndian(size: number): Converter {
  return (value: number | bigint) => {
    const bytes = Buffer.alloc(8);
    bytes.writeBigInt64BE(BigInt(value));
    return bytes.subarray(8 - size);
  };
}

function nestedConverter(conversion: Conversion): Converter {
  const { from, to } = conversion;
  const casters = (memberPairs(from, to) ?? []).map(([source, target]) => valueCaster(source, target, conversion));
  const castMembers = (members: readonly Value[]): Value[] =>
    casters.map((cast, index) => cast(members[index] ?? null));
  if (to.kind === 'struct') return castMembers;
  if (to.kind !== 'map') return (items: Value[]) => items.map(casters[0] as ValueCaster);
  return (entries: MapEntry[]) => checkKeys(entries.map(castMembers), to, conversion);
}

// Spark lets a cast make a map with null or equal keys, which then reads differently from one function to the next.
function checkKeys(entries: Value[][], type: MapType, { timeZone }: Conversion): Value {
  const seen = new Set<unknown>();
  for (const [key = null] of entries) {
    if (key === null) throw new SkepError('NULL_MAP_KEY', `The cast to "${typeSql(type)}" makes a key null.`);
    const identity = typeof key === 'object' ? JSON.stringify(key, exactly) : key;
    if (seen.has(identity)) {
      const detail = `The cast to "${typeSql(type)}" makes the key ${castText(key, type.key, timeZone)} appear twice.`;
      throw new SkepError('DUPLICATED_MAP_KEY', detail);
    }
    seen.add(identity);
  }
  return entries;
}

function exactly(_name: string, value: unknown): unknown {
  return typeof value === 'bigint' || typeof value === 'number' ? String(value) : value;
}
