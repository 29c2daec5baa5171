/** Infers a column's type from its fields. VOID stands for "not yet known", and is STRING in the end. */
import {
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  INT,
  isDatetime,
  STRING,
  TIMESTAMP,
  VOID,
} from '../data-type.js';
import { bareDecimal, dateReader, textFormats, timestampTest } from '../records/field-text.js';
import { exactDecimalType, mergeNumberTypes } from '../records/inferred-numbers.js';
import type { Options } from '../records/options.js';
import type { TimeZone } from '../time/zone.js';
import { sameType } from '../type-name.js';
import { csvFieldReader } from './reader.js';

type Guess = (text: string) => DataType | undefined;

const ISO_DATE = 'yyyy-MM-dd';

/** Gives a function that widens the type of a column's earlier fields to hold one more. */
export function csvInference(
  options: Options,
  sessionZone: TimeZone,
): (soFar: DataType, text: string | null) => DataType {
  const formats = textFormats(options, sessionZone);
  const readDate = options.flag('preferDate', true) ? dateReader(formats.date ?? ISO_DATE) : () => null;
  const isTimestamp = timestampTest(formats);
  const ifReadable = (type: DataType): Guess => {
    const read = csvFieldReader(type, options, sessionZone);
    return (text) => (read(text) === null ? undefined : type);
  };
  const guesses: readonly Guess[] = [
    ifReadable(INT),
    ifReadable(BIGINT),
    wholeDecimalType,
    ifReadable(DOUBLE),
    (text) => (readDate(text) === null ? undefined : DATE),
    (text) => (isTimestamp(text) ? TIMESTAMP : undefined),
    ifReadable(BOOLEAN),
  ];
  const datesAreTimestamps = formats.timestamp === undefined && (formats.date ?? ISO_DATE) === ISO_DATE;
  return (soFar, text) => {
    if (!text || soFar.kind === 'string') return soFar;
    const type = guesses.reduce<DataType | undefined>((found, guess) => found ?? guess(text), undefined) ?? STRING;
    if (sameType(soFar, VOID) || sameType(soFar, type)) return type;
    if (isDatetime(soFar) && isDatetime(type) && datesAreTimestamps) return TIMESTAMP;
    return mergeNumberTypes(soFar, type) ?? STRING;
  };
}

function wholeDecimalType(text: string): DataType | undefined {
  const number = bareDecimal(text);
  return number?.scale === 0 ? exactDecimalType(number) : undefined;
}
