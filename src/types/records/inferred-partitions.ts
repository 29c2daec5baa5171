/** The type of a partition column, from the values in its folders' names. */
import {
  BIGINT,
  DATE,
  type DataType,
  DOUBLE,
  decimal,
  INT,
  isDatetime,
  MAX_PRECISION,
  STRING,
  TIMESTAMP,
  VOID,
} from '../data-type.js';
import { digitCount } from '../decimal.js';
import { fitsIntegral } from '../integer.js';
import { parseDate, parseTimestampNtz } from '../text/parse-datetime.js';
import { parseDouble } from '../text/parse-number.js';
import { sameType } from '../type-name.js';
import { bareDecimal } from './field-text.js';
import { exactDecimalType, mergeNumberTypes } from './inferred-numbers.js';

const DATE_FORM = /^\d{4}-\d\d-\d\d$/;
const TIMESTAMP_FORM = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d)?$/;

export function inferPartitionType(values: Iterable<string | null>): DataType {
  return Array.from(new Set(values), typeOf).reduce(merge, VOID);
}

function typeOf(text: string | null): DataType {
  if (text === null) return VOID;
  if (/^[+-]?\d+$/.test(text)) return wholeType(BigInt(text));
  const whole = wholeDecimalType(text);
  if (whole) return whole;
  if (/\d|NaN|Infinity/.test(text) && parseDouble(text) !== null) return DOUBLE;
  if (DATE_FORM.test(text) && parseDate(text) !== null) return DATE;
  return TIMESTAMP_FORM.test(text) && parseTimestampNtz(text) !== null ? TIMESTAMP : STRING;
}

function wholeType(value: bigint): DataType {
  if (fitsIntegral(value, 'int')) return INT;
  return fitsIntegral(value, 'bigint') ? BIGINT : (exactDecimalType({ unscaled: value, scale: 0 }) ?? DOUBLE);
}

/** Spark takes a number such as `1e3` or `5.` for a decimal. */
function wholeDecimalType(text: string): DataType | undefined {
  const number = bareDecimal(text);
  if (!number || number.scale > 0) return undefined;
  const precision = digitCount(number.unscaled) - number.scale;
  return precision <= MAX_PRECISION ? decimal(precision, 0) : undefined;
}

function merge(left: DataType, right: DataType): DataType {
  if (left.kind === 'void' || sameType(left, right)) return right;
  if (right.kind === 'void') return left;
  if (isDatetime(left) && isDatetime(right)) return TIMESTAMP;
  const kinds = [left.kind, right.kind];
  // A double would round the longer numbers, and so merge partitions.
  if (kinds.includes('double') && !kinds.includes('int')) return STRING;
  return mergeNumberTypes(left, right) ?? STRING;
}
